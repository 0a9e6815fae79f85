import type { Argv } from 'yargs';
import type { Option, OptionName } from '../options/declarations.ts';
import { faultIn } from '../options/values.ts';
import { InputError } from '../problems/problem.ts';
import { nearestName } from '../text/nearest.ts';
import { COMMAND_NAMES, type CommandName } from './commands.ts';
import { EVERY_FLAG, flagsOfCommand, type Flags } from './flags.ts';
import { bareParser, commandParser, withFlags } from './parser.ts';
import { spellingOf, type Word } from './words.ts';

/** A command line, read. */
export interface Arguments {
  /** The flags that it has, and no others, by their names. */
  values: Record<string, unknown>;
  operands: string[];
  /** Flags that take one value, and were given several. The last one holds. */
  repeated: OptionName[];
}

function unknownFlag(word: Word, flags: Flags, command?: CommandName): InputError {
  const { option } = word;
  const [written] = word.text.split('=');
  const help = `smartlinks ${command ? `${command} ` : ''}--help`;
  const takers = COMMAND_NAMES.filter((name) => option !== undefined && option in flagsOfCommand(name));
  if (takers.length > 0) return new InputError(`${command} takes no ${written}, which is for ${takers.join(', ')}`);
  if (option !== undefined) return new InputError(`${command} takes no ${written} (see ${help})`);
  const meant = nearestName(written.replace(/^-+/, ''), Object.keys(flags));
  return new InputError(`unknown flag ${written}${meant ? `; did you mean --${meant}?` : ` (see ${help})`}`);
}

function valueOf(given: unknown[], { type }: Option): unknown {
  const last = given.at(-1) ?? '';
  if (type === 'list' && given.length > 0) return given;
  if (type === 'number' && typeof last === 'string' && last !== '') return Number(last.replace(/%$/, ''));
  return last;
}

/** yargs would take any value but `true` as off, and `--check=1` would then check nothing. */
function refuseValuedSwitches(words: Word[]): void {
  for (const { text, role, option } of words) {
    const isSwitch = role === 'flag' && option !== undefined && EVERY_FLAG[option].type === 'boolean';
    if (isSwitch && /=(?!true$|false$)/.test(text)) throw new InputError(`--${option} takes no value`);
  }
}

function readWith(parser: Argv, words: Word[], flags: Flags, command?: CommandName): Arguments {
  const objections: string[] = [];
  const parsed = parser.fail((message) => objections.push(message)).parseSync();

  // yargs' own words for a mistake name neither what was meant nor the flag as it was written.
  const isUnknown = ({ role, text, option = '' }: Word): boolean =>
    role === 'flag' && text !== '--' && !Object.hasOwn(flags, option);
  const unknown = objections.length > 0 ? words.find(isUnknown) : undefined;
  if (unknown) throw unknownFlag(unknown, flags, command);
  refuseValuedSwitches(words);

  const values: Record<string, unknown> = {};
  const repeated: OptionName[] = [];
  for (const [name, option] of Object.entries(flags)) {
    if (parsed[name] === undefined) continue;
    const given: unknown[] = [parsed[name]].flat();
    values[name] = valueOf(given, option);
    if (option.type !== 'list' && new Set(given).size > 1) repeated.push(name as OptionName);
    const asksForOwnVersion = name === 'version' && values[name] === '' && command === undefined;
    const fault = asksForOwnVersion ? undefined : faultIn(values[name], option);
    if (fault) throw new InputError(`${spellingOf(name, words)} ${fault}`);
  }
  if (objections.length > 0) throw new InputError(objections[0].replace(/\s+/g, ' '));
  return { values, repeated, operands: parsed._.slice(command ? 1 : 0).map(String) };
}

/** `words` are those beside the command's name. */
export function readCommandArguments(command: CommandName, words: Word[]): Arguments {
  const parser = commandParser([command, ...words.map(({ text }) => text)]);
  return readWith(parser, words, flagsOfCommand(command), command);
}

export function readOldArguments(words: Word[]): Arguments {
  const parser = withFlags(bareParser(words.map(({ text }) => text)), EVERY_FLAG);
  return readWith(parser, words, EVERY_FLAG);
}
