import yargs, { type Argv } from 'yargs';
import { InputError } from '../problems/problem.ts';
import { camelCase, faultIn, FLAGS, type Flag, type Settings } from './flags.ts';

const ALL_FLAGS: [string, Flag][] = Object.entries(FLAGS);

const EXAMPLES: [string, string][] = [
  ['$0 --init', 'Set up this project'],
  ['$0', 'Build the pages in html/'],
  ['$0 --propose --fix', 'Insert the safe proposals'],
  ["$0 --check 't/**/*.t'", 'Report broken links, as in CI'],
  ['$0 --check --suggest', 'Offer a replacement for each'],
  ['$0 --fix --dry-run', 'Show the safe repairs as a diff'],
  ['$0 --specs docs --ext ts test', 'Markdown specs and TypeScript tests'],
];

/** Values are taken as text, and checked as those of a config file are. */
function commandLine(args: string[]): Argv {
  const options = ALL_FLAGS.map(([name, { type, group, describe, choices, alias }]) => {
    const text = choices ? `${describe}: ${choices.join(', ')}` : describe;
    return [
      name,
      { type: type === 'boolean' ? type : 'string', array: type === 'list' || undefined, group, alias, describe: text },
    ] as const;
  });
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
    .scriptName('smartlinks')
    .options(Object.fromEntries(options));
}

export function helpText(): Promise<string> {
  return commandLine([])
    .usage(
      '$0 [options] [test files, folders or globs]\n\nPublishes specs with the tests that link to them, and finds and mends broken links.',
    )
    .example(EXAMPLES)
    .epilogue(
      'Repeat an [array] flag to give more values.\nExit status: 0 clean, 1 broken links or too little coverage, 2 wrong usage or unreadable input.',
    )
    .wrap(100)
    .getHelp();
}

export function printCompletionScript(): void {
  commandLine([]).showCompletionScript();
}

/** `words` are those of the command line so far, with the command's name first. */
export async function completionsFor(words: string[]): Promise<string[]> {
  const choices = ALL_FLAGS.flatMap(([name, flag]) => (flag.choices ? [[name, flag.choices] as const] : []));
  return [...(await commandLine([]).choices(Object.fromEntries(choices)).getCompletion(words))];
}

function refuseMistakes(args: string[], given: string[]): void {
  const known = new Set(['_', '$0', ...ALL_FLAGS.flatMap(([name, { alias }]) => [name, alias ?? []].flat())]);
  const unknown = given.find((name) => !known.has(name));
  if (unknown !== undefined)
    throw new InputError(`unknown flag ${unknown.length > 1 ? '--' : '-'}${unknown} (see --help)`);
  // yargs would take any value but `true` as off, and `--check=1` would then check nothing.
  const valued = ALL_FLAGS.find(
    ([name, { type }]) =>
      type === 'boolean' && args.some((arg) => arg.startsWith(`--${name}=`) && !/=(true|false)$/.test(arg)),
  );
  if (valued) throw new InputError(`--${valued[0]} takes no value`);
}

/** The options that the command line sets, and no others. `version` is empty where it has no value. */
export function parseArguments(args: string[]): Settings {
  const parsed = commandLine(args).parseSync();
  refuseMistakes(args, Object.keys(parsed));
  const settings: Record<string, unknown> = parsed._.length > 0 ? { tests: parsed._.map(String) } : {};
  for (const [name, flag] of ALL_FLAGS) {
    if (parsed[name] === undefined) continue;
    const given: unknown[] = [parsed[name]].flat();
    const last = given.at(-1) ?? '';
    const single =
      flag.type === 'number' && typeof last === 'string' && last !== '' ? Number(last.replace(/%$/, '')) : last;
    const value = flag.type === 'list' && given.length > 0 ? given : single;
    const fault = name === 'version' && value === '' ? undefined : faultIn(value, flag);
    const written = [flag.alias ?? []].flat().find((alias) => args.some((arg) => arg.split('=')[0] === `--${alias}`));
    if (fault) throw new InputError(`--${written ?? name} ${fault}`);
    settings[camelCase(name)] = value;
  }
  return settings;
}
