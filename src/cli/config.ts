import { dirname, isAbsolute, join } from 'node:path';
import { InputError } from '../problems/problem.ts';
import { statOf } from '../workspace/disk.ts';
import { isRecord, readJson } from '../workspace/json.ts';
import { camelCase, faultIn, FLAGS, type Flag, type Settings } from './flags.ts';

export const CONFIG_FILE = 'smartlinks.config.json';

/** The setting that a key of a config file stands for, and the flag that says what it takes. */
function settingFor(key: string): { name: string; flag: Omit<Flag, 'group' | 'describe'> } | undefined {
  const name = /^(?:syn|pod)Dir$/.test(camelCase(key)) ? 'specs' : camelCase(key);
  if (name === 'tests') return { name, flag: { type: 'list', isPath: true } };
  const flag = Object.entries(FLAGS).find(([written]) => camelCase(written) === name)?.[1];
  return flag && { name, flag };
}

function settingsFrom(data: unknown, file: string): Settings {
  if (!isRecord(data)) throw new InputError(`${file}: the options must be a JSON object`);
  const settings: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(data)) {
    const known = settingFor(key);
    if (!known) throw new InputError(`${file}: unknown key "${key}" (the keys are the flags of --help, and "tests")`);
    const { name, flag } = known;
    const fault = flag.once ? 'can be given only on the command line' : faultIn(value, flag);
    if (fault) throw new InputError(`${file}: "${key}" ${fault}`);
    const values = [value]
      .flat()
      .map((one) => (flag.isPath && !isAbsolute(one as string) ? join(dirname(file), one as string) : one));
    settings[name] = flag.type === 'list' ? values : values[0];
  }
  return settings;
}

export function fromPackage(): Settings {
  if (!statOf('package.json')) return {};
  const data = readJson('package.json');
  return isRecord(data) && data.smartlinks !== undefined ? settingsFrom(data.smartlinks, 'package.json') : {};
}

/** Flags win over the config file, and that over package.json. Paths in a file are relative to it. */
export function withConfig(flags: Settings): Settings {
  const file = flags.config ?? (statOf(CONFIG_FILE) ? CONFIG_FILE : undefined);
  const layers = [fromPackage(), file === undefined ? {} : settingsFrom(readJson(file), file), flags];
  // `tests` and `dir` say the same thing, so a layer that has either replaces both.
  const merged: Settings = { ...layers[0], ...layers[1], ...flags };
  return {
    ...merged,
    tests: namedTests(layers.findLast((layer) => layer.tests ?? layer.dir) ?? {}),
    ext: merged.ext?.flatMap((list) => list.split(',')).map((ext) => ext.trim()),
  };
}

export function namedTests({ tests = [], dir = [] }: Settings): string[] {
  return [...tests, ...dir];
}
