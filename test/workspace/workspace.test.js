import { disk } from '../../src/workspace/disk.ts';
import { BlobReader } from '../../src/workspace/git.ts';
import { MemoryWorkspace } from '../../src/workspace/memory.ts';
import { RevisionWorkspace } from '../../src/workspace/revision.ts';
import { project } from '../support/project.js';

const made = project({ 'd/a.t': 'saved\r\n', 'd/sub/b.t': 'b', 'd/skipped/c.t': 'c', 'd/e.txt': 'e' });
const filter = { wants: (name) => name.endsWith('.t'), excludes: (_, below) => below === 'skipped' };
const listed = (workspace) =>
  workspace
    .list(made.path('d'), filter)
    .files.map(({ relative }) => relative)
    .sort();

test('unsaved buffers stand over the disk until they are closed', async () => {
  const workspace = new MemoryWorkspace(disk);
  workspace.set(made.path('d/a.t'), '\ufeffunsaved\r\n');
  workspace.set(made.path('d/new.t'), '');
  workspace.set(made.path('d/skipped/new.t'), '');
  expect(listed(workspace)).toEqual(['a.t', 'new.t', 'sub/b.t']);
  expect((await workspace.read(made.path('d/a.t'))).text).toBe('unsaved\n');
  workspace.delete(made.path('d/a.t'));
  expect((await workspace.read(made.path('d/a.t'))).text).toBe('saved\n');
});

test('a revision has the files of its day', async () => {
  const first = made.commit('one');
  made.commit('two', { 'd/sub/b.t': 'later', 'd/later.t': '' });
  const blobs = new BlobReader(made.root);
  const names = ['d/a.t', 'd/sub/b.t', 'd/skipped/c.t', 'd/later.t'];
  const workspace = new RevisionWorkspace(
    blobs,
    names.map((name) => [made.path(name), `${first}:${name}`]),
  );
  try {
    expect(listed(workspace)).toEqual(['a.t', 'later.t', 'sub/b.t']);
    expect((await workspace.read(made.path('d/sub/b.t'))).text).toBe('b');
    await expect(workspace.read(made.path('d/later.t'))).rejects.toThrow('git lacks its text');
  } finally {
    blobs.close();
  }
});
