import { browsing, inChromium } from '../support/browsing.js';
import { lines, paragraphs } from '../support/documents.js';
import { project } from '../support/project.js';

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
// Each is far taller than the browser guesses before it has laid it out.
const part = (number) => [`## Part ${number}`, ...times(60, (n) => `Filler ${number}.${n} goes here.`)];

const SPEC = paragraphs(
  '# Long',
  ...times(5, part).flat(),
  'You define a thing, but only when it is due.',
  'All is well, but when you\ndefine a macro it is not.',
  'See `R<=>` and `infix:<=>`, or zip with Z and Z again: Z.',
  '`infix:«<=>»`, the order operator',
  '`infix:<Z>`, the zip operator',
  ['```', ...times(120, (n) => `line(${n})`), 'needle()', '```'].join('\n'),
  'The Café is open.',
  'A nai\u0308ve reader.',
  'يَجِبُ أن يعمل',
  'See door.locks for this.',
  'r[door.locks.twice]\nThe key turns again.',
  'r[door.locks]\nThe key turns once.',
  '## Rules',
  'The client MUST wait. It MAY retry.',
  ...part(5),
);

inChromium("finding and keeping one's place", () => {
  let site;
  const tab = browsing(() => site.path('html'));

  beforeAll(() => {
    site = project({
      'specs/Long.md': SPEC,
      'specs/Big.md': paragraphs('# Big', ...times(3, part).flat()),
      't/deep/order.t': lines('# L<Long/Part 3/"Filler 3.50">', ...times(90, () => '# aside'), "ok 0, 'ordered';"),
      't/other.t': lines('# L<Long/Rules/"MUST wait">', 'ok 1;'),
      't/bare.t': 'ok 1;\n',
      't/many.t': lines(...times(2001, (n) => `# L<Big/Part ${n % 3}/"Filler ${n % 3}.${n % 60} ">\nok ${n};`)),
      'tap/t/deep/order.t': lines('1..1', 'not ok 1 - ordered'),
    });
    site.write({ 'moved/specs/Long.md': SPEC.replace('Part 2', 'Second').replace('Filler 3.50', 'Changed') });
    site.run('--test-res', 'tap');
    site.run('--specs', 'moved/specs', '--out-dir', 'html/moved', 't/other.t');
  });

  const text = (words) => tab.page.locator('main').getByText(words);
  const topOf = async (locator) => (await tab.settle(), (await locator.boundingBox()).y);

  async function search(query) {
    await tab.page.keyboard.press('/');
    await tab.page.keyboard.insertText(query);
    await tab.page.getByText(/^Results:|^Nothing found/).waitFor();
    return tab.page.locator('dialog a');
  }

  async function addressOf(words) {
    const link = text(words).getByRole('link', { name: /^The address/ });
    return link.getAttribute('href');
  }

  test('the same text is in view after a reload, and after Back from another page or from a jump', async () => {
    const page = await tab.open('Long.html');
    await page.getByRole('link', { name: 'Part 3' }).click();
    await tab.settle();
    await page.getByText('Show the snippet from t/deep').click();
    const paragraph = text('Filler 3.50 goes');
    await paragraph.evaluate((element) => element.scrollIntoView());
    const before = await topOf(paragraph);
    const ways = [
      () => page.reload(),
      () => page.goto(tab.url('stats.html')).then(() => page.goBack()),
      () =>
        page
          .getByRole('link', { name: 'Part 1' })
          .click()
          .then(tab.settle)
          .then(() => page.goBack()),
    ];
    for (const leaveAndReturn of ways) {
      await leaveAndReturn();
      expect(Math.abs((await topOf(paragraph)) - before)).toBeLessThan(3);
      expect(await tab.sees(paragraph)).toBe(true);
      expect(await tab.sees(page.getByText('Hide the snippet from t/deep'))).toBe(true);
    }
  });

  test('an address outlasts a new heading, and falls back to its section once its words have changed', async () => {
    const page = await tab.open('Long.html');
    const [kept, changed] = [await addressOf('Filler 2.50 goes'), await addressOf('Filler 3.50 goes')];
    await page.goto(tab.url(`moved/Long.html${kept}`));
    expect(await tab.sees(text('Filler 2.50 goes'))).toBe(true);
    await page.goto(tab.url(`moved/Long.html${changed}`));
    expect(await tab.sees(page.getByRole('heading', { name: 'Part 3' }))).toBe(true);
    expect(await tab.sees(text('has changed or is gone'))).toBe(true);
  });

  test.each([
    ['but when you define a', 'All is well', 'but when you\ndefine a'],
    ['macro well', 'All is well', 'well'],
    ['<=>', 'the order operator', '<=>'],
    ['Z', 'the zip operator', 'Z'],
    ['cafe', 'is open', 'Café'],
    ['open CAFÈ', 'is open', 'Café'],
    ['naïve', 'reader', 'nai\u0308ve'],
    ['يجب', 'أن يعمل', 'يَجِبُ'],
    ['needle', 'line(119)', 'needle'],
  ])('the first hit for %s is in view and marked', async (query, words, marked) => {
    const page = await tab.open('index.html');
    await search(query);
    await page.keyboard.press('Enter');
    const mark = page.locator('.sl-target .sl-found').first();
    expect(await tab.sees(mark)).toBe(true);
    expect(await mark.textContent()).toBe(marked);
    expect(await page.locator('.sl-target').textContent()).toContain(words);
  });

  test('a rule is found by its id, before what mentions it and before longer ids', async () => {
    const page = await tab.open('index.html');
    const hits = await search('door.locks');
    expect(await hits.locator('.sl-excerpt').allTextContents()).toEqual([
      'door.locks The key turns once.',
      'See door.locks for this.',
      'door.locks.twice The key turns again.',
    ]);
    await page.keyboard.press('Enter');
    await page.waitForURL(/#door\.locks$/);
    expect(await tab.sees(text('The key turns once.'))).toBe(true);
  });

  test('quotes ask for a phrase, and hits that are left out are counted and can be shown', async () => {
    const page = await tab.open('Long.html');
    expect(await (await search('when you define')).count()).toBe(2);
    await page.reload();
    expect(await (await search('"when you define"')).count()).toBe(1);
    await page.reload();
    const hits = await search('filler');
    expect(await page.locator('dialog').getByRole('status').textContent()).toContain('the first 40 of 540');
    expect(await tab.violations()).toEqual([]);
    await page.getByRole('button', { name: 'Show more' }).click();
    await hits.nth(79).waitFor();
    expect(await hits.count()).toBe(80);
  });

  test('a test file is found by name, and its link opens the snippet at its failure, under its rule', async () => {
    const page = await tab.open('Long.html');
    await search('order.t');
    await page.keyboard.press('Enter');
    await page.waitForURL(/stats/);
    const entry = page.locator('.sl-target');
    expect([await tab.sees(entry), await entry.textContent()]).toEqual([
      true,
      expect.stringMatching(/^t\/deep\/order/),
    ]);
    await entry.getByRole('link').click();
    await page.waitForURL(/Long/);
    for (const seen of [text('Filler 3.50 goes'), text('Failed at line 92'), page.locator('.sl-gutter .sl-is-failed')])
      expect(await tab.sees(seen)).toBe(true);
  });

  test('the filters of links and requirements are in the URL, and right after Back', async () => {
    const page = await tab.open('stats.html');
    const files = page.locator('[id^="file-"]:visible > b');
    await page.getByLabel('Filter').pressSequentially('t/oth');
    await page.waitForURL(/\?filter=t%2Foth$/);
    await page.getByRole('link', { name: 'Long: Rules' }).click();
    await page.waitForURL(/Long/);
    await page.goBack();
    expect([await page.getByLabel('Filter').inputValue(), await files.allTextContents()]).toEqual([
      't/oth',
      ['t/other.t'],
    ]);

    await page.goto(tab.url('requirements.html'));
    await page.getByLabel('Level').selectOption('MAY');
    await page.locator('tbody a:visible').click();
    await page.waitForURL(/Long/);
    expect(await tab.sees(text('It MAY retry.'))).toBe(true);
    await page.goBack();
    expect(page.url()).toMatch(/\?level=MAY$/);
    expect(await page.getByLabel('Level').inputValue()).toBe('MAY');
    expect(await page.locator('tbody tr:visible').allTextContents()).toEqual([expect.stringContaining('It MAY')]);
  });

  test('a link into a section that the filter hides lifts the filter, and Back sets it again', async () => {
    const page = await tab.open('Long.html?only=untested');
    const rules = page.getByRole('heading', { name: 'Rules' });
    expect(await rules.isVisible()).toBe(false);
    await page.goto(tab.url('Long.html?only=untested#rules'));
    expect(await tab.sees(rules)).toBe(true);
    await page.goBack();
    await rules.waitFor({ state: 'hidden' });
    expect(page.url()).toMatch(/\?only=untested$/);
  });

  test('a page with too many snippets loads them on demand, by a click, an address or a reload', async () => {
    expect(site.read('html/Big.html')).not.toContain('ok 2000;');
    const page = await tab.open('Big.html#snippet-t/many.t-4001');
    expect(await tab.sees(page.locator('.sl-target code', { hasText: 'ok 2000;' }))).toBe(true);
    await page.reload();
    expect(await tab.sees(page.locator('.sl-target code', { hasText: 'ok 2000;' }))).toBe(true);
    await page
      .getByText(/^Show \d+ snippets/)
      .first()
      .click();
    await page.getByText('Show the snippet from t/many.t (line 1 ~').click();
    expect(await tab.sees(page.locator('code', { hasText: 'ok 0;' }))).toBe(true);
    expect(await tab.violations()).toEqual([]);
  });
});
