import { checkLinks } from '../jobs/check.ts';
import { runCommand } from './command.ts';
import { needsCoverage, type Settings } from './flags.ts';
import { tellReport } from './run-check.ts';

function asksForMore(settings: Settings): boolean {
  const { suggest, since, format } = settings;
  return Boolean(suggest) || since !== undefined || format === 'json' || needsCoverage(settings);
}

/**
 * The command for a check of links alone, which starts sooner in a bundle of its own.
 * Given any other work, it does nothing and gives no exit status.
 */
export function main(args: string[]): Promise<number | undefined> {
  return runCommand(args, (mode, settings, terminal) => {
    if (mode !== 'check' || asksForMore(settings)) return undefined;
    return checkLinks(settings).then((report) => tellReport(report, { ...settings, check: true }, terminal));
  });
}
