import { checkLinks } from '../jobs/check.ts';
import { isPlainCheck, runCommand } from './command.ts';
import { tellReport } from './run-check.ts';

/**
 * The command for a check of links alone, which starts sooner in a bundle of its own.
 * Given any other work, it does nothing and gives no exit status.
 */
export function main(args: string[]): Promise<number | undefined> {
  return runCommand(args, (mode, settings, terminal) => {
    if (!isPlainCheck(mode, settings)) return undefined;
    // Only JUnit has an entry for a link that is in order.
    return checkLinks(settings, settings.format !== 'junit').then((report) =>
      tellReport(report, { ...settings, check: true }, terminal),
    );
  });
}
