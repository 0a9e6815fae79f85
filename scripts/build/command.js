import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { build } from 'esbuild';
import { runOrExit } from '../tools.js';

const OUT = 'dist/command';
const ENTRIES = ['main', 'plain-check'];
/** The packages that every check or build needs. Each other one gets a file of its own, which is read on demand. */
const INLINED = new Set(['yargs-parser', 'p-limit', 'hast-util-to-html']);
/** A table that is imported statically but seldom used. Its file is read at the first look-up. */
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
    ...options,
  });
  return Object.keys(metafile.inputs);
}

/** esbuild escapes strings, but not regular expressions. */
function inAscii(code) {
  return code.replace(/[\x80-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Bundles the command as CommonJS, which starts faster than ES modules, and gives the files that went into it. */
export async function buildCommand() {
  const packages = new Set();
  const setApart = ({ path, importer }) => {
    if (path.startsWith('node:') || INLINED.has(path) || importer.includes('node_modules') || !importer)
      return undefined;
    packages.add(path);
    return path === LAZY_TABLE.name ? { path, namespace: 'lazy' } : { path: `./packages/${path}.cjs`, external: true };
  };
  const setup = (hooks) => {
    const { name, key } = LAZY_TABLE;
    hooks.onResolve({ filter: /^\./, namespace: 'lazy' }, ({ path }) => ({ path, external: true }));
    hooks.onResolve({ filter: /^[^./]/ }, setApart);
    hooks.onLoad({ filter: /./, namespace: 'lazy' }, () => ({
      contents: `let table; module.exports = { get ${key}() { return (table ??= require('./packages/${name}.cjs').${key}); } };`,
    }));
  };
  const inputs = await bundle({ entryPoints: ['src/cli/launch.ts'], outfile: `${OUT}/launch.cjs`, banner: {} });
  await bundle({ entryPoints: ['src/scan/helper-thread.ts'], outfile: `${OUT}/helper-thread.cjs` });
  for (const entry of ENTRIES) {
    const outfile = `${OUT}/${entry}.js`;
    const plugins = [{ name: 'packages', setup }];
    // The same parser, without Node's modules for the features that are not used here.
    const alias = { 'yargs-parser': 'yargs-parser/browser' };
    inputs.push(...(await bundle({ entryPoints: [`src/cli/${entry}.ts`], outfile, plugins, alias })));
    writeFileSync(outfile, `(function (module, require, __filename) {${inAscii(readFileSync(outfile, 'utf8'))}})`);
  }

  for (const name of packages) {
    // Imported from CommonJS, `module.exports` is the default export, so that is what carries the named ones.
    const contents = `const all = require('${name}'); module.exports = all.default ? Object.assign(all.default, { ...all }) : all;`;
    inputs.push(
      ...(await bundle({
        stdin: { contents, resolveDir: '.' },
        outfile: `${OUT}/packages/${name}.cjs`,
        charset: 'utf8',
      })),
    );
  }
  return inputs;
}

/** Runs a check and a build of the built-in example, so that the functions which they use are compiled and saved. */
export function saveBytecode() {
  const scratch = mkdtempSync(`${tmpdir()}/smartlinks-build-`);
  cpSync('specs', `${scratch}/specs`, { recursive: true });
  writeFileSync(
    `${scratch}/specs/Six.rakudoc`,
    '=begin pod\n=head1 A\n=item C<b>\n=for table :nested\nc | d\n\n  e\n=end pod\n',
  );
  writeFileSync(
    `${scratch}/six.t`,
    '=begin pod\n=end pod\n# L<Six/A/b>\n# L<Links/C<none>>\n# L<Links/Form/no C<such> é>\nok 1;\n',
  );
  const script = `require('./${OUT}/launch.cjs').launch(process.argv.slice(1), true).then((status) => process.exit(status >> 1))`;
  for (const mode of ['--check', '--line-anchor']) {
    const args = [mode, '--pod-dir', `${scratch}/specs`, '--out-dir', `${scratch}/html`, 't', `${scratch}/six.t`];
    runOrExit(process.execPath, ['--input-type=commonjs', '-e', script, '--', ...args], { stdio: 'ignore' });
  }
  rmSync(scratch, { recursive: true });
}
