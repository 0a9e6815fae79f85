import { accept } from '../../src/jobs/accept.ts';
import { buildSite } from '../../src/jobs/build.ts';
import { browsing, inChromium } from '../support/browsing.js';
import { lines, paragraphs } from '../support/documents.js';
import { project } from '../support/project.js';

const FILLER = Array.from({ length: 60 }, (_, n) => `Filler number ${n}.`);
const SPEC = paragraphs(
  '# Retrying',
  '## Background',
  ...FILLER,
  '## Backoff',
  'Clients MUST wait twice as long after each failure.',
  '## Giving up',
  'Clients MUST stop after five attempts.',
  '## Logging',
  ...FILLER,
  'Servers MUST log each refused request, with its time and its sender.',
  '## Idempotency keys',
  `Clients SHOULD send the same key with each retry, as in ${'x'.repeat(80)}.`,
  '## Jitter',
  'Delays vary.',
);
const TESTS = {
  't/retry.t': lines(
    'use Test;',
    '# L<Retry/Backoff/"twice as long">',
    "is 4 + 2, 8, 'third wait';",
    '# L<Retry/Giving up/attempts>',
    "ok 1, 'stops';",
    '# L<Retry/Logging/"log each refused request">',
    "ok 1, 'logs';",
  ),
  't/jitter.t': lines('use Test;', '# L<Retry/Jitter>', 'ok 1;'),
  't/keys.t': lines('use Test;', "subtest 'Idempotency keys' => {", "    ok 1, 'sends the same key';", '}'),
};
const FAILED_RUN = lines(
  '1..3',
  'not ok 1 - third wait',
  "# Failed test 'third wait'",
  '# at t/retry.t line 3',
  "# expected: '8'",
  "#      got: '6'",
  'ok 2 - stops',
  'ok 3 - logs',
);
const PHONE = { colorScheme: 'dark', viewport: { width: 390, height: 800 } };

inChromium('what needs attention', () => {
  let site, page;
  const tab = browsing(() => site.path('html'));

  const openPage = async (name, options) => (page = await tab.open(name, options));
  const click = (name) => page.getByRole('link', { name }).first().click();
  const expectInView = async (locator) =>
    expect([String(locator), await tab.sees(locator)]).toEqual([String(locator), true]);

  async function expectAccessible() {
    expect(await tab.violations()).toEqual([]);
    const width = await page.evaluate(() => document.documentElement.scrollWidth);
    expect(width).toBeLessThanOrEqual(page.viewportSize().width);
  }

  beforeAll(async () => {
    const earlier = { sections: { tested: 0, total: 6 }, paragraphs: { tested: 0, total: 9 }, links: 0, broken: 0 };
    const history = JSON.stringify({ version: 1, days: [{ date: '2020-01-01', ...earlier }] });
    site = project({ 'specs/Retry.md': SPEC, ...TESTS, 'retry.tap': FAILED_RUN, 'history.json': history });
    await accept([], { root: site.root });
    site.write({ 'specs/Retry.md': SPEC.replace('five', 'three').replace('each refused', 'every refused') });
    const files = { testRes: site.path('retry.tap'), history: site.path('history.json') };
    await buildSite({ root: site.root, suggest: true, propose: true, ...files });
  });

  test.each([{}, PHONE])('the overview leads with what is wrong, with %j', async (view) => {
    await openPage('index.html', view);
    const figures = await page.getByRole('navigation', { name: 'What needs attention' }).getByRole('link').all();
    for (const figure of figures) await expectInView(figure);
    expect(await Promise.all(figures.map((figure) => figure.textContent()))).toEqual([
      'Failing 1 of 3 snippets',
      'Changed 1 of 4 links',
      'Broken 1 of 4 links',
      'Unsure 1 of 3 snippets',
      'No linked test 3 of 6 sections; the links to 1 broke',
    ]);
  });

  test.each([{}, PHONE])('two clicks reach the rule, the failing line and its message, with %j', async (view) => {
    await openPage('index.html', view);
    await click(/^Failing/);
    for (const text of ['wait twice as long', 't/retry.t:3', 'is 4 + 2, 8', "got: '6'"])
      await expectInView(page.getByText(text));
    await click('Retry: Backoff');
    await page.waitForURL(/Retry\.html/);
    await expectInView(page.getByText('after each failure'));
    await expectInView(page.locator('details[open]').getByText("got: '6'"));
    await expectInView(page.locator('details[open] code', { hasText: 'is 4 + 2, 8' }));
  });

  test('a changed rule shows its words marked up, and leads to the test to read again', async () => {
    await openPage('index.html');
    await click(/^Changed/);
    expect(await page.locator('main').locator('del, ins').allTextContents()).toEqual(['five', 'three']);
    await click('t/retry.t:4');
    await expectInView(page.locator('details[open] code', { hasText: 'stops' }));
  });

  test("a document's broken links offer repairs, which lead to their paragraphs", async () => {
    await openPage('Retry.html');
    await click('1 broken');
    await expectInView(page.getByRole('heading', { name: 'Retry 1' }));
    expect((await page.locator('del, ins').allTextContents()).slice(0, 2)).toEqual(['each', 'every']);
    expect(await page.locator('main').innerText()).not.toMatch(/\[-|\{\+/);
    await click(/^L<Retry\/Logging/);
    await page.waitForURL(/Retry\.html/);
    await expectInView(page.getByText('log every refused request'));
  });

  test('an unsure snippet says what is lacking', async () => {
    await openPage('index.html');
    await click(/^Unsure/);
    await expectInView(page.getByText('t/jitter.t:2: the results have nothing of its file'));
  });

  test('a section whose links broke stands apart from one with no linked test, which has its likely tests', async () => {
    await openPage('index.html');
    await click(/^No linked test/);
    const under = (heading) => page.locator(`h2:has-text("${heading}") + ul`).innerText();
    expect(await under('Their links broke')).toMatch(/^Retry: Logging[^]*1 link to it broke: t\/retry\.t:6$/);
    expect(await under('Retry')).toMatch(/^Retry: Background[^]*Idempotency keys[^]*Likely tests[^]*t\/keys\.t:2/);
    await click('Retry: Logging');
    await expectInView(page.getByText('its links broke'));
  });

  test('the overview draws the history, which rises from the first day to the last', async () => {
    await openPage('index.html#history');
    const drawing = page.getByRole('img', { name: /^Sections tested: 0% on 2020-01-01, and 50% on/ });
    await expectInView(drawing);
    const { width, height } = await drawing.boundingBox();
    const [start, end] = await drawing.locator('path:first-child').evaluate((path) => {
      const onScreen = (length) => path.getPointAtLength(length).matrixTransform(path.getScreenCTM());
      return [0, path.getTotalLength()].map(onScreen).map(({ x, y }) => ({ x, y }));
    });
    expect(Math.abs(end.x - start.x - width)).toBeLessThan(3);
    expect(Math.abs(start.y - end.y - height)).toBeLessThan(3);
    await page.getByText('as a table').click();
    await expectAccessible();
  });

  test('no part of a requirement is cut off at 390 px', async () => {
    await openPage('requirements.html', PHONE);
    const edges = await page
      .locator('td')
      .evaluateAll((cells) => cells.map((cell) => cell.getBoundingClientRect().right));
    expect(edges).toHaveLength(16);
    expect(Math.max(...edges)).toBeLessThanOrEqual(390);
    expect(await page.locator('tbody').innerText()).toMatch(
      /rule changed[^]*1 link to its section broke[^]*t\/keys\.t/,
    );
  });

  describe.each([{}, PHONE])('with %j', (view) => {
    test.each(['failing', 'changed', 'broken', 'unsure', 'untested'])(
      'the %s list is accessible, and fits',
      async (id) => {
        await openPage(`attention/${id}.html`, view);
        await expectAccessible();
      },
    );
  });

  test('a long list is turned page by page, and leads to a document on a later page', async () => {
    const gone = Array.from({ length: 250 }, (_, n) => `# L<A/Gone ${n}>\nok 1;\n# L<B/Gone ${n}>\nok 1;\n`);
    const long = project({ 'specs/A.md': '# A\n\nText.\n', 'specs/B.md': '# B\n\nText.\n', 't/a.t': gone.join('') });
    await buildSite({ root: long.root, outDir: site.path('html/long') });
    await openPage('long/B.html', PHONE);
    await click('250 broken');
    await expectInView(page.locator(':target'));
    await page.locator(':target').getByRole('link').click();
    await expectInView(page.getByText('L<B/Gone 0>'));
    await click('Next page');
    await expectInView(page.getByRole('heading', { name: 'B 250, continued' }));
    await expectAccessible();
  });
});
