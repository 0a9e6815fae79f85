import { loadSettings } from '../options/config.ts';
import type { Settings } from '../options/settings.ts';
import { InputError, messageFor } from '../problems/problem.ts';
import type { Line } from '../report/text.ts';
import { ownVersion } from '../workspace/package.ts';
import { readCommandArguments, readOldArguments, type Arguments } from './arguments.ts';
import { commandNamed } from './commands.ts';
import { flagsFor, idleOptions, type IdleOption } from './effects.ts';
import { regroupExpandedGlobs } from './expanded-globs.ts';
import { chooseCommand } from './first-word.ts';
import { EVERY_FLAG } from './flags.ts';
import { helpText } from './help.ts';
import { translateOldSpelling } from './old-spellings.ts';
import { commandRequest, type Request } from './request.ts';
import { CLEAN, UNUSABLE } from './status.ts';
import { Terminal } from './terminal.ts';
import { spellingOf, wordsOf, type Word } from './words.ts';

/** The first argument with which the completion script calls back. */
const COMPLETION_REQUEST = '--get-yargs-completions';

function settingsFor(request: Request): Settings {
  const { startsWithoutConfig, formats } = commandNamed(request.command);
  const flags = flagsFor(request);
  if (startsWithoutConfig) return flags;
  const settings = loadSettings(flags);
  // The config's format may be one that only checks have.
  const lacksFormat = formats && !formats.includes(settings.format ?? 'text');
  return lacksFormat ? { ...settings, format: undefined } : settings;
}

/** An option that does nothing is wrong usage. Releases let the harmless ones pass, so with no command those get a warning. */
function objectTo(idle: IdleOption[], words: Word[], isOldSpelling: boolean): Line[] {
  return idle.map(({ name, reason }) => {
    const objection = `${spellingOf(name, words)} ${reason}`;
    if (!isOldSpelling || EVERY_FLAG[name].isEssential) throw new InputError(objection);
    return { label: 'WARNING', text: `${objection}.` };
  });
}

/** Under --quiet, a cron line that stands for a check would stop publishing, and nobody would hear of it. */
function lostSiteWarning({ values }: Arguments, { command }: Request): Line[] {
  const isLost = values.quiet && values['out-dir'] !== undefined && command === 'check' && !values.check;
  const text = 'these flags stand for a check, which writes no page. To publish, start with: smartlinks build';
  return isLost ? [{ label: 'WARNING', text }] : [];
}

async function run(args: string[], terminal: Terminal): Promise<number> {
  if (args[0] === COMPLETION_REQUEST) {
    const { completionsFor } = await import('./completion.ts');
    terminal.print(await completionsFor(args.slice(1)));
    return CLEAN;
  }
  const choice = await chooseCommand(wordsOf(args));
  const { command } = choice;
  const { words, notes } = regroupExpandedGlobs(choice.words);
  const read = command ? readCommandArguments(command, words) : readOldArguments(words);
  if (read.values.help || read.values.version === '') {
    terminal.write(`${read.values.help ? await helpText(command) : ownVersion()}\n`);
    return CLEAN;
  }

  const request = command ? commandRequest(command, read) : translateOldSpelling(read);
  const settings = settingsFor(request);
  terminal.tell(lostSiteWarning(read, request));
  terminal.quiet = settings.quiet ?? false;
  terminal.tell([...choice.notes, ...notes]);
  const overridden = read.repeated.map((name) => ({ name, reason: 'takes one value, so the first has no effect' }));
  terminal.tell(objectTo([...overridden, ...idleOptions(request, settings)], words, command === undefined));
  return commandNamed(request.command).run({
    flags: flagsFor(request),
    settings: { ...settings, onProgress: terminal.showProgress.bind(terminal) },
    operands: request.operands,
    terminal,
  });
}

/** The whole command. It gives the exit status, and turns any failure into a message. */
export async function main(args: string[], terminal = new Terminal()): Promise<number> {
  try {
    return await run(args, terminal);
  } catch (error) {
    if (process.env.SMARTLINKS_DEBUG) throw error;
    terminal.tell([{ label: 'ERROR', text: messageFor(error) }]);
    return UNUSABLE;
  }
}
