import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { runOrExit } from '../tools.js';
import { OUT } from './command.js';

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
