import { causeOf, InputError } from '../problems/problem.ts';
import { ownVersion } from '../workspace/package.ts';
import { helpText, parseArguments } from './arguments.ts';
import { withConfig } from './config.ts';
import { needsCoverage, type Settings } from './flags.ts';
import { CLEAN, UNUSABLE } from './status.ts';
import { Terminal } from './terminal.ts';

type Mode = 'resolve' | 'fix' | 'check' | 'measure' | 'build';

const asksForFormat = ({ format = 'text' }: Settings): boolean => format !== 'text';

function refuseConflicts(flags: Settings): void {
  if ((flags.dryRun || flags.interactive) && !flags.fix)
    throw new InputError(`--${flags.dryRun ? 'dry-run' : 'interactive'} goes with --fix`);
  if (flags.failOnDrift && flags.since === undefined) throw new InputError('--fail-on-drift goes with --since');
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

  return flags.since !== undefined ||
    ((needsCoverage(flags) || flags.requirements || flags.require) && flags.outDir === undefined)
    ? 'measure'
    : 'build';
}

/** Each mode's code is loaded only when it is asked for. */
async function runMode(mode: Mode, settings: Settings, terminal: Terminal): Promise<number> {
  switch (mode) {
    case 'resolve':
      return (await import('./run-resolve.ts')).runResolve(settings.resolve!, settings, terminal);
    case 'fix':
      return (await import('./run-fix.ts')).runFix(settings, terminal);
    case 'build':
      return (await import('./run-build.ts')).runBuild(settings, terminal);
    default:
      return (await import('./run-check.ts')).runCheck({ ...settings, check: mode === 'check' }, terminal);
  }
}

async function run(args: string[], terminal: Terminal): Promise<number> {
  const flags = parseArguments(args);
  if (flags.help || flags.version === '') {
    terminal.write(`${flags.help ? await helpText() : ownVersion()}\n`);
    return CLEAN;
  }
  refuseConflicts(flags);
  if (flags.init) return (await import('./run-init.ts')).runInit(flags, terminal);
  const configured = withConfig(flags);
  terminal.quiet = configured.quiet ?? false;
  const settings = { ...configured, onProgress: terminal.showProgress.bind(terminal) };
  return runMode(modeOf(flags, configured), settings, terminal);
}

/** The whole command. It gives the exit status, and turns any failure into a message. */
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
