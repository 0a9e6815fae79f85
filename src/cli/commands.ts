import type { OptionName } from '../options/declarations.ts';
import { isOn, needsCoverage, type SettingKey, type Settings } from '../options/settings.ts';
import type { Command, Condition, Invocation } from './command-shape.ts';
import { CLEAN } from './status.ts';

const FINDING_FILES: OptionName[] = ['dir', 'specs', 'ext', 'exclude', 'snippets', 'duvet', 'config'];
const EVERY_JOB: OptionName[] = [...FINDING_FILES, 'quiet'];
const MEASURING: OptionName[] = ['test-res', 'impl', 'ignore-section'];
const FIGURES: OptionName[] = ['coverage', 'fail-under', 'requirements', 'require', 'passing'];
const FILE_LISTS: OptionName[] = ['missing', 'count', 'wiki'];
const ON_THE_PAGES: OptionName[] = ['css', 'line-anchor', 'source-url', 'version', 'suggest', 'propose'];
const TEXT_OR_JSON = ['text', 'json'];

function besideAny(options: OptionName[], keys: SettingKey[], goesWith: string): Condition {
  return { options, goesWith, holds: (settings) => keys.some((key) => isOn(settings[key])) };
}

function measuresCoverage(settings: Settings): boolean {
  const { requirements, require, testRes, format } = settings;
  return needsCoverage(settings) || [requirements, require, testRes].some(isOn) || format === 'json';
}

const WITH_REQUIRE = besideAny(['passing'], ['require'], '--require');
const WITH_BASELINE = besideAny(['update-baseline', 'all'], ['baseline'], '--baseline FILE');

// Each command's code is loaded only when it runs.
async function report(invocation: Invocation): Promise<number> {
  return (await import('./run-check.ts')).runCheckCommand(invocation);
}

/** The commands, in the order of the help. */
export const COMMANDS = {
  init: {
    summary: 'Find the specs and tests, and write a config',
    examples: [
      ['', 'Set up the project in this folder'],
      ['--specs docs --ext ts test', 'Say where they are'],
    ],
    options: ['dir', 'specs', 'ext', 'exclude', 'duvet'],
    startsWithoutConfig: true,
    run: async ({ flags, terminal }) => (await import('./run-init.ts')).runInit(flags, terminal),
  },

  check: {
    summary: 'Report broken links, and write no page',
    examples: [
      ["'t/**/*.t'", 'Check these tests'],
      ['--baseline known.json --format github', 'Annotate new problems in CI'],
    ],
    options: [
      ...EVERY_JOB,
      'strict',
      'format',
      'baseline',
      'update-baseline',
      'allow-broken',
      'since',
      'fail-on-drift',
      'suggest',
      'all',
      'propose',
      ...FIGURES,
      ...MEASURING,
      ...FILE_LISTS,
      'source-url',
      'watch',
    ],
    conditions: [
      WITH_BASELINE,
      WITH_REQUIRE,
      besideAny(['fail-on-drift'], ['since'], '--since'),
      besideAny(['source-url'], ['wiki'], '--wiki'),
      besideAny(['all'], ['suggest'], '--suggest'),
      { options: ['impl'], holds: measuresCoverage, goesWith: '--coverage, --requirements or --test-res' },
      {
        options: ['ignore-section'],
        holds: (settings) => measuresCoverage(settings) || isOn(settings.propose),
        goesWith: '--coverage, --requirements or --propose',
      },
      {
        options: ['strict', 'suggest'],
        holds: ({ allowBroken }) => !allowBroken,
        goesWith: 'a check that lists broken links',
      },
      { options: ['update-baseline'], holds: ({ watch }) => !watch, goesWith: 'one run, and not --watch' },
    ],
    run: report,
  },

  build: {
    summary: 'Publish the specs as pages, with their tests',
    examples: [
      ['--test-res results.xml', 'Show which tests pass, in html/'],
      ['--quiet --baseline known.json', 'Speak only of newly broken links'],
    ],
    options: [
      ...EVERY_JOB,
      'out-dir',
      'index',
      'prune',
      'history',
      ...ON_THE_PAGES,
      'baseline',
      'strict',
      ...FIGURES,
      ...MEASURING,
      ...FILE_LISTS,
      'watch',
    ],
    conditions: [
      WITH_REQUIRE,
      besideAny(['strict'], ['baseline', 'suggest'], '--baseline or --suggest, or with check'),
    ],
    run: async (invocation) => (await import('./run-build.ts')).runBuildCommand(invocation),
  },

  serve: {
    summary: 'Show the pages, and refresh them as files change',
    examples: [['--port 8080', 'Serve at http://127.0.0.1:8080']],
    options: [...EVERY_JOB, 'port', ...ON_THE_PAGES, 'baseline', 'strict', ...MEASURING],
    run: async ({ flags, settings, terminal }) =>
      (await import('./run-serve.ts')).runServe(flags, settings.port, terminal),
  },

  suggest: {
    summary: 'Explain each broken link, and offer replacements',
    examples: [['--baseline known.json', 'Only for the newly broken ones']],
    options: [...EVERY_JOB, 'strict', 'format', 'baseline', 'all'],
    conditions: [WITH_BASELINE],
    implies: { suggest: true },
    run: report,
  },

  fix: {
    summary: 'Apply the safe repairs',
    examples: [
      ['--dry-run', 'Show them as a diff'],
      ['--interactive', 'Ask about the other broken links too'],
    ],
    options: [
      ...EVERY_JOB,
      'dry-run',
      'interactive',
      'strict',
      'baseline',
      'all',
      'suggest',
      'propose',
      'ignore-section',
    ],
    conditions: [WITH_BASELINE, besideAny(['ignore-section'], ['propose'], '--propose')],
    run: async ({ settings, terminal }) => (await import('./run-fix.ts')).runFix(settings, terminal),
  },

  accept: {
    summary: 'Record the rules that links stand for in smartlinks.lock',
    operands: { usage: '[FILE[:LINE]...]', least: 0, most: Infinity },
    examples: [
      ['--interactive', 'Show each changed rule beside its tests, and ask'],
      ['t/loops.t specs/retry.md:40', 'Only for this test file, and this paragraph'],
    ],
    options: [...EVERY_JOB, 'interactive'],
    run: async (invocation) => (await import('./run-accept.ts')).runAccept(invocation),
  },

  diff: {
    summary: 'Tell what a change did to the specs and their tests',
    operands: { usage: 'REV[..REV] [TESTS...]', least: 1, most: Infinity },
    examples: [
      ['HEAD', 'What is not committed yet'],
      ['origin/main...HEAD --format markdown', 'For a pull request'],
    ],
    options: [...EVERY_JOB, 'format', 'ignore-section'],
    formats: [...TEXT_OR_JSON, 'markdown'],
    run: async (invocation) => (await import('./run-diff.ts')).runDiff(invocation),
  },

  propose: {
    summary: 'Propose links for the tests that have none',
    examples: [
      ['t/new.t', 'List the proposals for one file'],
      ['--fix', 'Insert the safe ones'],
      ['--interactive', 'Insert those, and ask about the others'],
    ],
    options: [...EVERY_JOB, 'format', 'ignore-section', 'fix', 'dry-run', 'interactive'],
    formats: TEXT_OR_JSON,
    conditions: [
      besideAny(['dry-run'], ['fix', 'interactive'], '--fix or --interactive'),
      { options: ['format'], holds: ({ fix, interactive }) => !fix && !interactive, goesWith: 'the list alone' },
    ],
    implies: { propose: true, allowBroken: true, lock: false },
    run: async (invocation) => (await import('./run-propose.ts')).runPropose(invocation),
  },

  link: {
    summary: 'Put a link above the test at a line',
    operands: { usage: 'FILE:LINE LINK | -', least: 1, most: 2 },
    examples: [
      ["t/loops.t:12 'L<Loops/While>'", 'Link that test to a section'],
      ['t/loops.t:12 specs/loops.md:40', 'Link it to the paragraph at that line'],
      ['- < links.jsonl', 'Take lines of {"file", "line", "link"}'],
    ],
    options: [...EVERY_JOB, 'format', 'dry-run'],
    formats: TEXT_OR_JSON,
    run: async (invocation) => (await import('./run-link.ts')).runLink(invocation),
  },

  coverage: {
    summary: 'Print how much of each document is tested',
    examples: [['--fail-under 80', 'Fail if under 80% of the sections are']],
    options: [...EVERY_JOB, 'format', 'fail-under', ...MEASURING, 'watch'],
    implies: { coverage: true, allowBroken: true, lock: false },
    run: report,
  },

  requirements: {
    summary: 'Count the MUSTs, SHOULDs and MAYs, and list the untested',
    examples: [
      ['--require must', 'Fail on a MUST with no test'],
      ['--require must --passing', 'Fail unless the results show that each passes'],
      ['--format csv', 'List each with its tests and state'],
    ],
    options: [...EVERY_JOB, 'format', 'require', 'passing', 'baseline', ...MEASURING, 'watch'],
    conditions: [besideAny(['baseline', 'passing'], ['require'], '--require')],
    implies: { requirements: true, allowBroken: true, lock: false },
    run: report,
  },

  show: {
    summary: 'Print the rules that a test covers, or a rule with its tests',
    operands: { usage: 'FILE[:LINE] | LINK', least: 1, most: 1 },
    examples: [
      ['t/loops.t:12', 'The rule that this line tests'],
      ['specs/loops.md:40 --test-res results.xml', 'This paragraph, with its tests and their results'],
      ['specs/loops.md:40 --propose', 'And the tests with no link that may cover it'],
    ],
    options: [...EVERY_JOB, 'format', 'test-res', 'impl', 'propose', 'ignore-section'],
    formats: TEXT_OR_JSON,
    conditions: [besideAny(['ignore-section'], ['propose'], '--propose')],
    run: async (invocation) => (await import('./run-show.ts')).runShow(invocation),
  },

  resolve: {
    summary: 'Print the URL of a link or syn:// address, and its tests',
    operands: { usage: 'PLACE', least: 1, most: 1 },
    examples: [['syn://S04/The_do-once_loop', 'Find a section on the site']],
    options: [...EVERY_JOB, 'base-url', 'out-dir', 'line-anchor', 'propose', 'ignore-section'],
    conditions: [besideAny(['ignore-section'], ['propose'], '--propose')],
    run: async ({ operands: [place], settings, terminal }) =>
      (await import('./run-resolve.ts')).runResolve(place, settings, terminal),
  },

  lsp: {
    summary: 'Be a language server for an editor',
    examples: [['--strict', 'Also mark links that need tolerant matching']],
    options: [...FINDING_FILES, 'stdio', 'strict', 'baseline', ...MEASURING],
    startsWithoutConfig: true,
    run: async ({ flags }) => (await import('../lsp/server.ts')).serveLanguage(flags),
  },

  mcp: {
    summary: 'Serve a coding agent, by the Model Context Protocol',
    examples: [['', 'Serve the project in this folder, on standard input and output']],
    options: [...FINDING_FILES, 'strict', 'baseline', 'require', 'passing', 'fail-under', ...MEASURING],
    startsWithoutConfig: true,
    run: async ({ flags }) => {
      await (await import('../mcp/server.ts')).serveAgents(flags);
      return CLEAN;
    },
  },

  completion: {
    summary: 'Print a completion script for bash or zsh',
    operands: { usage: '', least: 0, most: 0 },
    examples: [['>> ~/.bashrc', 'Install it']],
    options: [],
    startsWithoutConfig: true,
    run: async () => (await import('./run-completion.ts')).runCompletion(),
  },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof COMMANDS;

export const COMMAND_NAMES = Object.keys(COMMANDS) as CommandName[];

export function isCommandName(word: string): word is CommandName {
  return Object.hasOwn(COMMANDS, word);
}

export function commandNamed(name: CommandName): Command {
  return COMMANDS[name];
}
