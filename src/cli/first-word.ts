import { loadSettings } from '../options/config.ts';
import type { Settings } from '../options/settings.ts';
import { ifReadable, InputError } from '../problems/problem.ts';
import type { Line } from '../report/text.ts';
import { nearestName } from '../text/nearest.ts';
import { statOf } from '../workspace/disk.ts';
import { COMMAND_NAMES, isCommandName, type CommandName } from './commands.ts';
import type { Word } from './words.ts';

/** Before a command's name, it says that no folder is meant. */
const COMMAND_MARK = '--command';

export interface Choice {
  command?: CommandName;
  /** The arguments beside the command's name. */
  words: Word[];
  notes: Line[];
}

function valuesOf(option: string, words: Word[]): string[] {
  const own = words.filter((word) => word.option === option);
  return own.flatMap(({ role, text }) => (role === 'value' ? [text] : text.split('=').slice(1)));
}

function extensionsOfTests(words: Word[]): string[] | undefined {
  const ext = valuesOf('ext', words);
  const flags: Settings = { config: valuesOf('config', words).at(-1), ...(ext.length > 0 && { ext }) };
  try {
    return loadSettings(flags).ext;
  } catch (error) {
    return ifReadable(error);
  }
}

function refuseTypo(word: string): void {
  const meant = /^[a-z-]+$/i.test(word) ? nearestName(word, COMMAND_NAMES) : undefined;
  if (meant) throw new InputError(`${word} is no command, and matches no test file; did you mean ${meant}?`);
}

function markedCommand([name, ...words]: Word[]): Choice {
  const text = name?.text ?? '';
  if (!isCommandName(text)) throw new InputError(`${COMMAND_MARK} needs one of ${COMMAND_NAMES.join(', ')}`);
  return { command: text, words, notes: [] };
}

/** The first argument that is no flag names the command, unless it is a folder of tests. */
export async function chooseCommand(words: Word[]): Promise<Choice> {
  if (words.at(0)?.text === COMMAND_MARK) return markedCommand(words.slice(1));
  const first = words.find(({ role }) => role === 'operand');
  if (!first || first.isAfterDashes) return { words, notes: [] };
  const { text: name } = first;
  const others = words.filter((word) => word !== first);
  const exists = statOf(name) !== undefined;

  if (name === 'help' && !exists) return chooseCommand([...others, { text: '--help', role: 'flag', option: 'help' }]);
  if (!isCommandName(name)) {
    if (!exists) refuseTypo(name);
    return { words, notes: [] };
  }
  if (exists && (await (await import('../jobs/holds-tests.ts')).holdsTests(name, extensionsOfTests(words)))) {
    const text = `${name} has tests, and is read as those. For the command, write: smartlinks ${COMMAND_MARK} ${name}`;
    return { words, notes: [{ label: 'WARNING', text }] };
  }
  return { command: name, words: others, notes: [] };
}
