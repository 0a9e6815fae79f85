// A project in which every option has something to change, and a value for each option that takes one.

const spec = (wait) => `# Retrying

## Exponential backoff

Clients MUST ${wait} twice as long after each failure.

## Giving up, at last

Clients MUST stop after five attempts.

## Random jitter spreads the load

Clients SHOULD add random jitter to every delay.

## Logging

Servers MUST log each refused request.
`;

const TEST = `use Test;
# L<Spec/Exponential backoff/twice>
#?other todo 'not yet'
ok 1, 'waits';
subtest 'again' => {
    ok 1, 'again';
}
# L<Spec/exponential Backoff>
ok 1, 'tolerant';
# L<Spec/Giving up at last>
ok 1, 'known';
# L<Spec/Giving up. At last>
ok 1, 'new';
# L<Spec/Loging requests>
ok 1, 'unsure';
#= specs/Spec.md#logging
## Servers MUST log each refused request.
ok 1, 'cited';
`;

const unlinked = (name) => `use Test;
subtest 'Random jitter spreads the load' => {
    ok 1, 'Clients SHOULD add random jitter to every delay, says ${name}';
}
`;

const linked = (name) => `use Test;\n# L<Spec/Giving up at last>\n# L<Spec/Exponential backoff>\nok 1, '${name}';\n`;

const NAMED_TESTS = `#!/usr/bin/env node
// L<Spec/Exponential backoff/twice>
test.skip('waits', () => {});
test('Random jitter spreads the load', () => {});
`;

export const FILES = {
  'specs/Spec.md': spec('wait'),
  'other/Spec.md': `\n${spec('pause')}`,
  't/a.t': TEST,
  't/none.t': unlinked('none'),
  't/excluded.t': `${unlinked('excluded')}${linked('excluded')}`,
  't/named.t': NAMED_TESTS,
  't/b.x': `#!perl\n${TEST}`,
  't/none.x': `#!perl\n${unlinked('x')}`,
  't/excluded.x': `#!perl\n${unlinked('x')}${linked('x')}`,
  'more/a.t': `\n${TEST}`,
  'more/none.t': unlinked('more'),
  'more/excluded.t': `${unlinked('more')}${linked('more')}`,
  'more/b.x': `#!perl\n\n${TEST}`,
  'results.tap': `t/a.t .. \n1..1\nnot ok 1 - waits\n`,
  'known.json': JSON.stringify({ version: 1, broken: [{ file: 't/a.t', link: 'L<Spec/Giving up at last>' }] }),
  'other.json': JSON.stringify({ exclude: ['none.*'], tests: ['t', 'more'] }),
  'html/index.html': 'made by hand',
  'site/index.html': 'made by hand',
};

/** The same files at the last commit. */
export const EARLIER_FILES = { 'specs/Spec.md': spec('sleep'), 'other/Spec.md': `\n${spec('sleep')}` };

export const OPERANDS = {
  diff: ['HEAD'],
  link: ['t/excluded.t:2', 'L<Spec/Logging>'],
  resolve: ['L<Spec/Exponential backoff/twice>'],
  show: ['specs/Spec.md'],
};

export const SAMPLES = {
  dir: ['more'],
  specs: ['other'],
  ext: ['x'],
  exclude: ['excluded.*'],
  snippets: ['test'],
  config: ['other.json'],
  format: ['json'],
  baseline: ['known.json'],
  since: ['HEAD'],
  'test-res': ['results.tap'],
  'fail-under': ['100'],
  require: ['must'],
  'ignore-section': ['Random jitter spreads the load'],
  impl: ['rakudo'],
  'out-dir': ['site'],
  history: ['history.json'],
  css: ['more.css'],
  'source-url': ['https://example.org/{file}'],
  version: ['r1'],
  'base-url': ['https://example.org/'],
  port: ['1'],
  resolve: OPERANDS.resolve,
};

export const argsFor = (name) => [`--${name}`, ...(SAMPLES[name] ?? [])];

/** For each command, the options that find nothing to change in this project. */
export const UNSEEN = {
  init: ['duvet'],
  check: ['all'],
  build: ['prune'],
  fix: ['snippets', 'duvet', 'suggest'],
  accept: ['snippets'],
  diff: ['quiet'],
  link: ['duvet', 'config'],
  show: ['quiet'],
  resolve: ['exclude', 'duvet', 'quiet', 'ignore-section'],
};
