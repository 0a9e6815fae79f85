import { InputError, messageFor } from '../problems/problem.ts';
import { ownVersion } from '../workspace/package.ts';
import { completionsFor, helpText, parseArguments, printCompletionScript } from './arguments.ts';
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
  const lasting = (['lsp', 'serve', 'watch'] as const).filter((name) => flags[name]);
  const once = (['fix', 'init', 'resolve', 'updateBaseline'] as const).some((name) => flags[name]);
  if (lasting.length + Number(once) > 1 && lasting.length > 0 && !(flags.serve && flags.watch && !flags.lsp && !once))
    throw new InputError(`--${lasting[0]} goes with none of --lsp, --fix, --init, --resolve and --update-baseline`);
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
  if (args[0] === '--get-yargs-completions') return (terminal.print(await completionsFor(args.slice(1))), CLEAN);
  const flags = parseArguments(args);
  if (flags.completion) return (printCompletionScript(), CLEAN);
  if (flags.help || flags.version === '') {
    terminal.write(`${flags.help ? await helpText() : ownVersion()}\n`);
    return CLEAN;
  }
  refuseConflicts(flags);
  if (flags.init) return (await import('./run-init.ts')).runInit(flags, terminal);
  if (flags.lsp) return (await import('../lsp/server.ts')).serveLanguage(flags);
  const configured = withConfig(flags);
  if (flags.serve) return (await import('./run-watch.ts')).runServe(flags, configured.port, terminal);
  const mode = modeOf(flags, configured);
  if (flags.watch)
    return (await import('./run-watch.ts')).runWatch(flags, mode === 'build', mode === 'check', terminal);
  terminal.quiet = configured.quiet ?? false;
  const settings = { ...configured, onProgress: terminal.showProgress.bind(terminal) };
  return runMode(mode, settings, terminal);
}

/** The whole command. It gives the exit status, and turns any failure into a message. */
export async function main(args: string[]): Promise<number> {
  const terminal = new Terminal();
  try {
    return await run(args, terminal);
  } catch (error) {
    if (process.env.SMARTLINKS_DEBUG) throw error;
    terminal.tell([{ label: 'ERROR', text: messageFor(error) }]);
    return UNUSABLE;
  }
}
