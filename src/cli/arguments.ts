import yargs, { type Argv } from 'yargs';
import { InputError } from '../input/problem.ts';
import { camelCase, faultIn, FLAGS, type Flag, type Settings } from './flags.ts';

const ALL_FLAGS: [string, Flag][] = Object.entries(FLAGS);

const EXAMPLES: [string, string][] = [
  ['$0', 'Build html/ from specs/ and t/'],
  ["$0 --check 't/**/*.t'", 'Report broken links, as in CI'],
  ['$0 --check --suggest', 'Offer a replacement for each'],
  ['$0 --fix --dry-run', 'Show the safe repairs as a diff'],
  ['$0 --pod-dir syn --dir roast', 'Publish another project'],
  ['$0 --ext ts --pod-dir docs test', 'Markdown specs and TypeScript tests'],
];

function parser(args: string[]): Argv {
  const options = ALL_FLAGS.map(
    ([name, { type, alias }]) => [name, { type: type === 'boolean' ? type : ('string' as const), alias }] as const,
  );
  return yargs(args)
    .locale('en')
    .help(false)
    .version(false)
    .parserConfiguration({ 'camel-case-expansion': false, 'dot-notation': false, 'parse-positional-numbers': false })
    .options(Object.fromEntries(options))
    .strictOptions()
    .fail((message) => {
      throw new InputError(
        `${message.replace(/^Unknown argument(s?): (.*)/s, (_, s: string, names: string) => `unknown flag${s} ${names.replace(/(^|, )/g, '$1--')}`)} (see --help)`,
      );
    });
}

export function helpText(): Promise<string> {
  const described = ALL_FLAGS.map(([name, { type, group, describe, choices }]) => {
    const values = choices ? `: ${choices.join(', ')}` : type === 'list' ? ' (may be repeated)' : '';
    return [name, { group, describe: describe + values }] as const;
  });
  return parser([])
    .scriptName('smartlinks')
    .usage(
      '$0 [options] [test files, folders or globs]\n\nPublishes specs with the tests that link to them, and finds and mends broken links.',
    )
    .options(Object.fromEntries(described))
    .example(EXAMPLES)
    .epilogue('Exit status: 0 clean, 1 broken links or too little coverage, 2 wrong usage or unreadable input.')
    .wrap(100)
    .getHelp();
}

/** The options that the command line sets, and no others. `version` is empty where it has no value. */
export function parseArguments(args: string[]): Settings {
  const parsed = parser(args).parseSync();
  const settings: Record<string, unknown> = parsed._.length > 0 ? { tests: parsed._.map(String) } : {};
  for (const [name, flag] of ALL_FLAGS) {
    if (parsed[name] === undefined) continue;
    const given: unknown[] = [parsed[name]].flat();
    const last = given.at(-1);
    const value =
      flag.type === 'list'
        ? given
        : flag.type === 'number' && last !== ''
          ? Number(String(last).replace(/%$/, ''))
          : last;
    const fault = name === 'version' && value === '' ? undefined : faultIn(value, flag);
    if (fault) throw new InputError(`--${name} ${fault}`);
    settings[camelCase(name)] = value;
  }
  return settings;
}
