// Packs the project, installs it in an empty folder, and uses its command, its library and its types there.
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { npm, ROOT, runOrExit } from './tools.js';

const cwd = mkdtempSync(join(tmpdir(), 'smartlinks-package-'));
process.on('exit', () => rmSync(cwd, { recursive: true }));

npm('pack', '--silent', '--pack-destination', cwd);
const [tarball] = readdirSync(cwd);
writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
runOrExit('npm', ['install', '--no-audit', '--no-fund', `./${tarball}`], { cwd });

for (const folder of ['specs', 't']) cpSync(join(ROOT, folder), join(cwd, folder), { recursive: true });
runOrExit(join(cwd, 'node_modules/.bin/smartlinks'), [], { cwd });

writeFileSync(
  join(cwd, 'use.ts'),
  `import { buildSite, type BuildReport } from 'smartlinks';
   const report: BuildReport = await buildSite();
   if (report.summary.resolved === 0 || !report.unchanged.includes('Links.html')) throw new Error('the library and the command differ');`,
);
runOrExit(
  process.execPath,
  [join(ROOT, 'node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', 'use.ts'],
  { cwd },
);
runOrExit(process.execPath, ['use.js'], { cwd });
console.log('The packed package works.');
