const { writeFileSync } = require('node:fs');
const { bytecodePath, load } = require('../../../bin/smartlinks.js');

const [name, ...args] = process.argv.slice(2);
const { script, main } = load(name);
main(args).then((status) => {
  writeFileSync(bytecodePath(name), script.createCachedData());
  // Some links are broken on purpose.
  process.exit(status > 1 ? status : 0);
});
