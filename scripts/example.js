// Builds the built-in example: specs/ with the tests of t/, and their results where Perl exists.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { hasProve, run, SMARTLINKS } from './tools.js';

const tap = mkdtempSync(join(tmpdir(), 'smartlinks-tap-'));
const runsTests = hasProve();
if (runsTests) run('prove', ['--merge', '-Q', 't'], { env: { ...process.env, PERL_TEST_HARNESS_DUMP_TAP: tap } });
else console.log('prove was not found, so the pages show no test results.');
process.exitCode = run(process.execPath, [
  SMARTLINKS,
  ...(runsTests ? ['--test-res', tap] : []),
  ...process.argv.slice(2),
]);
rmSync(tap, { recursive: true });
