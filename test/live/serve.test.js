import { renameSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { startLasting } from '../../scripts/editor.js';
import { findChromium, launchChromium } from '../support/chromium.js';
import { paragraphs } from '../support/documents.js';
import { project } from '../support/project.js';

const SPEC = paragraphs(
  '# Net',
  ...Array.from({ length: 40 }, (_, n) => `## Part ${n}\n\nRule ${n} holds.\n\n${'More words. '.repeat(60)}`),
);
const FILES = {
  'specs/net.md': SPEC,
  'specs/web.md': '# Web\n\nSee [a part](net.md#part-1).\n',
  't/a.t': '# L<net/Part 20/holds>\nok 1;\n',
  secret: 'x',
};

let scratch, running;
const start = (...flags) => (running = startLasting((scratch = project(FILES)).root, flags));
afterEach(async () => expect(await running.stop()).toBe(0));

async function serve() {
  start('--serve', '--port', '0');
  const [address] = await running.until(() => /http:\/\/127\.0\.0\.1:\d+\//.exec(running.output));
  await running.next(/rendered 2 pages/);
  return address;
}

function saveByRenaming(name, text) {
  writeFileSync(scratch.path(`${name}~`), text);
  renameSync(scratch.path(`${name}~`), scratch.path(name));
}

test('it serves nothing but the site, and only to this machine', async () => {
  const address = await serve();
  const status = (path, options) =>
    new Promise((done) =>
      request(address, { path, ...options }, (response) => done(response.resume().statusCode)).end(),
    );
  const answers = [
    status('/'),
    status('/net.html?a'),
    status('/../secret'),
    status('/specs/net.md'),
    status('/', { headers: { host: 'example.org' } }),
    status('/', { method: 'POST' }),
  ];
  expect(await Promise.all(answers)).toEqual([200, 200, 404, 404, 403, 405]);
  expect(scratch.has('html')).toBe(false);
  expect(scratch.run('--serve', '--port', new URL(address).port)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('in use'),
  });
});

test('only the pages that a change affects are rendered', async () => {
  const address = await serve();
  const page = async (name) => (await fetch(address + name)).text();
  const rendered = async (change) => (change(), (await running.next(/rendered ([1-9])/))[1]);
  expect(await rendered(() => saveByRenaming('specs/net.md', SPEC.replace('Rule 3', 'Law 3')))).toBe('1');
  expect(await rendered(() => scratch.write({ 't/new/b.t': '# L<web/Web>\nok 2;\n' }))).toBe('1');
  expect(await page('web.html')).toMatch(/t\/new\/b\.t[^]*net\.html#part-1/);
  expect(await rendered(() => saveByRenaming('specs/net.md', SPEC.replace('Part 1\n', 'First\n')))).toBe('2');
  expect(await page('web.html')).not.toContain('#part-1');
});

(findChromium() ? test : test.skip)(
  'an open page refreshes in its place, and shows an error until it is mended',
  async () => {
    const address = await serve();
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      await page.goto(`${address}net.html`);
      await page.locator('#part-20').evaluate((heading) => heading.scrollIntoView());
      await page.click('.sl-snippet summary');
      const top = async () => (await page.locator('#part-20').boundingBox()).y;
      const before = await top();
      scratch.write({
        'specs/net.md': SPEC.replace('Rule 20 holds', 'Rule 20 still holds').replace('Rule 2 ', 'New.\n\nRule 2 '),
        't/a.t': `\n${FILES['t/a.t']}`,
      });
      await page.getByText('Rule 20 still').waitFor();
      await page.locator('.sl-snippet[open][id$="-2"]').waitFor();
      await page.waitForFunction(
        (y) => Math.abs(document.getElementById('part-20').getBoundingClientRect().y - y) < 3,
        before,
      );

      scratch.write({ 'smartlinks.config.json': '{"<b>": 1}' });
      await page.getByRole('alert').filter({ hasText: 'unknown key "<b>"' }).waitFor();
      scratch.remove('smartlinks.config.json');
      await page.getByRole('alert').waitFor({ state: 'hidden' });
    } finally {
      await browser.close();
    }
  },
);

test('--watch builds again, to the last of a burst of changes', async () => {
  await start('--watch').next(/watching/);
  for (let turn = 0; turn <= 20; turn++) {
    scratch.write({ 'specs/web.md': `# Web\n\nTurn ${turn}.\n` });
    await new Promise((done) => setTimeout(done, 8));
  }
  await running.until(() => scratch.read('html/web.html').includes('Turn 20.'));
});

test('--watch --check reports a link as it breaks', async () => {
  await start('--watch', '--check').next(/0 broken/);
  scratch.remove('specs/net.md');
  await running.next(/document ``net'' not found/);
  expect(scratch.has('html')).toBe(false);
});

test('it tells of each broken link once, at the start and as it breaks, and when it is mended', async () => {
  scratch = project({ ...FILES, 't/b.t': '# L<web/Gone>\nok 1;\n' });
  running = startLasting(scratch.root, ['--serve', '--port', '0']);
  await running.next(/ERROR: t\/b\.t.*Gone[^]*1 broken/);

  scratch.write({ 't/b.t': '\n# L<web/Gone>\nok 1;\n', 'specs/net.md': SPEC.replace('Rule 20 holds', 'None') });
  const [told] = await running.next(/^[^]*2 broken/);
  expect(told).toContain('ERROR: t/a.t');
  expect(told).not.toContain('t/b.t');

  scratch.write({ 'specs/net.md': SPEC });
  await running.next(/t\/a\.t: L<net\/Part 20\/holds> is mended or gone[^]*1 broken/);
});

test.each([
  ['--serve', '--port', '0'],
  ['--watch', '--check'],
])('%s survives folders that are removed and made again', async (...flags) => {
  await start(...flags).next(/0 broken/);
  scratch.remove('specs');
  await running.next(/no folder of specs/);
  for (const folder of ['t', 'specs', '.']) {
    scratch.remove(folder);
    scratch.write({ ...FILES, 't/a.t': '# L<net/Gone>\nok 1;\n' });
    await running.next(/1 broken/);
    scratch.write({ 't/a.t': FILES['t/a.t'] });
    await running.next(/0 broken/);
  }
});
