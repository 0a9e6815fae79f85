import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { findChromium, launchChromium } from './chromium.js';

export const inChromium = findChromium() ? describe : describe.skip;

const FRAMES_TO_SETTLE = 16;

/** One browser for a file's tests, and a fresh tab for each. A test fails if its page has an error or leaves `file:`. */
export function browsing(siteFolder) {
  let browser, errors;
  const tab = {
    url: (name) => `${pathToFileURL(siteFolder())}/${name}`,
    async open(name, options) {
      tab.page = await (await browser.newContext(options)).newPage();
      tab.page.on('pageerror', (error) => errors.push(error.message));
      tab.page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
      tab.page.on('request', (request) => request.url().startsWith('file:') || errors.push(request.url()));
      await tab.page.goto(tab.url(name));
      return tab.page;
    },
    settle: () =>
      tab.page.evaluate(async (frames) => {
        for (let frame = 0; frame < frames; frame++) await new Promise(requestAnimationFrame);
      }, FRAMES_TO_SETTLE),
    /** Whether a reader sees the start of an element: it is painted, on the screen, and nothing covers it. */
    async sees(locator) {
      await locator.waitFor();
      await tab.settle();
      return locator.evaluate((element) => {
        const { left, top, width, height } = element.getClientRects()[0];
        return element.contains(document.elementFromPoint(left + width / 2, top + Math.min(height / 2, 10)));
      });
    },
    async violations() {
      await tab.page.evaluate(axe.source);
      const found = await tab.page.evaluate(() => window.axe.run({ preload: false }));
      return found.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 100)}`));
    },
  };
  beforeAll(async () => (browser = await launchChromium()));
  afterAll(() => browser.close());
  beforeEach(() => void (errors = []));
  afterEach(async () => {
    await tab.page?.context().close();
    expect(errors).toEqual([]);
  });
  return tab;
}
