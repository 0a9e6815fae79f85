import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const OUT = 'dist/command';
/** As the launcher finds it, whose `require` the bundles use. */
const PACKAGES = `../${OUT}/packages`;
/** The packages that every check or build needs. Each other one gets a file of its own, which is read on demand. */
const INLINED = new Set(['yargs-parser', 'p-limit', 'hast-util-to-html']);
/** A table that is imported statically but seldom used. It is read at the first look-up, as JSON, which is fastest. */
const LAZY_TABLE = { name: 'character-entities', key: 'characterEntities' };

async function bundle(options) {
  const { metafile } = await build({
    platform: 'node',
    target: 'node20.19',
    format: 'cjs',
    bundle: true,
    minify: true,
    legalComments: 'none',
    supported: { 'dynamic-import': false },
    define: { 'import.meta': '__meta' },
    banner: { js: "'use strict';const __meta={get url(){return require('node:url').pathToFileURL(__filename).href}};" },
    metafile: true,
    // Fields that are defined, not assigned, cost a call for each object.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    ...options,
  });
  return Object.keys(metafile.inputs);
}

/** An esbuild plugin that leaves packages out of a bundle, and adds their names to `packages`. */
function settingApart(packages) {
  const { name, key } = LAZY_TABLE;
  const setup = (hooks) => {
    hooks.onResolve({ filter: /^\./, namespace: 'lazy' }, ({ path }) => ({ path, external: true }));
    hooks.onResolve({ filter: /^[^./]/ }, ({ path, importer }) => {
      if (!importer || importer.includes('node_modules') || path.startsWith('node:') || INLINED.has(path))
        return undefined;
      if (path === name) return { path, namespace: 'lazy' };
      packages.add(path);
      return { path: `${PACKAGES}/${path}.cjs`, external: true };
    });
    hooks.onLoad({ filter: /./, namespace: 'lazy' }, () => ({
      contents: `let table; module.exports = { get ${key}() { return (table ??= require('${PACKAGES}/${name}.json')); } };`,
    }));
  };
  return { name: 'packages', setup };
}

/** Makes one function expression in ASCII, for `bin/smartlinks.js` to load. */
async function bundleEntry(name, packages) {
  const outfile = `${OUT}/${name}.js`;
  // The same parser, without Node's modules for the features that are not used here.
  const alias = { 'yargs-parser': 'yargs-parser/browser' };
  const inputs = await bundle({
    entryPoints: [`src/cli/${name}.ts`],
    outfile,
    alias,
    plugins: [settingApart(packages)],
  });
  // esbuild escapes strings, but not regular expressions.
  const escape = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const ascii = readFileSync(outfile, 'utf8').replace(/[\x80-\uffff]/g, escape);
  writeFileSync(outfile, `(function (module, require, __filename) {${ascii}})`);
  return inputs;
}

function bundlePackage(name) {
  // Imported from CommonJS, `module.exports` is the default export, so that is what carries the named ones.
  const contents = `const all = require('${name}'); module.exports = all.default ? Object.assign(all.default, { ...all }) : all;`;
  return bundle({ stdin: { contents, resolveDir: '.' }, outfile: `${OUT}/packages/${name}.cjs`, charset: 'utf8' });
}

/** Bundles the command as CommonJS, which starts faster than ES modules, and gives the files that went into it. */
export async function buildCommand() {
  await bundle({ entryPoints: ['src/scan/helper-thread.ts'], outfile: `${OUT}/helper-thread.cjs` });
  const packages = new Set();
  const inputs = [...(await bundleEntry('main', packages)), ...(await bundleEntry('plain-check', packages))];
  for (const name of packages) inputs.push(...(await bundlePackage(name)));

  const { name, key } = LAZY_TABLE;
  writeFileSync(`${OUT}/packages/${name}.json`, JSON.stringify((await import(name))[key]));
  return [...inputs, `node_modules/${name}`];
}
