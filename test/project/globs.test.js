import { openProject } from '../../src/jobs/open.ts';
import { diskAt } from '../../src/workspace/disk.ts';
import { project } from '../support/project.js';

const TREE = {
  'specs/Doc.md': '# A\n',
  'specs/Old.md': '# A\n',
  'specs/more/New.pod': '=head1 A\n',
  't/a.t': '',
  't/b.t': '',
  't/old/c.t': '',
  'xt/d.t': '',
};

const snapshotIn = (folder, options) => openProject(options, diskAt(folder)).snapshot('all');
const testsIn = async (folder, options) => (await snapshotIn(folder, options)).tests.map(({ file }) => file);
const specsIn = async (folder, options) => (await snapshotIn(folder, options)).library.entries.map(({ id }) => id);

test.each([
  [['t/[!a].t'], ['t/b.t']],
  [['t/[^a].t'], ['t/b.t']],
  [['t/!(a).t'], ['t/b.t']],
  [['t/(a|z).t'], ['t/a.t']],
  [['{t/old,xt}/*.t'], ['t/old/c.t', 'xt/d.t']],
  [['t/{a..b}.t'], ['t/a.t', 't/b.t']],
  [
    ['t', '!t/a.t'],
    ['t/b.t', 't/old/c.t'],
  ],
  [
    ['!t/old', 't/**/*.t'],
    ['t/a.t', 't/b.t'],
  ],
  [['t/a.t', 't/b.t', '!**/b.t'], ['t/a.t']],
  [['!t/*.t'], ['t/old/c.t']],
])('the tests %j are %j', async (tests, files) => {
  expect(await testsIn(project(TREE).root, { tests })).toEqual(files);
});

test.each([
  [['specs/*.md'], ['Doc', 'Old']],
  [['specs/**/[!O]*'], ['Doc', 'more::New']],
  [
    ['specs', '!specs/Old.md'],
    ['Doc', 'more::New'],
  ],
  [['!specs/more'], ['Doc', 'Old']],
])('the specs %j are %j', async (specs, ids) => {
  expect(await specsIn(project(TREE).root, { specs })).toEqual(ids);
});

test('a glob of specs that finds nothing is a mistake', async () => {
  await expect(specsIn(project(TREE).root, { specs: ['specs', 'specs/*.txt'] })).rejects.toThrow('matches no spec');
});

test('exclude knows [!a], and refuses a negation', async () => {
  const { root } = project(TREE);
  expect(await testsIn(root, { exclude: ['[!a].t'] })).toEqual(['t/a.t']);
  await expect(testsIn(root, { exclude: ['!t/a.t'] })).rejects.toThrow('cannot be negated');
});

describe.each(['app (old)', 'a [1]', 'v[1-2]', '{x,y}', 'c++ @(z)', '!wow'])('in a folder named %s', (name) => {
  const nested = () =>
    project(Object.fromEntries(Object.entries(TREE).map(([file, text]) => [`${name}/${file}`, text])));

  test('globs work from inside it, from above it and by their full path', async () => {
    const scratch = nested();
    const inside = scratch.path(name);
    expect(await testsIn(inside, { tests: ['t/*.t', '!t/b*'] })).toEqual(['t/a.t']);
    expect(await testsIn(inside, { tests: [`../${name}/t/*.t`], exclude: ['t/b*'] })).toEqual([`../${name}/t/a.t`]);
    expect(await testsIn(inside, { tests: [`${inside}/t/*.t`, `!${inside}/t/b*`] })).toEqual([`${inside}/t/a.t`]);
    const fromAbove = { tests: [`./${name}/t/*.t`], specs: [`./${name}/specs/*.md`], exclude: [`./${name}/t/b*`] };
    expect(await testsIn(scratch.root, fromAbove)).toEqual([`${name}/t/a.t`]);
  });
});

test('plain parentheses are plain after a wildcard, and in exclude', async () => {
  const { root } = project({ ...TREE, 't/app (old)/e.t': '', 't/app old/f.t': '' });
  expect(await testsIn(root, { tests: ['*/app (old)/*.t'] })).toEqual(['t/app (old)/e.t']);
  expect(await testsIn(root, { exclude: ['app (old)', '[a-c].t'] })).toEqual(['t/app old/f.t']);
});

describe('below the root', () => {
  test('the defaults are looked for at the root', async () => {
    const scratch = project({ ...TREE, 't/html/x.t': '', 'html/y.t': '' });
    expect(await testsIn(scratch.path('xt'), { root: '..', tests: ['../html/../**/[xy].t'] })).toEqual([
      '../t/html/x.t',
    ]);
    expect(await testsIn(scratch.path('t/old'), { root: '../..' })).toContain('../../t/a.t');
    expect(await specsIn(scratch.path('t/old'), { root: '../..' })).toEqual(['Doc', 'Old', 'more::New']);
  });

  test('exclude starts at excludeFrom, or else at the working folder', async () => {
    const folder = project(TREE).path('xt');
    const options = { root: '..', exclude: ['t/old/*.t'] };
    expect(await testsIn(folder, { ...options, excludeFrom: '..' })).toEqual(['../t/a.t', '../t/b.t']);
    expect(await testsIn(folder, options)).toHaveLength(3);
    expect(await testsIn(folder, { root: '..', exclude: ['../t/*.t'] })).toEqual(['../t/old/c.t']);
    expect(await testsIn(folder, { root: '..', tests: ['../t/a.t', '../t/old/c.t'], exclude: ['old'] })).toEqual([
      '../t/a.t',
    ]);
  });

  test("duvet's config, and a link by a path, start at the root", async () => {
    const scratch = project({
      '.duvet/config.toml': '[[source]]\npattern = "src/**/*.rs"\n',
      'notes/Rule.md': '# Size\n\nIt MUST be small.\n',
      'src/a.rs': '//= notes/Rule.md#size\n//# It MUST be small.\nfn small() {}\n',
    });
    const verdictsIn = async (folder, options) =>
      (await snapshotIn(folder, options)).verdicts.map(({ status, place }) => [status, place?.document.page]);
    expect(await verdictsIn(scratch.root, {})).toEqual([['ok', 'notes/Rule.html']]);
    expect(await verdictsIn(scratch.path('src'), { root: '..' })).toEqual([['ok', 'notes/Rule.html']]);
  });
});
