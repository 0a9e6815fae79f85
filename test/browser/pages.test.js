import { browsing, inChromium } from '../support/browsing.js';
import { lines, paragraphs } from '../support/documents.js';
import { project } from '../support/project.js';

const FILLER = Array.from({ length: 60 }, (_, n) => `Filler number ${n}.`);

inChromium('in Chromium', () => {
  let site, page;
  const tab = browsing(() => site.path('html'));

  beforeAll(() => {
    site = project({
      'specs/A.pod': paragraphs(
        '=head1 TITLE',
        'Operators',
        '=head1 process',
        ...FILLER,
        '=head1 Comparing',
        'The C<< <=> >> operator orders numbers.',
        `    ${'wide '.repeat(60)}`,
        '=over',
        '=item chomp',
        'Trims.',
        '=back',
      ),
      'specs/Sub/B.md': paragraphs(
        '# Guide',
        'Gathering is lazy.',
        '| a | b |\n|---|---|\n| c | d |',
        'It MUST end. It MAY wait.',
        '```python\nreturn "a"\n```',
      ),
      't/a.t': lines(
        'use Test;',
        '# L<A/Comparing/orders>',
        "ok 1 <=> 2, 'less';",
        "ok 0, 'bad';",
        '# L<A/Compare>',
        'ok 1;',
      ),
      'a.tap': lines('1..3', 'ok 1 - less', 'not ok 2 - bad', 'ok 3'),
    });
    site.run('--test-res', 'a.tap', '--suggest', '--line-anchor');
  });

  async function open(name, options) {
    page = await tab.open(name, options);
  }
  const press = (name) => page.getByRole('button', { name }).click();
  const { violations } = tab;

  test.each([true, false])('a toggle opens and closes, with JavaScript %s', async (javaScriptEnabled) => {
    await open('A.html', { javaScriptEnabled });
    const [summary, code] = [page.locator('.sl-snippet summary'), page.locator('details code')];
    await summary.click();
    expect([await summary.innerText(), await code.isVisible()]).toEqual([
      expect.stringMatching(/^Hide the snippet from t\/a\.t/),
      true,
    ]);
    await summary.click();
    expect([await summary.innerText(), await code.isVisible()]).toEqual([
      expect.stringMatching(/^Show the snippet/),
      false,
    ]);
  });

  test('a permalink opens its snippet, which is highlighted and still the same text', async () => {
    await open('A.html#snippet-t/a.t-2');
    await page.locator('details[open] code span').first().waitFor();
    expect(await page.locator('details code').textContent()).toBe(
      lines('# L<A/Comparing/orders>', "ok 1 <=> 2, 'less';", "ok 0, 'bad';"),
    );
    const summary = page.locator('.sl-snippet summary');
    expect(await page.getByText('Permalink').getAttribute('href')).toBe(`#${await summary.getAttribute('id')}`);
    expect(await tab.sees(summary)).toBe(true);
  });

  test('an open snippet marks its keyphrases, until it closes', async () => {
    await open('A.html#snippet-t/a.t-2');
    const marks = page.locator('.sl-keyphrase');
    expect(await marks.textContent()).toBe('orders');
    await page.getByText('Hide the snippet').click();
    await marks.waitFor({ state: 'detached' });
    expect(await page.locator('main').textContent()).toContain('operator orders numbers');
  });

  test('code in a spec is highlighted, and still the same text', async () => {
    await open('Sub/B.html');
    await page.locator('pre span', { hasText: /^return$/ }).waitFor();
    expect((await page.locator('pre').textContent()).trim()).toBe('return "a"');
  });

  test('the requirements can be filtered, and lead to their place', async () => {
    await open('requirements.html');
    await page.getByLabel('Level').selectOption('MAY');
    const rows = page.locator('tbody tr:visible');
    expect(await rows.allTextContents()).toEqual([expect.stringContaining('It MAY wait.')]);
    await rows.getByRole('link').click();
    expect(await page.locator(':target').textContent()).toBe('It MAY wait.');
  });

  test('open all, and close all', async () => {
    await open('A.html');
    await press('Open all');
    expect(await page.locator('details[open]').count()).toBe(1);
    await press('Close all');
    expect(await page.locator('details[open]').count()).toBe(0);
  });

  test('the filter leaves only untested sections', async () => {
    await open('A.html');
    await press('Only sections with no linked test');
    expect(await page.locator('main h2:visible').allTextContents()).toEqual(['process']);
    await press('Only sections with no linked test');
    expect(await page.locator('main h2:visible').count()).toBe(3);
  });

  test('the copy button gives a link that resolves to its paragraph', async () => {
    await open('A.html', { permissions: ['clipboard-read', 'clipboard-write'] });
    await page.locator('p', { hasText: 'Filler number 7.' }).getByRole('button').click();
    await page.getByText('Copied').waitFor();
    site.write({ 'copied.t': `# ${await page.evaluate(() => navigator.clipboard.readText())}\nok 1;\n` });
    const [{ match, target }] = site.report('copied.t').links;
    expect([match, site.read(target.file).split('\n')[target.from - 1]]).toEqual(['exact', 'Filler number 7.']);
  });

  test.each([
    ['Sub/B.html', '<=>', 'A.html#Comparing~p'],
    ['index.html', 'gather', 'Sub/B.html#guide~p'],
  ])('from %s, a search for %s leads to %s', async (from, query, to) => {
    await open(from);
    await page.keyboard.press('/');
    await page.keyboard.insertText(query);
    await page.locator('dialog a').first().waitFor();
    expect(await violations()).toEqual([]);
    await page.keyboard.press('Enter');
    await page.waitForURL((url) => url.href.includes(to));
  });

  test("a requirement's button copies a link to its own words", async () => {
    await open('Sub/B.html', { permissions: ['clipboard-read', 'clipboard-write'] });
    await page.getByRole('button', { name: 'Copy a smartlink to this requirement' }).last().click();
    await page.getByText('Copied').waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^L<.*\/"It MAY wait\.?">$/);
  });

  test('the menu of documents fills when it opens, marks this one, and leads to another', async () => {
    await open('Sub/B.html');
    const menu = page.locator('.sl-documents');
    await menu.locator('summary').click();
    expect(await tab.sees(menu.locator('[aria-current=page]', { hasText: 'Guide' }))).toBe(true);
    expect(await violations()).toEqual([]);
    await menu.getByRole('link', { name: 'Operators' }).click();
    await page.waitForURL(tab.url('A.html'));
  });

  test('the overview sorts', async () => {
    await open('index.html');
    await press('Links');
    await press('Links');
    expect(await page.locator('tbody th a').allTextContents()).toEqual(['Sub::B', 'A']);
  });

  const VIEWS = [{ colorScheme: 'light' }, { colorScheme: 'dark', viewport: { width: 360, height: 700 } }];
  describe.each(VIEWS)('with %j', (view) => {
    test.each([
      'A.html#snippet-t/a.t-2',
      'Sub/B.html',
      'index.html',
      'stats.html',
      'index_C.html',
      'requirements.html',
    ])('%s has no violation, and fits', async (name) => {
      await open(name, view);
      if (name.includes('#')) await page.locator('details code span').first().waitFor();
      expect(await violations()).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
        page.viewportSize().width,
      );
    });
  });
});
