import { browsing, inChromium } from '../support/browsing.js';
import { lines, paragraphs } from '../support/documents.js';
import { project } from '../support/project.js';

const SPEC = paragraphs('# Shop', '## Cart', 'It adds 2.', '## Login', 'It locks.', '## الشحن', 'يعمل');

inChromium('how the sections stand', () => {
  let site;
  const tab = browsing(() => site.path('html'));

  beforeAll(() => {
    site = project({
      'specs/A.md': SPEC,
      't/a.t': lines('# L<A/Cart/adds>', "ok 1, 'adds';", '# L<A/Login/locks>', "ok 0, 'locks';"),
      'a.tap': lines('1..2', 'ok 1 - adds', 'not ok 2 - locks'),
    });
    site.run('accept');
    site.write({ 'specs/A.md': SPEC.replace('2', '3').replace('locks', 'shuts') });
    site.run('--test-res', 'a.tap');
  });

  test('the filter keeps a section whose failing link broke, and counts as the summary does', async () => {
    const page = await tab.open('A.html?only=untested');
    expect(await page.locator('main h2:visible').allTextContents()).toEqual([
      expect.stringContaining('Login'),
      expect.stringContaining('الشحن'),
    ]);
    expect(await page.locator('.sl-summary').textContent()).toMatch(/1\/3.*2 of 3/);
  });

  test('a changed rule has its own sign, which is spoken too', async () => {
    const page = await tab.open('A.html');
    const sign = await page.locator('.sl-marked').evaluate((element) => getComputedStyle(element, '::before').content);
    expect(sign).toBe('"≠" / "rule changed"');
    expect(await tab.violations()).toEqual([]);
  });

  test('a count stands after a right-to-left title, and not inside its link', async () => {
    const page = await tab.open('index.html');
    const item = page.locator('.sl-largest li', { hasText: 'الشحن' });
    const [title, count] = [await item.locator('a').boundingBox(), await item.locator('.sl-muted').boundingBox()];
    expect(count.x).toBeGreaterThan(title.x + title.width - 1);
  });
});
