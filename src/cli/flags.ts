import { OPTION_NAMES, optionNamed, type Option, type OptionName } from '../options/declarations.ts';
import { commandNamed, type CommandName } from './commands.ts';

/** Options by the name that they have on the command line. */
export type Flags = Record<string, Option>;

const HELP: Flags = { help: { type: 'boolean', aliases: ['h'], describe: 'Show this help' } };

/** The flags that chose what to do before there were commands. */
export const OLD_MODE_FLAGS = {
  init: { type: 'boolean', describe: 'The command init' },
  serve: { type: 'boolean', describe: 'The command serve' },
  lsp: { type: 'boolean', describe: 'The command lsp' },
  resolve: { type: 'string', isEssential: true, describe: 'The command resolve' },
  completion: { type: 'boolean', describe: 'The command completion' },
} as const satisfies Flags;

function flagsNamed(names: OptionName[]): Flags {
  return Object.fromEntries(names.map((name) => [name, optionNamed(name)]));
}

export function flagsOfCommand(name: CommandName): Flags {
  const { options, formats } = commandNamed(name);
  const flags = { ...flagsNamed(options), ...HELP };
  return formats ? { ...flags, format: { ...flags.format, choices: formats } } : flags;
}

/** What a command line with no command may have. */
export const EVERY_FLAG: Flags = {
  ...flagsNamed(OPTION_NAMES.filter((name) => optionNamed(name).only !== 'config')),
  ...OLD_MODE_FLAGS,
  ...HELP,
};

/** The name of the flag that a name or an alias stands for. */
export function flagSpelled(written: string, flags: Flags): string | undefined {
  if (Object.hasOwn(flags, written)) return written;
  return Object.keys(flags).find((name) => flags[name].aliases?.includes(written));
}
