import type { Levels } from '../problems/levels.ts';
import type { StyleSetting } from '../references/setting.ts';
import type { Option, OptionName, OPTIONS } from './declarations.ts';

type CamelCase<Name extends string> = Name extends `${infer Head}-${infer Tail}`
  ? `${Head}${Capitalize<CamelCase<Tail>>}`
  : Name;

interface ValueTypes {
  boolean: boolean;
  string: string;
  list: string[];
  number: number;
  levels: Levels;
  styles: StyleSetting[];
}

type ValueOf<Declared extends Option> = Declared extends { type: 'string'; choices: readonly (infer Choice)[] }
  ? Choice
  : ValueTypes[Declared['type']];

export type SettingKey = CamelCase<OptionName>;

/** The values of options, under their names in camel case, and the folders that a config gives them a meaning in. */
export type Settings = { [Name in OptionName as CamelCase<Name>]?: ValueOf<(typeof OPTIONS)[Name]> } & {
  /** The project's folder, where the default folders are looked for. */
  root?: string;
  /** The folder that the patterns of `exclude` start at. */
  excludeFrom?: string;
  /** The lock, where it is not in the project's folder; false for a command that heeds none. */
  lock?: string | false;
  /** False where the command line says which tests to read. */
  hasAllTests?: boolean;
  /** True where only the config names the results, which are not there before the tests first run. */
  mayLackResults?: boolean;
};

export function camelCase<Name extends string>(name: Name): CamelCase<Name> {
  return name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase()) as CamelCase<Name>;
}

/** Whether a setting asks for anything. A switch that is turned off does not. */
export function isOn(value: unknown): boolean {
  return value !== undefined && value !== false;
}

export function needsCoverage({ coverage, failUnder }: Settings): boolean {
  return Boolean(coverage) || failUnder !== undefined;
}

export function namedTests({ tests = [], dir = [] }: Settings): string[] {
  return [...tests, ...dir];
}
