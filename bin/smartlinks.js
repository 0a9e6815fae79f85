#!/usr/bin/env node
// This loads the command's bundles with the bytecode that the build saved, which spares most of the start-up.
// Another version of Node ignores the bytecode. It is all in this file, since one more would take a millisecond to find.
const { readFileSync } = require('node:fs');
const { Script } = require('node:vm');

const bundlePath = (name) => `${__dirname}/../dist/command/${name}`;

function savedBytecode(name) {
  try {
    return readFileSync(`${bundlePath(name)}.bytecode`);
  } catch {
    return undefined;
  }
}

/** A bundle is one function expression in ASCII, which needs no decoding. */
function load(name) {
  const filename = `${bundlePath(name)}.js`;
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData: savedBytecode(name) });
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, require, filename);
  return { script, main: bundle.exports.main };
}

async function launch(args) {
  const status = args.includes('--check') ? await load('plain-check').main(args) : undefined;
  process.exit(status ?? (await load('main').main(args)));
}

if (require.main === module) launch(process.argv.slice(2));
else module.exports = { load };
