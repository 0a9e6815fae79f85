import { camelCase, type Settings } from '../options/settings.ts';
import { InputError } from '../problems/problem.ts';
import type { Arguments } from './arguments.ts';
import { commandNamed, type CommandName } from './commands.ts';
import { usageOf } from './parser.ts';

/** What a command line asks for. */
export interface Request {
  command: CommandName;
  /** The options that the user gave. */
  flags: Settings;
  /** What an old spelling means beyond its command. */
  implied?: Settings;
  operands: string[];
}

export function asSettings(values: Record<string, unknown>, tests: string[]): Settings {
  const entries = Object.entries(values).map(([name, value]) => [camelCase(name), value]);
  return { ...(Object.fromEntries(entries) as Settings), ...(tests.length > 0 && { tests }) };
}

export function commandRequest(command: CommandName, { values, operands }: Arguments): Request {
  const wanted = commandNamed(command).operands;
  if (!wanted) return { command, flags: asSettings(values, operands), operands: [] };
  if (operands.length < wanted.least || operands.length > wanted.most)
    throw new InputError(`write it as: smartlinks ${usageOf(command)} (see smartlinks ${command} --help)`);
  return { command, flags: asSettings(values, []), operands };
}
