import { findChromium } from '../test/support/chromium.js';
import { hasProve, npm, run, runOrExit, SMARTLINKS } from './tools.js';

npm('run', '--silent', 'jest');
if (hasProve()) runOrExit('prove', ['t']);
else console.log('Skipped the acceptance tests in t/: prove was not found.');
runOrExit(process.execPath, [SMARTLINKS, 'check', '--strict', 't']);
if (!findChromium()) console.log('Skipped the browser tests: Chromium was not found on PATH or in $CHROMIUM.');

if (run('nvim', ['--version'], { stdio: 'ignore' }) !== 0)
  console.log('Skipped the test in Neovim: nvim was not found.');
