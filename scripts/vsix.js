// Packs the VS Code extension as smartlinks.vsix.
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';
import { join } from 'node:path';
import { writeNotices } from './build/notices.js';
import { ROOT } from './tools.js';

process.chdir(ROOT);
const cwd = join(ROOT, 'editors/vscode');
const { metafile } = await build({
  entryPoints: [join(cwd, 'extension.cjs')],
  outfile: join(cwd, 'dist/extension.cjs'),
  platform: 'node',
  bundle: true,
  minify: true,
  external: ['vscode'],
  metafile: true,
});
writeNotices(Object.keys(metafile.inputs), join(cwd, 'dist'));
await createVSIX({
  cwd,
  packagePath: join(ROOT, 'smartlinks.vsix'),
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
