import { browsing, inChromium } from '../support/browsing.js';
import { lines, paragraphs } from '../support/documents.js';
import { project } from '../support/project.js';

const PHONE = { viewport: { width: 390, height: 800 } };
const PAPER = { viewport: { width: 700, height: 1000 } };
const LONG_WORD = 'long_'.repeat(60);

inChromium('how pages look', () => {
  let site;
  const tab = browsing(() => site.path('html'));

  beforeAll(() => {
    site = project({
      'specs/A.md': paragraphs(
        '# A',
        '## Limits of a rather long title',
        `A server MUST refuse \`${LONG_WORD}\` at once.`,
        `    ${LONG_WORD}`,
        `| a |\n|---|\n| \`${LONG_WORD}\` |`,
        '![a line](line.svg)',
      ),
      'specs/line.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><path d="M0 0h9v1h-9z"/></svg>',
      'specs/Retry.md': paragraphs(
        '# Retry',
        'HTTP يجب على العميل الانتظار.',
        '- על הלקוח לחכות',
        'The word שלום is one.',
      ),
      't/a.t': lines(
        '# L<A/Limits of a rather long title/"MUST refuse">',
        `ok '${LONG_WORD}';`,
        "ok 'a\rb\x85c';",
        'ok 4;',
      ),
    });
    site.run();
  });

  const rightEdgeOf = (selector) =>
    tab.page.locator(selector).evaluateAll((all) => Math.max(...all.map((one) => one.getBoundingClientRect().right)));

  test('a phone shows all of each requirement', async () => {
    await tab.open('requirements.html', PHONE);
    expect(await rightEdgeOf('td')).toBeLessThanOrEqual(PHONE.viewport.width);
  });

  test('no long line makes a printed page wider than its paper', async () => {
    const page = await tab.open('A.html#snippet-t/a.t-1', PAPER);
    await page.locator('.sl-wraps').waitFor();
    await page.emulateMedia({ media: 'print' });
    expect(await rightEdgeOf('main code')).toBeLessThanOrEqual(PAPER.viewport.width);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PAPER.viewport.width);
  });

  test('a transparent image has a light ground in dark mode', async () => {
    const page = await tab.open('A.html', { colorScheme: 'dark' });
    const ground = await page.locator('img').evaluate((image) => getComputedStyle(image).backgroundColor);
    expect(ground).toBe('rgb(255, 255, 255)');
  });

  test('a paragraph starts on the side that most of its words do', async () => {
    const page = await tab.open('Retry.html');
    const sides = await page.locator('.sl-section p').evaluateAll((all) =>
      all.map((paragraph) => {
        const firstLetter = new Range();
        firstLetter.setStart(paragraph.firstChild, 0);
        firstLetter.setEnd(paragraph.firstChild, 1);
        const { left, width } = paragraph.getBoundingClientRect();
        return firstLetter.getBoundingClientRect().left > left + width / 2 ? 'right' : 'left';
      }),
    );
    expect(sides).toEqual(['right', 'right', 'left']);
    expect(await tab.violations()).toEqual([]);
  });

  test('control characters are shown, and leave each line beside its number', async () => {
    const page = await tab.open('A.html#snippet-t/a.t-1');
    const [numbers, code] = [page.locator('.sl-gutter'), page.locator('.sl-listing pre').last()];
    await code.waitFor();
    expect((await code.innerText()).split('\n')[2]).toBe("ok 'a␍b⟨U+0085⟩c';");
    expect((await code.boundingBox()).height).toBeCloseTo((await numbers.boundingBox()).height, 0);
  });
});
