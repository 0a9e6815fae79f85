import yargs, { type Argv, type Options } from 'yargs';
import type { Option } from '../options/declarations.ts';
import { COMMAND_NAMES, commandNamed, type CommandName } from './commands.ts';
import { flagsOfCommand, type Flags } from './flags.ts';

const HELP_WIDTH = 100;

/** Values are taken as text, and then checked as those of a config are. */
function yargsOption({ type, describe, aliases, choices }: Option): Options {
  return {
    type: type === 'boolean' ? type : 'string',
    array: type === 'list' || undefined,
    alias: aliases,
    choices,
    describe,
  };
}

export function withFlags(parser: Argv, flags: Flags): Argv {
  const options = Object.entries(flags).map(([name, option]) => [name, yargsOption(option)] as const);
  return parser.options(Object.fromEntries(options)).strictOptions();
}

export function usageOf(name: CommandName): string {
  const operands = commandNamed(name).operands?.usage ?? '[TESTS...]';
  return `${name} ${operands}`.trim();
}

export function withCommandOptions(parser: Argv, name: CommandName): Argv {
  const { summary, examples } = commandNamed(name);
  return withFlags(parser, flagsOfCommand(name))
    .usage(`$0 ${usageOf(name)}\n\n${summary}.`)
    .example(examples.map(([args, effect]) => [`$0 ${name} ${args}`.trim(), effect]));
}

/** yargs as smartlinks uses it: it never prints or exits, and leaves words as they are. */
export function bareParser(args: string[] = []): Argv {
  return yargs(args)
    .parserConfiguration({
      'camel-case-expansion': false,
      'dot-notation': false,
      'parse-positional-numbers': false,
      'greedy-arrays': false,
    })
    .locale('en')
    .help(false)
    .version(false)
    .exitProcess(false)
    .wrap(HELP_WIDTH)
    .scriptName('smartlinks');
}

/** yargs lays out a command's help on every run, in case it fails. That takes long, and we word failures ourselves. */
function withHiddenOptions(parser: Argv, name: CommandName): Argv {
  const flags = flagsOfCommand(name);
  for (const flag of Object.keys(flags)) parser.hide(flag);
  return withFlags(parser, flags);
}

export function commandParser(args: string[] = []): Argv {
  const parser = bareParser(args);
  for (const name of COMMAND_NAMES)
    parser.command(name, commandNamed(name).summary, (own) => withHiddenOptions(own, name));
  return parser;
}
