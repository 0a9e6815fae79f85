import { rmSync, writeFileSync } from 'node:fs';
import { buildBrowser } from './build/browser.js';
import { buildCommand, saveBytecode } from './build/command.js';
import { writeNotices } from './build/notices.js';
import { ROOT, runOrExit } from './tools.js';

process.chdir(ROOT);
rmSync('dist', { recursive: true, force: true });
runOrExit(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'scripts/build/tsconfig.library.json']);
writeNotices([...(await buildCommand()), ...(await buildBrowser())]);
saveBytecode();
writeFileSync('dist/.built', '');
