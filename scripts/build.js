import { rmSync, writeFileSync } from 'node:fs';
import { buildBrowser } from './build/browser.js';
import { buildCommand } from './build/command.js';
import { buildLibrary } from './build/library.js';
import { writeNotices } from './build/notices.js';
import { writeSchema } from './build/schema.js';
import { ROOT } from './tools.js';

process.chdir(ROOT);
rmSync('dist', { recursive: true, force: true });
buildLibrary();
writeNotices([...(await buildCommand()), ...(await buildBrowser())]);
await writeSchema();
writeFileSync('dist/.built', '');
