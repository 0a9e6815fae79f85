import yargs from 'yargs';
import { FLAGS, type Flag } from './flags.ts';

const EXAMPLES: [string, string][] = [
  ['$0', 'Build html/ from specs/ and t/'],
  ["$0 --check 't/**/*.t'", 'Report broken links, as in CI'],
  ['$0 --check --suggest', 'Offer a replacement for each'],
  ['$0 --fix --dry-run', 'Show the safe repairs as a diff'],
  ['$0 --pod-dir syn --dir roast', 'Publish another project'],
  ['$0 --ext ts --pod-dir docs test', 'Markdown specs and TypeScript tests'],
];

export function helpText(): Promise<string> {
  const options = Object.entries<Flag>(FLAGS).map(([name, { type, group, describe, choices, alias }]) => {
    const shownType = type === 'list' ? 'array' : type;
    return [
      name,
      { type: shownType, group, alias, describe: choices ? `${describe}: ${choices.join(', ')}` : describe },
    ] as const;
  });
  return yargs([])
    .locale('en')
    .help(false)
    .version(false)
    .scriptName('smartlinks')
    .usage(
      '$0 [options] [test files, folders or globs]\n\nPublishes specs with the tests that link to them, and finds and mends broken links.',
    )
    .options(Object.fromEntries(options))
    .example(EXAMPLES)
    .epilogue(
      'Repeat an [array] flag to give more values.\nExit status: 0 clean, 1 broken links or too little coverage, 2 wrong usage or unreadable input.',
    )
    .wrap(100)
    .getHelp();
}
