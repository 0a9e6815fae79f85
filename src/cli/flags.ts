import type { ReportFormat } from '../report/formats.ts';

export interface Flag {
  /** A list is a flag that may be repeated. */
  type: 'boolean' | 'string' | 'list' | 'number';
  group: string;
  describe: string;
  alias?: string | readonly string[];
  choices?: readonly string[];
  isPath?: boolean;
  /** The largest that a number may be. Default: 100. */
  most?: number;
  /** An action for one run, which a config file may not ask for. */
  once?: boolean;
}

const FORMATS: readonly ('text' | ReportFormat)[] = ['text', 'json', 'github', 'sarif', 'junit'];
const [START, INPUT, CHECK, MEND, SITE, COVERAGE, OTHER] = [
  'Most used:',
  'Input:',
  'Checking:',
  'Mending:',
  'The site:',
  'Coverage:',
  'Other:',
];

/** Every option, for the command line, the help and the config file alike. */
export const FLAGS = {
  init: { type: 'boolean', group: START, once: true, describe: 'Find the specs and tests, and write a config file' },
  serve: { type: 'boolean', group: START, once: true, describe: 'Show the pages, and refresh them as files change' },
  check: { type: 'boolean', group: START, describe: 'Report broken links, and write no file' },
  fix: { type: 'boolean', group: START, once: true, describe: 'Apply the safe repairs' },
  propose: { type: 'boolean', group: START, describe: 'Propose links for the tests that have none' },
  'test-res': {
    type: 'list',
    group: START,
    isPath: true,
    describe: "Test results: JUnit XML, TAP, or a runner's output",
  },
  dir: { type: 'list', group: INPUT, isPath: true, describe: 'A folder of tests' },
  specs: {
    type: 'list',
    group: INPUT,
    isPath: true,
    alias: ['pod-dir', 'syn-dir'],
    describe: 'A spec, or a folder of them (default: specs, docs/Perl6/Spec, lib or docs)',
  },
  ext: { type: 'list', group: INPUT, describe: 'Extensions of the tests in folders (default: t,rakutest)' },
  exclude: { type: 'list', group: INPUT, describe: 'Skip the tests and specs that this glob matches' },
  snippets: {
    type: 'string',
    group: INPUT,
    choices: ['link', 'test'],
    describe: 'End a snippet at the next link, or with its test',
  },
  duvet: {
    type: 'boolean',
    group: INPUT,
    describe: "Read duvet's annotations too (default: if .duvet/config.toml exists)",
  },
  config: {
    type: 'string',
    group: INPUT,
    once: true,
    describe: 'Read options from this file (default: smartlinks.config.json)',
  },

  strict: { type: 'boolean', group: CHECK, describe: 'Fail links that need tolerant matching' },
  format: { type: 'string', group: CHECK, choices: FORMATS, describe: 'The form of the report' },
  baseline: { type: 'string', group: CHECK, isPath: true, describe: 'Let the broken links in this file pass' },
  'update-baseline': {
    type: 'boolean',
    group: CHECK,
    once: true,
    describe: "Write today's broken links to the baseline",
  },
  since: {
    type: 'string',
    group: CHECK,
    once: true,
    describe: 'List linked paragraphs that changed since this git revision',
  },
  'fail-on-drift': { type: 'boolean', group: CHECK, describe: 'With --since: fail if a linked paragraph changed' },
  missing: { type: 'boolean', group: CHECK, describe: 'List the test files with no link' },
  count: { type: 'boolean', group: CHECK, describe: 'List the number of links in each test file' },
  wiki: { type: 'boolean', group: CHECK, describe: 'List the test files with no link as "path"<URL>' },

  suggest: { type: 'boolean', group: MEND, describe: 'Explain each broken link, and offer replacements' },

  'dry-run': { type: 'boolean', group: MEND, once: true, describe: 'With --fix: print a diff, and change nothing' },
  interactive: { type: 'boolean', group: MEND, once: true, describe: 'With --fix: ask about the other suggestions' },

  'out-dir': { type: 'string', group: SITE, isPath: true, describe: 'Where the pages go (default: html)' },
  css: { type: 'string', group: SITE, describe: 'The URL of a further stylesheet' },
  index: { type: 'boolean', group: SITE, describe: 'Replace index.html even if smartlinks did not write it' },
  prune: { type: 'boolean', group: SITE, once: true, describe: 'Build even if that removes most pages' },
  'line-anchor': { type: 'boolean', group: SITE, describe: 'Add #line_N for every line of a spec' },
  'source-url': { type: 'string', group: SITE, describe: 'Link snippets to a URL with {file}, {from} and {to}' },
  version: {
    type: 'string',
    group: SITE,
    describe: "Stamp the pages with this revision; alone, print smartlinks' version",
  },
  resolve: {
    type: 'string',
    group: SITE,
    once: true,
    describe: 'Print the URL and tests of a syn:// address or a smartlink',
  },
  'base-url': { type: 'string', group: SITE, describe: 'Where the site is served, for --resolve' },

  coverage: { type: 'boolean', group: COVERAGE, describe: 'Print the coverage table' },
  requirements: {
    type: 'boolean',
    group: COVERAGE,
    describe: 'Count the MUSTs, SHOULDs and MAYs, and list the untested MUSTs',
  },
  require: {
    type: 'string',
    group: COVERAGE,
    choices: ['must', 'should', 'may'],
    describe: 'Fail on an untested requirement of this level or above',
  },
  'fail-under': { type: 'number', group: COVERAGE, describe: 'Fail if a smaller percentage of sections is tested' },
  'ignore-section': { type: 'list', group: COVERAGE, describe: 'Leave out sections by this title, or DOCUMENT/TITLE' },
  impl: { type: 'string', group: COVERAGE, describe: "Count only this implementation's todo and skip marks" },

  watch: { type: 'boolean', group: OTHER, once: true, describe: 'Build or check again whenever a file changes' },
  port: { type: 'number', group: OTHER, most: 65535, describe: 'For --serve (default: 7357; 0 picks a free one)' },
  lsp: {
    type: 'boolean',
    group: OTHER,
    once: true,
    alias: 'stdio',
    describe: 'Be a language server, on standard input and output',
  },
  completion: { type: 'boolean', group: OTHER, once: true, describe: 'Print a completion script for bash or zsh' },
  quiet: { type: 'boolean', group: OTHER, alias: 'q', describe: 'Print only errors' },
  fast: { type: 'boolean', group: OTHER, describe: 'Accepted for smartlinks.pl, and has no effect' },
  help: { type: 'boolean', group: OTHER, alias: 'h', once: true, describe: 'Show this help' },
} as const satisfies Record<string, Flag>;

type CamelCase<Name extends string> = Name extends `${infer Head}-${infer Tail}`
  ? `${Head}${Capitalize<CamelCase<Tail>>}`
  : Name;

interface ValueTypes {
  boolean: boolean;
  string: string;
  list: string[];
  number: number;
}

type ValueOf<Described extends Flag> = Described extends { choices: readonly (infer Choice)[] }
  ? Choice
  : ValueTypes[Described['type']];

export type Settings = {
  -readonly [Name in keyof typeof FLAGS as CamelCase<Name>]?: ValueOf<(typeof FLAGS)[Name]>;
} & { tests?: string[] };

export function needsCoverage({ coverage, failUnder }: Settings): boolean {
  return Boolean(coverage) || failUnder !== undefined;
}

export function camelCase(name: string): string {
  return name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

/** What is wrong with a value, if anything. */
export function faultIn(
  value: unknown,
  { type, choices, most = 100 }: Pick<Flag, 'type' | 'choices' | 'most'>,
): string | undefined {
  const isText = (some: unknown): boolean => typeof some === 'string' && some !== '';
  if (choices) return choices.includes(value as string) ? undefined : `must be one of ${choices.join(', ')}`;
  if (type === 'boolean') return typeof value === 'boolean' ? undefined : 'must be true or false';
  if (type === 'number')
    return typeof value === 'number' && value >= 0 && value <= most ? undefined : `must be a number from 0 to ${most}`;
  return (type === 'list' ? [value].flat().every(isText) : isText(value)) ? undefined : 'needs a text value';
}
