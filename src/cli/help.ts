import type { CommandName } from './commands.ts';
import { bareParser, commandParser, withCommandOptions } from './parser.ts';

const ABOUT = 'Ties tests to the paragraphs of a spec, publishes the two together, and reports the links that broke.';

const EXIT_STATUS = 'Exit status: 0 clean, 1 a check or gate failed, 2 wrong usage or unreadable input.';

const OVERVIEW_END = [
  'Start with "smartlinks init". "smartlinks COMMAND --help" lists the options of a command.',
  'With no command it builds, and flags such as --check and --fix stand for the commands.',
  EXIT_STATUS,
];

const COMMAND_END = ['Repeat an [array] option to give more values. Quote globs.', EXIT_STATUS];

export function helpText(command?: CommandName): Promise<string> {
  if (command) return withCommandOptions(bareParser(), command).epilogue(COMMAND_END.join('\n')).getHelp();
  return commandParser().usage(`$0 COMMAND [options]\n\n${ABOUT}`).epilogue(OVERVIEW_END.join('\n')).getHelp();
}
