import { LEVELS } from '../problems/ids.ts';
import { STYLE_NAMES } from '../references/setting.ts';
import type { ReportFormat } from '../report/formats.ts';

export interface Option {
  /**
   * A `list` is a flag that may be repeated. `levels` is an object that gives problem ids their levels, and
   * `styles` a list of styles of references.
   */
  type: 'boolean' | 'string' | 'list' | 'number' | 'levels' | 'styles';
  describe: string;
  /** What the help and the manual call its value. */
  value?: string;
  aliases?: readonly string[];
  choices?: readonly string[];
  /** In a config it is relative to that file. */
  isPath?: boolean;
  /** The largest that a number may be. */
  most?: number;
  /** Where it may stand, if not in both places. What acts on one run is no matter for a config. */
  only?: 'command line' | 'config';
  /** A gate, or an order such as `--dry-run`: a run that cannot honour it is always refused. */
  isEssential?: boolean;
}

const FORMATS: readonly ('text' | ReportFormat)[] = ['text', 'json', 'github', 'sarif', 'junit', 'gitlab', 'csv'];
const WHOLE_PERCENT = 100;
const LAST_PORT = 65535;

/**
 * Every option, declared once. The command line, the help, the config and its schema, and the type `Settings` come
 * from this, and the manual's table is tested against it. cli/commands.ts says which command takes which.
 */
export const OPTIONS = {
  // Finding files
  tests: {
    type: 'list',
    isPath: true,
    only: 'config',
    describe: 'Test files, folders and globs, which a command takes as its arguments',
  },
  dir: { type: 'list', value: 'DIR', isPath: true, describe: 'A folder of tests' },
  specs: {
    type: 'list',
    value: 'PATH',
    isPath: true,
    aliases: ['pod-dir', 'syn-dir'],
    describe: 'A spec, or a folder of them (default: specs, docs/Perl6/Spec, lib or docs)',
  },
  ext: { type: 'list', value: 'LIST', describe: 'Extensions of the tests in folders (default: t,rakutest)' },
  exclude: { type: 'list', value: 'GLOB', describe: 'Skip the tests and specs that this matches' },
  snippets: { type: 'string', choices: ['link', 'test'], describe: 'End a snippet at the next link, or with its test' },
  duvet: { type: 'boolean', describe: "Read duvet's annotations too (default: if .duvet/config.toml exists)" },
  references: {
    type: 'styles',
    choices: STYLE_NAMES,
    only: 'config',
    describe: 'The styles in which tests already cite their specs, or a pattern of your own',
  },
  config: {
    type: 'string',
    value: 'FILE',
    isPath: true,
    only: 'command line',
    describe: 'Read options from this file (default: the nearest smartlinks.config.json)',
  },

  // Checking
  strict: { type: 'boolean', describe: 'Count links that need tolerant matching as broken' },
  problems: { type: 'levels', choices: LEVELS, only: 'config', describe: 'The level of each problem id' },
  format: { type: 'string', choices: FORMATS, describe: 'The form of the report' },
  baseline: { type: 'string', value: 'FILE', isPath: true, describe: 'Speak only of problems that this file lacks' },
  'update-baseline': {
    type: 'boolean',
    only: 'command line',
    isEssential: true,
    describe: "Write today's problems to the baseline",
  },
  'allow-broken': {
    type: 'boolean',
    only: 'command line',
    describe: 'Count the broken links, but neither list them nor fail on them',
  },
  since: {
    type: 'string',
    value: 'REV',
    only: 'command line',
    describe: 'List the linked paragraphs that changed since this git revision',
  },
  'fail-on-drift': { type: 'boolean', isEssential: true, describe: 'With --since: fail if a linked paragraph changed' },
  missing: { type: 'boolean', describe: 'List the test files with no link' },
  count: { type: 'boolean', describe: 'List the number of links in each test file' },
  wiki: { type: 'boolean', describe: 'List the test files with no link as "path"<URL>' },

  // Mending
  suggest: { type: 'boolean', describe: 'Explain each broken link, and offer replacements' },
  propose: { type: 'boolean', describe: 'Propose links for the tests that have none' },
  all: { type: 'boolean', only: 'command line', describe: 'Work on the links that the baseline knows too' },
  fix: { type: 'boolean', only: 'command line', isEssential: true, describe: 'Insert the safe proposals' },
  'dry-run': { type: 'boolean', only: 'command line', isEssential: true, describe: 'Print a diff, and change nothing' },
  interactive: {
    type: 'boolean',
    only: 'command line',
    isEssential: true,
    describe: 'Ask about what is not safe, or has changed',
  },

  // Coverage
  'test-res': {
    type: 'list',
    value: 'PATH',
    isPath: true,
    describe: "Test results: JUnit XML, TAP, or a runner's output",
  },
  coverage: { type: 'boolean', describe: 'Print the coverage table' },
  'fail-under': {
    type: 'number',
    value: 'PERCENT',
    most: WHOLE_PERCENT,
    isEssential: true,
    describe: 'Fail if fewer of the sections are tested',
  },
  requirements: { type: 'boolean', describe: 'Count the MUSTs, SHOULDs and MAYs, and list the untested MUSTs' },
  require: {
    type: 'string',
    choices: ['must', 'should', 'may'],
    isEssential: true,
    describe: 'Fail on an untested requirement of this level or above',
  },
  passing: { type: 'boolean', isEssential: true, describe: 'Make --require ask for proof of a pass, not only a test' },
  'ignore-section': { type: 'list', value: 'TITLE', describe: 'Leave out sections by this title, or DOCUMENT/TITLE' },
  impl: { type: 'string', value: 'NAME', describe: "Count only this implementation's todo and skip marks" },

  // The site
  'out-dir': { type: 'string', value: 'DIR', isPath: true, describe: 'Where the pages go (default: html)' },
  css: { type: 'string', value: 'URL', describe: 'A further stylesheet' },
  index: { type: 'boolean', describe: 'Replace index.html even if smartlinks did not write it' },
  prune: { type: 'boolean', only: 'command line', describe: 'Build even if that removes most pages' },
  history: { type: 'string', value: 'FILE', isPath: true, describe: "Add today's figures to this file, and draw them" },
  'line-anchor': { type: 'boolean', describe: 'Use an anchor #line_N for every line of a spec' },
  'source-url': { type: 'string', value: 'URL', describe: 'Link tests to a URL with {file}, {from} and {to}' },
  version: { type: 'string', value: 'REV', describe: 'Stamp the pages with this revision' },
  'base-url': { type: 'string', value: 'URL', describe: 'Where the site is served (default: the output folder)' },

  // Running
  watch: { type: 'boolean', only: 'command line', isEssential: true, describe: 'Run again whenever a file changes' },
  port: {
    type: 'number',
    value: 'PORT',
    most: LAST_PORT,
    describe: 'The port to serve on (default: 7357; 0 picks a free one)',
  },
  stdio: {
    type: 'boolean',
    only: 'command line',
    describe: 'Speak on standard input and output, which is the only way; editors pass this',
  },
  quiet: { type: 'boolean', aliases: ['q'], describe: 'Print no message but errors' },

  // Of the old spellings, those that a config may have. cli/old-spellings.ts has the others.
  check: { type: 'boolean', describe: 'With no command: check, and do not build' },
  fast: { type: 'boolean', describe: 'With no command: accepted for smartlinks.pl, and has no effect' },
} as const satisfies Record<string, Option>;

export type OptionName = keyof typeof OPTIONS;

export const OPTION_NAMES = Object.keys(OPTIONS) as OptionName[];

export function optionNamed(name: OptionName): Option {
  return OPTIONS[name];
}
