import { disk } from '../../src/workspace/disk.ts';
import { MemoryWorkspace } from '../../src/workspace/memory.ts';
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
