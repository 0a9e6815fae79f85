// Installs and builds what is missing or out of date, so that a fresh clone needs no other step.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { npm, ROOT } from './tools.js';

process.chdir(ROOT);
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`);

if (!existsSync('node_modules/.package-lock.json')) npm('ci', '--include=dev', '--no-audit', '--no-fund');
const sources = ['package-lock.json', ...filesIn('src'), ...filesIn('scripts/build')];
if (sources.some((path) => changedAt(path) > changedAt('dist/.built'))) npm('run', 'build');
