import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { build, transform } from 'esbuild';
import { runOrExit } from '../tools.js';

const OUT = 'dist/command';
const COMMON = { platform: 'node', target: 'node20.19' };

/**
 * Bundles the command into CommonJS chunks, which start faster than ES modules and can be loaded
 * with saved bytecode. esbuild splits only ES modules, so each chunk is converted afterwards.
 * Gives the files that went into them.
 */
export async function buildCommand() {
  const { outputFiles, metafile } = await build({
    ...COMMON,
    entryPoints: ['src/cli/main.ts', 'src/cli/launch.ts'],
    outdir: OUT,
    outExtension: { '.js': '.cjs' },
    bundle: true,
    splitting: true,
    format: 'esm',
    alias: { 'string-width': './scripts/build/string-width.js' },
    metafile: true,
    write: false,
  });
  mkdirSync(OUT, { recursive: true });
  for (const { path, text } of outputFiles) {
    const { code } = await transform(text, {
      ...COMMON,
      format: 'cjs',
      minify: true,
      legalComments: 'none',
      supported: { 'dynamic-import': false },
      define: { 'import.meta.url': '__fileUrl' },
      banner: `'use strict';${text.includes('import.meta.url') ? "const __fileUrl=require('node:url').pathToFileURL(__filename).href;" : ''}`,
    });
    writeFileSync(path, code);
  }
  return Object.keys(metafile.inputs);
}

/** Runs a check and a build, so that the functions which they use are compiled, and saves the result. */
export function saveBytecode() {
  const scratch = mkdtempSync(`${tmpdir()}/smartlinks-build-`);
  const script = `
    const { main, saveBytecode } = require('./${OUT}/launch.cjs');
    const run = (...args) => main(['--quiet', '--pod-dir', 'specs', 't', ...args]);
    run('--check').then(() => run('--line-anchor', '--out-dir', process.argv[1])).then(saveBytecode);`;
  runOrExit(process.execPath, ['--input-type=commonjs', '-e', script, scratch]);
  rmSync(scratch, { recursive: true });
}
