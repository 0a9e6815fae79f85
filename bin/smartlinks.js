#!/usr/bin/env node
// Loads the command's bundles with the bytecode that the build saved, which spares most of the start-up.
// It is all in this file, since each further one takes time to find.
const { readFileSync, statSync } = require('node:fs');
const { Script } = require('node:vm');

const bundlePath = (name) => `${__dirname}/../dist/command/${name}`;

/** V8 checks only its own version, and crashes on bytecode from another Node. The size tells builds of a version apart. */
const bytecodePath = (name) => `${bundlePath(name)}.${process.version}-${statSync(process.execPath).size}.bytecode`;

function savedBytecode(name) {
  try {
    return readFileSync(bytecodePath(name));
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
else module.exports = { bytecodePath, load };
