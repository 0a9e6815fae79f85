import { dirname, isAbsolute, join, resolve } from 'node:path';
import { InputError } from '../problems/problem.ts';
import { nearestName } from '../text/nearest.ts';
import { isNegated } from '../text/paths.ts';
import { statOf } from '../workspace/disk.ts';
import { isRecord, readJson } from '../workspace/json.ts';
import { OPTION_NAMES, optionNamed, type OptionName } from './declarations.ts';
import { camelCase, type Settings } from './settings.ts';
import { faultIn } from './values.ts';

/** Editors find a JSON file's schema by this key. */
export const SCHEMA_KEY = '$schema';

/** The keys that stand for an option: its name and its long aliases, each in camel case and with dashes. */
export function configKeysOf(name: OptionName): string[] {
  const longAliases = (optionNamed(name).aliases ?? []).filter((alias) => alias.length > 1);
  return [...new Set([name, ...longAliases].flatMap((written) => [camelCase(written), written]))];
}

function unknownKey(key: string, file: string): InputError {
  const meant = nearestName(key, OPTION_NAMES.map(camelCase));
  const advice = meant ? `did you mean "${meant}"?` : 'the keys are "tests", "problems" and the names of options';
  return new InputError(`${file}: unknown key "${key}"; ${advice}`);
}

/** A path of a config, as it is reached from the folder of the run. A `!` that excludes stays in front. */
function fromFolder(folder: string, path: string): string {
  if (isNegated(path)) return `!${fromFolder(folder, path.slice(1))}`;
  return isAbsolute(path) ? path : join(folder, path);
}

function settingsFrom(data: unknown, file: string): Settings {
  if (!isRecord(data)) throw new InputError(`${file}: the options must be a JSON object`);
  const settings: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(data)) {
    if (key === SCHEMA_KEY) continue;
    const name = OPTION_NAMES.find((some) => configKeysOf(some).includes(key));
    if (name === undefined) throw unknownKey(key, file);
    const option = optionNamed(name);
    const fault = option.only === 'command line' ? 'can be given only on the command line' : faultIn(value, option);
    if (fault) throw new InputError(`${file}: "${key}" ${fault}`);

    const written = [value].flat();
    const values = option.isPath ? written.map((path) => fromFolder(dirname(file), path as string)) : written;
    // A list may stand under two of its spellings, as `specs` and `podDir`.
    const earlier = (settings[camelCase(name)] ?? []) as unknown[];
    const isList = option.type === 'list' || option.type === 'styles';
    settings[camelCase(name)] = isList ? [...earlier, ...values] : values[0];
  }
  return settings;
}

/** `file` is named as from `runFolder`, and so are the paths that come back. */
export function readConfigFile(file: string, runFolder: string): Settings {
  return settingsFrom(readJson(file, resolve(runFolder, file)), file);
}

/** The options under `smartlinks` in a package.json, if the file and that key exist. */
export function readPackageFile(file: string, runFolder: string): Settings | undefined {
  const path = resolve(runFolder, file);
  if (!statOf(path)) return undefined;
  const data = readJson(file, path);
  return isRecord(data) && data.smartlinks !== undefined ? settingsFrom(data.smartlinks, file) : undefined;
}
