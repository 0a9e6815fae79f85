import { ownVersion } from '../input/package.ts';
import { causeOf, InputError } from '../input/problem.ts';
import type { InputOptions } from '../jobs/options.ts';
import { parseArguments } from './arguments.ts';
import { withConfig } from './config.ts';
import type { Settings } from './flags.ts';
import { runCheck } from './run-check.ts';
import { CLEAN, UNUSABLE } from './status.ts';
import { Terminal } from './terminal.ts';
import { tuneEngine } from './tuning.ts';

const asksForFormat = ({ format = 'text' }: Settings): boolean => format !== 'text';

function refuseConflicts(flags: Settings): void {
  if ((flags.dryRun || flags.interactive) && !flags.fix)
    throw new InputError(`--${flags.dryRun ? 'dry-run' : 'interactive'} goes with --fix`);
  const asksForReport = flags.updateBaseline || flags.since !== undefined || asksForFormat(flags);
  if ([flags.fix, flags.resolve !== undefined, asksForReport].filter(Boolean).length > 1) {
    throw new InputError(
      '--fix and --resolve go neither with each other nor with --format, --since or --update-baseline',
    );
  }
}

/** A config file may set `format`, `baseline` or `failUnder` for checks and still build, so only flags imply a mode. */
function modeOf(flags: Settings, settings: Settings): 'resolve' | 'fix' | 'check' | 'measure' | 'build' {
  if (flags.resolve !== undefined) return 'resolve';
  if (flags.fix) return 'fix';
  if (settings.check || flags.updateBaseline || asksForFormat(flags) || flags.baseline !== undefined) return 'check';
  const asksForCoverage = flags.coverage || flags.failUnder !== undefined;
  return flags.since !== undefined || (asksForCoverage && flags.outDir === undefined) ? 'measure' : 'build';
}

async function run(args: string[], terminal: Terminal): Promise<number> {
  const flags = parseArguments(args);
  if (flags.help || flags.version === '') {
    terminal.write(`${flags.help ? await (await import('./help.ts')).helpText() : ownVersion()}\n`);
    return CLEAN;
  }
  refuseConflicts(flags);
  const configured = withConfig(flags);
  const mode = modeOf(flags, configured);
  terminal.quiet = configured.quiet ?? false;
  const onProgress: InputOptions['onProgress'] = (step, done, total) => {
    if (step === 'reading tests' && done === 1) tuneEngine(total, mode === 'check' && !configured.suggest);
    terminal.showProgress(step, done, total);
  };
  const settings = { ...configured, onProgress };

  switch (mode) {
    case 'resolve':
      return (await import('./run-resolve.ts')).runResolve(flags.resolve!, settings, terminal);
    case 'fix':
      return (await import('./run-fix.ts')).runFix(settings, terminal);
    case 'build':
      return (await import('./run-build.ts')).runBuild(settings, terminal);
    default:
      return runCheck({ ...settings, check: mode === 'check' }, terminal);
  }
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
