import { utimesSync } from 'node:fs';
import axe from 'axe-core';
import { startLasting } from '../../scripts/editor.js';
import { inChromium } from '../support/browsing.js';
import { launchChromium } from '../support/chromium.js';
import { lines, paragraphs } from '../support/documents.js';
import { project } from '../support/project.js';

const FILES = {
  'specs/Retry.md': paragraphs('# Backoff', 'Clients wait twice as long.', '# Jitter', 'Delays vary.'),
  't/retry.t': lines('use Test;', '# L<Retry/Backoff>', "ok 1, 'third wait';", "ok 1, 'stops';", "ok 1, 'logs';"),
  't/jitter.t': lines('# L<Retry/Jitter>', 'ok 1;'),
};

inChromium('the preview', () => {
  let browser, page, scratch, running;

  beforeAll(async () => (browser = await launchChromium()));
  afterAll(() => browser.close());
  afterEach(async () => {
    await page.context().close();
    await running.stop();
  });

  async function serve(files, flags = []) {
    scratch = project({ ...FILES, ...files });
    running = startLasting(scratch.root, ['serve', '--port', '0', ...flags]);
    const [address] = await running.until(() => /http:\/\/127\.0\.0\.1:\d+\//.exec(running.output));
    const permissions = ['clipboard-read', 'clipboard-write'];
    page = await (await browser.newContext({ viewport: { width: 390, height: 800 }, permissions })).newPage();
    await page.goto(address);
    return address;
  }

  async function expectInView(locator) {
    await locator.waitFor();
    const { y, height } = await locator.boundingBox();
    expect(y).toBeGreaterThanOrEqual(0);
    expect(Math.floor(y + height)).toBeLessThanOrEqual(page.viewportSize().height);
  }

  async function expectAccessible() {
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
    expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 100)}`))).toEqual([]);
  }

  test('it shows warnings, and the repair of the link that broke last, which mends it when pasted', async () => {
    const old = Array.from({ length: 6 }, (_, n) => `# L<Elsewhere${n}>\nok 1;\n`).join('');
    await serve({ 't/a-old.t': old, 't/empty.t': '# L<Retry/Jitter>\n' });
    await expectInView(page.getByText('6 broken links, 1 warning'));

    scratch.write({ 't/jitter.t': '# L<Retry/Jiter>\nok 1;\n' });
    await page.getByRole('link', { name: /^Broken 7/ }).waitFor();
    const panel = page.getByRole('complementary', { name: 'Preview' });
    await expectInView(panel.getByText('L<Retry/Jitter>', { exact: true }));
    expect(await panel.innerText()).toMatch(/All broken links\s+Warning: t\/empty\.t: line 1/);
    await expectAccessible();

    await panel.getByRole('button', { name: 'Copy' }).first().click();
    await panel.getByText('Copied').waitFor();
    scratch.write({ 't/jitter.t': `# ${await page.evaluate(() => navigator.clipboard.readText())}\nok 1;\n` });
    await page.getByText('6 broken links, 1 warning').waitFor();
  });

  test('it says when its server has stopped, until one runs again', async () => {
    const { port, href } = new URL('Retry.html', await serve());
    // The overview has the time of its build, and would still be reloading as the test ends.
    await page.goto(href);
    await running.stop();
    await expectInView(page.getByRole('alert').filter({ hasText: 'server has stopped' }));
    await expectAccessible();
    running = startLasting(scratch.root, ['serve', '--port', port]);
    await page.getByRole('alert').waitFor({ state: 'hidden' });
  });

  test('results that are being written are no failure, but a run that stays cut off is one', async () => {
    await serve({ 'retry.tap': '1..3\nnot ok 1 - third wait\nok 2 - stops\nok 3 - logs\n' }, [
      '--test-res',
      'retry.tap',
    ]);
    const shows = (figure) => page.getByRole('link', { name: figure }).waitFor();
    await shows(/^Failing 1/);

    scratch.write({ 'retry.tap': '1..3\nok 1 - third wait\n' });
    await shows(/^Failing unknown/);
    await page.getByRole('main').getByText('still being written').waitFor();
    scratch.write({ 'retry.tap': '1..3\nok 1 - third wait\nok 2 - stops\nok 3 - logs\n' });
    await shows(/^Failing 0/);

    scratch.write({ 'retry.tap': '1..3\nok 1 - third wait\n' });
    await shows(/^Failing unknown/);
    const someSecondsAgo = new Date(Date.now() - 7000);
    utimesSync(scratch.path('retry.tap'), someSecondsAgo, someSecondsAgo);
    await shows(/^Failing [1-9]/);
  });
});
