import { symlinkSync } from 'node:fs';
import { openProject } from '../../src/jobs/open.ts';
import { snapshotAt } from '../../src/project/past.ts';
import { diskAt } from '../../src/workspace/disk.ts';
import { addSubmodule, LAYOUTS } from '../support/layouts.js';
import { project } from '../support/project.js';

const spec = (wait) => `# Retry\n\nA client waits ${wait} seconds.\n`;
const TEST = '# L<Spec/Retry/client>\nok 1;\n';

async function pastOf(scratch, revision, options = {}) {
  const today = await openProject(options, diskAt(scratch.root)).snapshot('all');
  return snapshotAt(today, revision, 'all');
}
const rulesIn = ({ snapshot }) => snapshot.verdicts.map(({ place }) => place?.paragraph.source.trim());
const filesIn = ({ snapshot }) => [...snapshot.matcher.documents, ...snapshot.tests].map(({ file }) => file);

test.each(Object.keys(LAYOUTS))('the earlier text is found with the specs %s', async (layout) => {
  const { scratch, before } = LAYOUTS[layout]({ 'Spec.md': spec('two') }, { 'Spec.md': spec('ten') }, TEST);
  const past = await pastOf(scratch, before);
  expect(past.snapshot.matcher.documents.map(({ text }) => text)).toEqual([spec('two')]);
  expect(past.problems).toEqual([]);
  expect(past.pathToday(past.snapshot.matcher.documents[0].file)).toBe('specs/Spec.md');
});

test('files that came since are left out, and those that went are there', async () => {
  const scratch = project();
  scratch.commit('Start', { 'specs/Spec.md': spec('two'), 'specs/Gone.md': '# Gone\n', 't/gone.t': TEST });
  scratch.git('rm', '-q', 'specs/Gone.md', 't/gone.t');
  scratch.write({ 'specs/New.md': '# Fresh\n', 't/new.t': 'ok;\n', 'xt/more.t': TEST });
  const past = await pastOf(scratch, 'HEAD', { tests: ['t', 'xt/more.t'] });
  expect(filesIn(past)).toEqual(['specs/Gone.md', 'specs/Spec.md', 't/gone.t']);
  expect(past.problems).toEqual([]);
});

test('a project that had neither specs nor tests was empty', async () => {
  const scratch = project();
  scratch.commit('Start', { 'README.md': '# Read me\n' });
  scratch.write({ 'specs/Spec.md': spec('two'), 't/a.t': TEST });
  expect(filesIn(await pastOf(scratch, 'HEAD'))).toEqual([]);
});

test('moved tests, and a spec that came from another folder, are followed', async () => {
  const scratch = project();
  scratch.commit('Start', { 'specs/Old.md': '# Old\n', 'notes/Spec.md': spec('two'), 'test/a.t': TEST });
  scratch.shell('git mv test t && git mv t/a.t t/b.t && git mv notes/Spec.md specs');
  const past = await pastOf(scratch, 'HEAD');
  expect(filesIn(past)).toEqual(['specs/Old.md', 'notes/Spec.md', 'test/a.t']);
  expect(filesIn(past).map(past.pathToday)).toEqual(['specs/Old.md', 'specs/Spec.md', 't/b.t']);
});

test("a revision that only the specs' checkout has goes with today's tests", async () => {
  const upstream = project();
  upstream.commit('Start', { 'Spec.md': spec('two') });
  upstream.git('tag', 'v1');
  upstream.commit('Wait longer', { 'Spec.md': spec('ten') });
  const scratch = project();
  scratch.commit('Start', { 't/a.t': TEST });
  addSubmodule(scratch, upstream, 'specs');
  expect(rulesIn(await pastOf(scratch, 'v1'))).toEqual(['A client waits two seconds.']);
});

test('a submodule that lacks its earlier commit is named', async () => {
  const scratch = project();
  scratch.commit('Start', { 't/a.t': TEST });
  scratch.git('update-index', '--add', '--cacheinfo', `160000,${'1'.repeat(40)},specs`);
  scratch.git('commit', '-qm', 'Pin the specs');
  const upstream = project();
  upstream.commit('Start', { 'Spec.md': spec('ten') });
  scratch.git('clone', '-q', upstream.root, 'specs');
  await expect(pastOf(scratch, 'HEAD')).rejects.toThrow(/specs: .*stood at commit 111111111, which is missing/);
});

test('a spec that git never had is unknown, and not new or unchanged', async () => {
  const outside = project({ 'Far.md': '# Far\n' });
  const scratch = project({ 'specs/Made.md': '# Made\n', '.gitignore': 'Made.md\n' });
  symlinkSync(outside.path('Far.md'), scratch.path('specs/Far.md'));
  scratch.commit('Start', { 'specs/Spec.md': spec('two'), 't/a.t': TEST });
  const past = await pastOf(scratch, 'HEAD');
  expect(filesIn(past)).toEqual(['specs/Spec.md', 't/a.t']);
  expect(past.problems.map(({ file, message }) => `${file}: ${message}`)).toEqual([
    'specs/Far.md: its changes since HEAD are unknown: it is in no git checkout that has this revision',
    'specs/Made.md: its changes since HEAD are unknown: git ignores it',
  ]);
});

test('links that formed a loop are passed over', async () => {
  const scratch = project({ 'specs/Spec.md': spec('two'), 't/a.t': TEST });
  scratch.shell('ln -s b specs/a && ln -s a specs/b && ln -s . specs/again');
  scratch.commit('Start');
  expect(filesIn(await pastOf(scratch, 'HEAD'))).toEqual(['specs/Spec.md', 't/a.t']);
});

test('an unknown revision is refused', async () => {
  const scratch = project();
  scratch.commit('Start', { 'specs/Spec.md': spec('two'), 't/a.t': TEST });
  await expect(pastOf(scratch, 'v9')).rejects.toThrow('v9: specs is not in a git checkout that has this revision');
});
