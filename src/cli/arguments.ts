import parse from 'yargs-parser';
import { InputError } from '../input/problem.ts';
import { camelCase, faultIn, FLAGS, type Flag, type Settings } from './flags.ts';

const ALL_FLAGS: [string, Flag][] = Object.entries(FLAGS);

/** yargs' own parser, without the rest of yargs, which would double the time to start and serves only the help. */
function parseFlags(args: string[]): Record<string, unknown> & { _: (string | number)[] } {
  const named = (isSwitch: boolean): string[] =>
    ALL_FLAGS.filter(([, { type }]) => (type === 'boolean') === isSwitch).map(([name]) => name);
  const aliases = ALL_FLAGS.flatMap(([name, { alias }]) => (alias ? [[name, alias] as const] : []));
  const parsed = parse(args, {
    boolean: named(true),
    string: named(false),
    alias: Object.fromEntries(aliases),
    configuration: { 'camel-case-expansion': false, 'dot-notation': false, 'parse-positional-numbers': false },
  });
  const known = new Set(['_', ...Object.keys(FLAGS), ...aliases.flat()]);
  const unknown = Object.keys(parsed).find((name) => !known.has(name));
  if (unknown !== undefined)
    throw new InputError(`unknown flag ${unknown.length > 1 ? '--' : '-'}${unknown} (see --help)`);
  // The parser would take any value but `true` as off, and `--check=1` would then check nothing.
  const valued = named(true).find((name) =>
    args.some((arg) => arg.startsWith(`--${name}=`) && !/=(true|false)$/.test(arg)),
  );
  if (valued) throw new InputError(`--${valued} takes no value`);
  return parsed;
}

/** The options that the command line sets, and no others. `version` is empty where it has no value. */
export function parseArguments(args: string[]): Settings {
  const parsed = parseFlags(args);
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
