import { loadSettings } from '../options/config.ts';
import { isOn, needsCoverage, type Settings } from '../options/settings.ts';
import { InputError } from '../problems/problem.ts';
import type { Arguments } from './arguments.ts';
import type { CommandName } from './commands.ts';
import { asSettings, type Request } from './request.ts';

// A command line with no command, as smartlinks.pl and earlier releases took it, becomes a command here.

/** The flags that stand for the command of the same name. */
const COMMAND_FLAGS = ['completion', 'init', 'lsp', 'serve', 'resolve', 'fix'] as const satisfies CommandName[];

type CommandFlag = (typeof COMMAND_FLAGS)[number];

function asksForFormat({ format = 'text' }: Settings): boolean {
  return format !== 'text';
}

function commandFlagIn(values: Arguments['values']): CommandFlag | undefined {
  const given = COMMAND_FLAGS.filter((name) => isOn(values[name]) || (name === 'lsp' && values.stdio === true));
  if (given.length > 1) throw new InputError(`--${given[0]} and --${given[1]} are two commands; give one`);
  return given.at(0);
}

/** These pairs are not harmless, though neither flag is a gate of its own. */
function refuseConflicts(command: CommandFlag, flags: Settings): void {
  // fix fails on the links that stay broken, so beside it the check is not lost.
  if (flags.check && command !== 'fix') throw new InputError(`--check cannot check beside --${command}`);
  const asksForReport = flags.since !== undefined || asksForFormat(flags);
  if (asksForReport && (command === 'fix' || command === 'resolve'))
    throw new InputError(`--${command} goes with neither --format nor --since`);
}

function namedCommand(command: CommandFlag, flags: Settings, place: unknown): Request {
  refuseConflicts(command, flags);
  switch (command) {
    case 'resolve':
      return { command, flags, operands: [String(place)] };
    case 'fix':
      return { command, flags, operands: [], implied: { all: true } };
    case 'serve':
      // It always watches.
      return { command, flags: { ...flags, watch: undefined }, operands: [] };
    default:
      return { command, flags, operands: [] };
  }
}

/** A config may set `format`, `baseline` or `failUnder` for checks and still build. Of its keys, only `check` decides. */
function impliedCommand({ check, ...flags }: Settings): Request {
  const settings = loadSettings(flags);
  const checks = (check ?? settings.check) || flags.updateBaseline || flags.baseline !== undefined;
  if (checks || asksForFormat(flags)) {
    // In JSON, the links that the baseline knows have their suggestions too.
    return { command: 'check', flags, operands: [], implied: { all: settings.format === 'json' } };
  }
  const asksForFigures = needsCoverage(flags) || flags.requirements || flags.require;
  if (flags.since !== undefined || (asksForFigures && flags.outDir === undefined))
    return { command: 'check', flags, operands: [], implied: { allowBroken: true } };
  // Here the config's baseline only excuses gaps.
  return { command: 'build', flags, operands: [], implied: settings.require ? {} : { baseline: undefined } };
}

export function translateOldSpelling({ values, operands }: Arguments): Request {
  const command = commandFlagIn(values);
  const options = Object.entries(values).filter(([name]) => !COMMAND_FLAGS.includes(name as CommandFlag));
  const flags = asSettings(Object.fromEntries(options), operands);
  return command ? namedCommand(command, flags, values.resolve) : impliedCommand(flags);
}
