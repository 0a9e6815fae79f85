import { COMMAND_NAMES, isCommandName } from './commands.ts';
import { EVERY_FLAG, flagsOfCommand } from './flags.ts';
import { bareParser, withFlags } from './parser.ts';

/** `words` are those of the command line so far, with the program's name first. */
export async function completionsFor(words: string[]): Promise<string[]> {
  const [, first = ''] = words;
  if (words.length <= 2 && !first.startsWith('-')) return COMMAND_NAMES.filter((name) => name.startsWith(first));
  const flags = isCommandName(first) ? flagsOfCommand(first) : EVERY_FLAG;
  return [...(await withFlags(bareParser(), flags).getCompletion(words))];
}
