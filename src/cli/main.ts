import { ownVersion } from '../input/package.ts';
import { causeOf, InputError } from '../input/problem.ts';
import { parseArguments } from './arguments.ts';
import { withConfig } from './config.ts';
import type { Settings } from './flags.ts';
import { runCheck } from './run-check.ts';
import { CLEAN, UNUSABLE } from './status.ts';
import { Terminal } from './terminal.ts';

function refuseConflicts(flags: Settings): void {
  if ((flags.dryRun || flags.interactive) && !flags.fix)
    throw new InputError(`--${flags.dryRun ? 'dry-run' : 'interactive'} goes with --fix`);
  const asksForReport = flags.updateBaseline || flags.since !== undefined || (flags.format ?? 'text') !== 'text';
  if ([flags.fix, flags.resolve !== undefined, asksForReport].filter(Boolean).length > 1) {
    throw new InputError(
      '--fix and --resolve go neither with each other nor with --format, --since or --update-baseline',
    );
  }
}

async function run(args: string[], terminal: Terminal): Promise<number> {
  const flags = parseArguments(args);
  if (flags.help || flags.version === '') {
    terminal.write(`${flags.help ? await (await import('./help.ts')).helpText() : ownVersion()}\n`);
    return CLEAN;
  }
  refuseConflicts(flags);
  const settings = withConfig(flags);
  terminal.quiet = settings.quiet ?? false;

  if (flags.resolve !== undefined)
    return (await import('./run-resolve.ts')).runResolve(flags.resolve, settings, terminal);
  if (flags.fix) return (await import('./run-fix.ts')).runFix(settings, terminal);
  const asksForCoverage = flags.coverage || flags.failUnder !== undefined;
  const asksForFormat = (flags.format ?? 'text') !== 'text';
  const onlyMeasures = flags.since !== undefined || (asksForCoverage && (flags.outDir === undefined || asksForFormat));
  const check =
    settings.check || flags.updateBaseline || (!onlyMeasures && (asksForFormat || flags.baseline !== undefined));
  if (check || onlyMeasures) return runCheck({ ...settings, check }, terminal);
  return (await import('./run-build.ts')).runBuild(settings, terminal);
}

/** Runs the command, and gives its exit status. */
export async function main(args: string[]): Promise<number> {
  const terminal = new Terminal();
  try {
    return await run(args, terminal);
  } catch (error) {
    if (process.env.SMARTLINKS_DEBUG) throw error;
    terminal.tell([
      { label: 'ERROR', text: error instanceof InputError ? error.message : `smartlinks stopped: ${causeOf(error)}` },
    ]);
    return UNUSABLE;
  }
}
