import { OPTION_NAMES, optionNamed, type OptionName } from '../options/declarations.ts';
import { camelCase, isOn, type Settings } from '../options/settings.ts';
import type { Command } from './command-shape.ts';
import { COMMAND_NAMES, commandNamed } from './commands.ts';
import type { Request } from './request.ts';

/** An option that was given, and would do nothing. */
export interface IdleOption {
  name: OptionName;
  /** It follows the flag in a message. */
  reason: string;
}

/** What every command heeds in a config: the output folder is never searched for tests or specs. */
const ALWAYS_HEEDED: OptionName[] = ['out-dir'];

function takes({ options }: Command, name: OptionName): boolean {
  return options.includes(name);
}

/** The flags for a run: the user's, with what the command stands for, and with the config's other keys hidden. */
export function flagsFor({ command: name, flags, implied }: Request): Settings {
  const command = commandNamed(name);
  const isHeeded = (option: OptionName): boolean =>
    takes(command, option) || ALWAYS_HEEDED.includes(option) || optionNamed(option).only === 'config';
  const hidden = OPTION_NAMES.filter((option) => !isHeeded(option)).map((option) => [camelCase(option), undefined]);
  return { ...flags, ...(Object.fromEntries(hidden) as Settings), ...command.implies, ...implied };
}

function reasonForIdling(name: OptionName, request: Request, settings: Settings): string | undefined {
  const command = commandNamed(request.command);
  if (!takes(command, name)) {
    const takers = COMMAND_NAMES.filter((other) => takes(commandNamed(other), name));
    return takers.length > 0
      ? `has no effect on ${request.command}; it is for ${takers.join(', ')}`
      : `has no effect on ${request.command}`;
  }
  const unmet = command.conditions?.find(({ options, holds }) => options.includes(name) && !holds(settings));
  return unmet && `goes with ${unmet.goesWith}, and has no effect here`;
}

export function idleOptions(request: Request, settings: Settings): IdleOption[] {
  const given = OPTION_NAMES.filter((name) => name !== 'tests' && isOn(request.flags[camelCase(name)]));
  return given.flatMap((name) => {
    const reason = reasonForIdling(name, request, settings);
    return reason === undefined ? [] : { name, reason };
  });
}
