const { writeFileSync } = require('node:fs');
const { load } = require('../../../bin/smartlinks.js');

const [name, bytecodeFile, ...args] = process.argv.slice(2);
const { script, main } = load(name);
main(args).then((status) => {
  writeFileSync(bytecodeFile, script.createCachedData());
  // Some links are broken on purpose.
  process.exit(status > 1 ? status : 0);
});
