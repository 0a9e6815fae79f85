import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { build } from 'esbuild';
import { runOrExit } from '../tools.js';

const OUT = 'dist/command';
const MAIN = `${OUT}/main.js`;
/** The packages that every check or build needs. Each other one gets a file of its own, which is read on demand. */
const INLINED = new Set(['yargs-parser', 'p-limit', 'character-entities', 'hast-util-to-html']);

async function bundle(options) {
  const { metafile } = await build({
    platform: 'node',
    target: 'node20.19',
    format: 'cjs',
    bundle: true,
    minify: true,
    legalComments: 'none',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': '__fileUrl' },
    banner: { js: "'use strict';const __fileUrl=require('node:url').pathToFileURL(__filename).href;" },
    metafile: true,
    ...options,
  });
  return Object.keys(metafile.inputs);
}

/** Bundles the command as CommonJS, which starts faster than ES modules, and gives the files that went into it. */
export async function buildCommand() {
  const packages = new Set();
  const setApart = ({ path, importer }) => {
    if (path.startsWith('node:') || INLINED.has(path) || importer.includes('node_modules') || !importer)
      return undefined;
    packages.add(path);
    return { path: `./packages/${path}.cjs`, external: true };
  };
  const plugin = { name: 'packages', setup: (hooks) => hooks.onResolve({ filter: /^[^./]/ }, setApart) };
  const inputs = [
    ...(await bundle({ entryPoints: ['src/cli/launch.ts'], outfile: `${OUT}/launch.cjs`, banner: {} })),

    ...(await bundle({ entryPoints: ['src/cli/main.ts'], outfile: MAIN, plugins: [plugin] })),
  ];
  // esbuild escapes strings, but not regular expressions.
  const escape = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const ascii = readFileSync(MAIN, 'utf8').replace(/[\x80-\uffff]/g, escape);
  writeFileSync(MAIN, `(function (module, require, __filename) {${ascii}})`);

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
