import { ownVersion } from '../input/package.ts';
import { causeOf, InputError } from '../input/problem.ts';
import { skipArgumentChecks } from '../input/system.ts';
import type { InputOptions } from '../jobs/options.ts';
import { parseArguments } from './arguments.ts';
import { withConfig } from './config.ts';
import { needsCoverage, type Settings } from './flags.ts';
import { CLEAN, UNUSABLE } from './status.ts';
import { Terminal } from './terminal.ts';
import { EngineTuner } from './tuning.ts';

type Mode = 'resolve' | 'fix' | 'check' | 'measure' | 'build';

/** Does the work of a mode, and gives the exit status; or nothing, for work that it leaves to another. */
type Runner = (mode: Mode, settings: Settings, terminal: Terminal) => Promise<number> | undefined;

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
function modeOf(flags: Settings, settings: Settings): Mode {
  if (flags.resolve !== undefined) return 'resolve';
  if (flags.fix) return 'fix';
  if (settings.check || flags.updateBaseline || asksForFormat(flags) || flags.baseline !== undefined) return 'check';

  return flags.since !== undefined || (needsCoverage(flags) && flags.outDir === undefined) ? 'measure' : 'build';
}

/** A check of links alone, with no suggestions, drift or coverage. A JSON report has coverage. */
export function isPlainCheck(mode: Mode, settings: Settings): boolean {
  const { suggest, since, format } = settings;
  return mode === 'check' && !suggest && since === undefined && format !== 'json' && !needsCoverage(settings);
}

async function run(args: string[], runner: Runner, terminal: Terminal): Promise<number | undefined> {
  const flags = parseArguments(args);
  if (flags.help || flags.version === '') {
    terminal.write(`${flags.help ? await (await import('./help.ts')).helpText() : ownVersion()}\n`);
    return CLEAN;
  }
  refuseConflicts(flags);
  const configured = withConfig(flags);
  const mode = modeOf(flags, configured);
  terminal.quiet = configured.quiet ?? false;
  const tuner = new EngineTuner(isPlainCheck(mode, configured));
  const onProgress: InputOptions['onProgress'] = (step, done, total) => {
    if (step === 'reading tests') tuner.onTests(done, total);
    terminal.showProgress(step, done, total);
  };
  skipArgumentChecks();
  const settings = { ...configured, onProgress };
  return runner(mode, settings, terminal);
}

/** Reads the flags and the config, starts the runner, and turns any failure into a message. */
export async function runCommand(args: string[], runner: Runner): Promise<number | undefined> {
  const terminal = new Terminal();
  try {
    return await run(args, runner, terminal);
  } catch (error) {
    if (process.env.SMARTLINKS_DEBUG) throw error;
    terminal.tell([
      { label: 'ERROR', text: error instanceof InputError ? error.message : `smartlinks stopped: ${causeOf(error)}` },
    ]);
    return UNUSABLE;
  }
}
