import { accept } from '../../src/jobs/accept.ts';
import { buildSite } from '../../src/jobs/build.ts';
import { lines } from '../support/documents.js';
import { project } from '../support/project.js';

const SPEC = '# Login\n\nIt MUST lock after three tries.\n\nIt MUST greet in 2 seconds.\n\n# Other\n\nIt MUST end.\n';
const TEST = lines(
  'use Test;',
  '# L<A/Login/"three tries">',
  "ok 0, 'locks';",
  '# L<A/Login/"MUST greet">',
  "ok 1, 'greets';",
);
const TAP = lines('1..2', 'not ok 1 - locks', 'ok 2 - greets');

const made = (files) => project({ 'specs/A.md': SPEC, 't/a.t': TEST, 'a.tap': TAP, ...files });
const build = (site, options) => buildSite({ root: site.root, testRes: [site.path('a.tap')], ...options });
const textOf = (site, page) => site.read(`html/${page}`).replace(/<[^>]*>/g, '');

describe('a failure still counts when its link breaks', () => {
  test.each([
    ['keyphrases', 'A/Login/"five tries"', 'in-A'],
    ['section', 'A/Gone', 'elsewhere'],
    ['document', 'Nowhere/Login', undefined],
  ])('in its %s', async (_, link, anchor) => {
    const site = made({ 't/a.t': TEST.replace('A/Login/"three tries"', link) });
    await build(site, { history: site.path('history.json') });
    expect(textOf(site, 'index.html')).toContain('Linked tests passing50% ✓ 1 passed ✗ 1 failed');
    expect(JSON.parse(site.read('history.json')).days[0].results).toMatchObject({ passed: 1, failed: 1 });
    expect(textOf(site, 'A.html').includes('1 broken ✓ 1 passed ✗ 1 failed')).toBe(anchor !== undefined);
    expect(site.read('html/index.html').match(/failing\.html#([\w-]+)/)?.[1]).toBe(anchor);
  });

  test('and only once, if another link of its test resolves', async () => {
    const site = made({ 't/a.t': TEST.replace('# L<', '# L<A/Login/"five tries">\n# L<') });
    await build(site);
    expect(textOf(site, 'index.html')).toContain('Linked tests passing50%');
    expect(textOf(site, 'A.html')).not.toContain('2 failed');
  });

  test('and in the history, when its link is removed', async () => {
    const site = made({ 't/a.t': TEST.replace('# L<A/Login/"three tries">', '') });
    await build(site, { history: site.path('history.json') });
    expect(JSON.parse(site.read('history.json')).days[0].results.failed).toBe(1);
  });

  test('and its section has no linked test in every view', async () => {
    const site = made({ 't/a.t': TEST.replace('A/Login/"three tries"', 'A/Other/"gone"') });
    await build(site);
    expect(textOf(site, 'index.html')).toMatch(/Largest sections with no linked testA: Other/);
    expect(site.read('html/A.html').match(/data-state="failing" data-untested/g)).toHaveLength(2);
  });
});

test('no mark of a changed rule is green, until it is accepted', async () => {
  const site = made({ 'a.tap': TAP.replace('not ok', 'ok') });
  const marksOn = (page) => new Set(site.read(`html/${page}`).match(/sl-\w+ sl-(?:passing|outdated)/g));
  await accept([], { root: site.root });
  site.write({ 'specs/A.md': SPEC.replace('2 seconds', '9 seconds').replace('MUST lock', 'MUST unlock') });
  await build(site);
  expect(marksOn('A.html')).toEqual(new Set(['state', 'marked', 'requirement'].map((of) => `sl-${of} sl-outdated`)));
  for (const page of ['index.html', 'requirements.html']) expect([...marksOn(page)]).toEqual(['sl-state sl-outdated']);
  for (const page of ['index.html', 'A.html']) expect(site.read(`html/${page}`)).toContain('#in-A">≠ 2 changed');
  expect(textOf(site, 'requirements.html')).toContain('2 of 32 changed, 0 excused');
  expect(site.read('html/requirements.html')).toContain('data-standing="rule changed"');

  await accept([], { root: site.root });
  await build(site);
  expect([...marksOn('index.html')]).toEqual(['sl-state sl-passing']);
});

test.each([
  [
    'a skip',
    'a.tap',
    lines('1..2', 'ok 1 - locks # SKIP later', 'ok 2 - greets'),
    /2 of 31 with todo or skip, 1 passing,/,
  ],
  ['results that cannot be read', 'none.xml', '<testsuite><testcase', /none\.xml: .*2 of 32 not run,/],
])("the requirements' cards tell of %s", async (_, name, text, shown) => {
  const site = made({ [name]: text });
  await build(site, { testRes: [site.path(name)] });
  expect(textOf(site, 'requirements.html')).toMatch(shown);
});
