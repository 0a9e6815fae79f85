import { readFileSync, statSync } from 'node:fs';
import { buildSite } from '../../src/jobs/build.ts';
import { runIn } from '../support/in-process.js';
import { project } from '../support/project.js';

const FILES = {
  'specs/A.md': '# One\n\nFirst.\n\n# Two\n\nSecond.\n',
  'specs/B.md': '# Three\n\nThird.\n',
  't/a.t': '# L<A/One/First>\nok 1;\n',
};
const VERSION_1 = readFileSync(new URL('fixtures/version-1.json', import.meta.url), 'utf8');

function buildAt(made, time, file = 'history.json') {
  process.env.SOURCE_DATE_EPOCH = String(Date.parse(time) / 1000);
  return buildSite({ root: made.root, history: made.path(file) });
}
afterEach(() => delete process.env.SOURCE_DATE_EPOCH);

const daysIn = (made, file = 'history.json') => JSON.parse(made.read(file)).days;

test('a day has one row, from its last build, and the rows are in the order of their dates', async () => {
  const made = project(FILES);
  await buildAt(made, '2026-03-02T01:00Z');
  made.write({ 't/b.t': '# L<A/Two>\nok 1;\n# L<A/Gone>\nok 1;\n' });
  await buildAt(made, '2026-03-02T23:59Z');
  made.remove('t/b.t');
  await buildAt(made, '2026-02-27T12:00Z');
  const paragraphs = { tested: 1, total: 3 };
  expect(JSON.parse(made.read('history.json'))).toEqual({
    version: 1,
    days: [
      { date: '2026-02-27', sections: { tested: 1, total: 3 }, paragraphs, links: 1, broken: 0 },
      { date: '2026-03-02', sections: { tested: 2, total: 3 }, paragraphs, links: 3, broken: 1 },
    ],
  });
});

test('a file of version 1 opens, is drawn, and keeps its rows as they are', async () => {
  const made = project({ ...FILES, 'history.json': VERSION_1 });
  await buildAt(made, '2026-02-01T00:00Z');
  expect(made.read('history.json')).toContain(VERSION_1.slice(0, VERSION_1.lastIndexOf('\n  ]')));
  expect(daysIn(made)).toHaveLength(3);
  const overview = made.read('html/index.html');
  expect(overview).toContain('Sections tested: 25% on 2026-01-30, and 33.3% on 2026-02-01');
  expect(overview).toContain('Failed tests: 7 on 2026-01-31, and 7 on 2026-01-31');
});

test('a day without results is a gap in the line of failures, and an old figure has its date', async () => {
  const [without, withResults] = JSON.parse(VERSION_1).days;
  const days = [withResults, without, withResults].map((day, n) => ({ ...day, date: `2026-01-0${n + 1}` }));
  const made = project({ ...FILES, 'history.json': JSON.stringify({ version: 1, days }) });
  await buildAt(made, '2026-02-01T00:00Z');
  const chart = made.read('html/index.html').split('<figcaption>Failed tests')[1];
  expect(chart).toMatch(/<path d="M0,\d+M1000,\d+"/);
  expect(chart).toMatch(/^ <b>7<\/b><span[^>]*> on 2026-01-03/);
});

test('keys that it does not know are kept', async () => {
  const data = JSON.parse(VERSION_1);
  data.days[0].note = 'release';
  const made = project({ ...FILES, 'history.json': JSON.stringify({ ...data, project: 'x' }) });
  await buildAt(made, '2026-02-01T00:00Z');
  expect(JSON.parse(made.read('history.json'))).toMatchObject({ project: 'x', days: [{ note: 'release' }, {}, {}] });
});

test.each([
  [VERSION_1.slice(0, 150), /history\.json: .*not valid JSON/],
  [VERSION_1.replace('"version": 1', '"version": 2'), /format version 2, from a newer smartlinks/],
  [VERSION_1.replace('2026-01-31', '2026-02-31'), /day 2 lacks a date or a figure/],
  [VERSION_1.replace('"links":3', '"links":"3"'), /day 1 lacks a date or a figure/],
  ['{"version": 1, "broken": []}', /is no history of coverage/],
])('a file that it cannot read whole is refused, and stays (%#)', async (text, message) => {
  const made = project({ ...FILES, 'history.json': text });
  const { status, stderr } = await runIn(made.root, 'build', '--history', 'history.json');
  expect([status, stderr, made.read('history.json')]).toEqual([2, expect.stringMatching(message), text]);
});

test('in the output folder, it outlasts the pages that are pruned, and a build without the option', async () => {
  const made = project({ ...FILES, 'html/history.json': VERSION_1 });
  await buildAt(made, '2026-02-01T00:00Z', 'html/history.json');
  made.remove('specs/B.md');
  const { removed } = await buildSite({ root: made.root, prune: true });
  expect([removed, daysIn(made, 'html/history.json').length]).toEqual([['B.html'], 3]);
});

test('a build that cannot read all its input adds no row', async () => {
  const made = project({ ...FILES, 'history.json': VERSION_1 });
  const { status } = await runIn(made.root, 'build', '--history', 'history.json', '--test-res', 'gone.tap');
  expect([status, made.read('history.json')]).toEqual([2, VERSION_1]);
});

test('the same figures leave the file untouched, so that a watcher comes to rest', async () => {
  const made = project(FILES);
  await buildAt(made, '2026-02-01T00:00Z');
  const { ino } = statSync(made.path('history.json'));
  await buildAt(made, '2026-02-01T09:00Z');
  expect(statSync(made.path('history.json')).ino).toBe(ino);
});

test('a run that is killed while it writes the history leaves it whole, and the next run tidies up', () => {
  const killer = `
    const files = require('node:fs/promises');
    const { writeFile } = files;
    files.writeFile = async (file, text, options) => {
      const isHistory = String(text).includes('"days"');
      await writeFile(file, isHistory ? text.slice(0, 50) : text, options);
      if (isHistory) process.kill(process.pid, 'SIGKILL');
    };
    require('node:module').syncBuiltinESMExports();`;
  const made = project({ ...FILES, 'figures/history.json': VERSION_1, 'killer.cjs': killer });
  const build = () => made.run('build', '--history', 'figures/history.json');
  made.env = { NODE_OPTIONS: '--require ./killer.cjs' };
  expect([build().signal, made.read('figures/history.json')]).toEqual(['SIGKILL', VERSION_1]);
  made.env = {};
  expect(build().status).toBe(0);
  expect([daysIn(made, 'figures/history.json').length, made.list('figures')]).toEqual([3, ['history.json']]);
});
