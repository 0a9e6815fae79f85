import { utimesSync } from 'node:fs';
import { check } from '../../src/jobs/check.ts';
import { isOlder } from '../../src/results/age.ts';
import { diskAt } from '../../src/workspace/disk.ts';
import { MemoryWorkspace } from '../../src/workspace/memory.ts';
import { project } from '../support/project.js';
import { junit, reportOn, SPEC } from './support.js';

const MINUTE = 60_000;
const day = (number) => new Date(Date.UTC(2020, 0, number));
const TEST = "// L<S/A>\nit('a', () => {});\n";
const PASS = '<testcase file="a.js" name="a"/>';

test.each([
  [{ savedAt: 0 }, { at: MINUTE, isCommitted: false }, false],
  [{ savedAt: 0 }, { at: MINUTE + 1 }, true],
  [{ savedAt: 0 }, undefined, false],
  [{ startedAt: 0 }, { at: 2 * MINUTE, isCommitted: false }, false],
  [{ startedAt: 0 }, { at: 2 * MINUTE, isCommitted: true }, true],
  [{}, { at: 2 * MINUTE, isCommitted: true }, false],
])('that the run %j is older than the change %j is %s', (run, change, expected) => {
  expect(isOlder(run, change)).toBe(expected);
});

test('results with no date get one note, and lose nothing', async () => {
  const times = { 'runs/1.xml': undefined, 'runs/2.xml': 1000 };
  const { links, problems } = await reportOn(
    { 'a.js': TEST, 'runs/1.xml': junit(PASS), 'runs/2.xml': junit(PASS) },
    { times },
  );
  expect([links[0].state, problems]).toMatchObject(['passing', [{ rule: 'undated-results' }]]);
});

/** Days are those of January 2020. */
async function stateWith({ committed, edited, written, saved, stamped }) {
  const scratch = project({ ...SPEC, 'test/a.js': TEST });
  if (committed) {
    scratch.git('init', '-q');
    scratch.git('add', '-A');
    const date = day(committed).toISOString();
    const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.org'];
    scratch.spawn('git', [...identity, 'commit', '-qm', 'one'], { env: { ...process.env, GIT_COMMITTER_DATE: date } });
    scratch.commit('two', { 'notes.txt': '' });
  }
  const timestamp = stamped ? ` timestamp="${day(stamped).toISOString()}"` : '';
  scratch.write({ 'r.xml': `<testsuite${timestamp}>${PASS}</testsuite>`, 'test/a.js': TEST + (edited ? '\n' : '') });
  utimesSync(scratch.path('test/a.js'), day(written), day(written));
  utimesSync(scratch.path('r.xml'), day(saved), day(saved));
  const options = {
    root: scratch.root,
    tests: [scratch.path('test')],
    ext: ['js'],
    testRes: scratch.path('r.xml'),
  };
  const { links, problems } = await check({ ...options, coverage: true });
  return [links[0].state, ...problems.map(({ rule }) => rule)].join(' ');
}

test.each([
  ['written before the run', { written: 2, saved: 3 }, 'passing'],
  ['written after the run', { written: 4, saved: 3 }, 'unsure stale-results'],
  ['checked out after the run', { committed: 2, written: 4, saved: 3 }, 'passing'],
  ['committed after the run, but written before', { written: 2, stamped: 3, saved: 3, committed: 4 }, 'passing'],
  ['committed after the run', { saved: 3, committed: 4, written: 5 }, 'unsure stale-results'],
  ['edited since its commit', { committed: 2, saved: 3, edited: true, written: 4 }, 'unsure stale-results'],
  [
    'committed after a run that was copied later',
    { stamped: 2, committed: 3, written: 4, saved: 5 },
    'unsure stale-results',
  ],
  ['copied with its run, outside git', { stamped: 2, written: 4, saved: 4 }, 'passing'],
])('a test that was %s', async (_, days, expected) => {
  expect(await stateWith(days)).toBe(expected);
});

test("an editor's buffer is as old as its file until it is edited", async () => {
  const scratch = project({ 'a.js': TEST });
  utimesSync(scratch.path('a.js'), day(2), day(2));
  const workspace = new MemoryWorkspace(diskAt(scratch.root));
  workspace.set('a.js', TEST);
  expect(await workspace.timeOf('a.js')).toEqual({ at: day(2).getTime(), isOnDisk: true });
  workspace.set('a.js', '');
  const { at, isOnDisk } = await workspace.timeOf('a.js');
  expect([at > day(3).getTime(), isOnDisk]).toEqual([true, false]);
});
