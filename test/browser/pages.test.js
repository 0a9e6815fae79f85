import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { findChromium, launchChromium } from '../support/chromium.js';
import { lines, paragraphs } from '../support/documents.js';
import { project } from '../support/project.js';

const FILLER = Array.from({ length: 60 }, (_, n) => `Filler number ${n}.`);

(findChromium() ? describe : describe.skip)('in Chromium', () => {
  let browser, site, page, errors;

  beforeAll(async () => {
    site = project({
      'specs/A.pod': paragraphs(
        '=head1 TITLE',
        'Operators',
        '=head1 Untested',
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
    browser = await launchChromium();
  });
  afterAll(() => browser.close());
  afterEach(async () => {
    await page.context().close();
    expect(errors).toEqual([]);
  });

  async function open(name, options) {
    page = await (await browser.newContext(options)).newPage();
    errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('request', (request) => request.url().startsWith('file:') || errors.push(request.url()));
    await page.goto(`${pathToFileURL(site.path('html'))}/${name}`);
  }
  const press = (name) => page.getByRole('button', { name }).click();
  const violations = async () => {
    await page.evaluate(axe.source);
    const found = await page.evaluate(() => window.axe.run({ preload: false }));
    return found.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 100)}`));
  };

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
    expect(await page.getByText('Permalink').getAttribute('href')).toBe('#snippet-t/a.t-2');
    expect((await page.locator('.sl-snippet summary').boundingBox()).y).toBeLessThan(page.viewportSize().height);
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
    await press('Only untested sections');
    expect(await page.locator('main h2:visible').allTextContents()).toEqual(['Untested']);
    await press('Only untested sections');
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
    ['Sub/B.html', '<=>', 'A.html#Comparing'],
    ['index.html', 'gather', 'Sub/B.html#guide'],
  ])('from %s, a search for %s leads to %s', async (from, query, to) => {
    await open(from);
    await page.keyboard.press('/');
    await page.keyboard.insertText(query);
    await page.locator('dialog a').first().waitFor();
    expect(await violations()).toEqual([]);
    await page.keyboard.press('Enter');
    await page.waitForURL((url) => url.href.endsWith(to));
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
