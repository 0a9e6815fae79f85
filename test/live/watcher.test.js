import { renameSync, symlinkSync } from 'node:fs';
import { basename } from 'node:path';
import { waiter } from '../../scripts/editor.js';
import { Watcher } from '../../src/live/watcher.ts';
import { project } from '../support/project.js';

let scratch, watcher, changes, errors, until;

function start(files, prepare = () => {}) {
  scratch = project(files);
  prepare();
  changes = [];
  errors = [];
  const waiting = waiter();
  until = waiting.until;
  watcher = new Watcher({
    skips: (path) => basename(path) === 'cache',
    onError: (message) => errors.push(message),
    onChange(path) {
      changes.push(path);
      waiting.poke();
    },
  });
  watcher.follow(scratch.path('top/specs'));
  watcher.follow(scratch.path('marks'));
}

afterEach(() => {
  watcher.close();
  expect(errors).toEqual([]);
});

async function seesWriteOf(name) {
  changes = [];
  scratch.write({ [name]: 'new' });
  await until(() => changes.includes(scratch.path(name)));
}

/** Events come in order, so all earlier ones have been told once a mark is. */
const settled = () => seesWriteOf('marks');

const FILES = { 'top/specs/deep/a.md': 'old' };

test.each(['top', 'top/specs', 'top/specs/deep'])('%s is followed however it goes and comes back', async (folder) => {
  start(FILES);
  const ways = [
    async () => scratch.remove(folder),
    async () => renameSync(scratch.path(folder), scratch.path('aside')),
    async () => {
      scratch.remove(folder);
      await settled();
    },
  ];
  for (const takeAway of ways) {
    await takeAway();
    scratch.write(FILES);
    await settled();
    await seesWriteOf('top/specs/deep/a.md');
  }
});

test('a path is followed before it exists', async () => {
  start({});
  scratch.write(FILES);
  await until(() => changes.includes(scratch.path('top')));
  await seesWriteOf('top/specs/deep/a.md');
});

test('the target of a symbolic link is followed, even after it was replaced, and a loop does no harm', async () => {
  start({ ...FILES, 'far/b.md': 'old' }, () => {
    symlinkSync('../../far', scratch.path('top/specs/linked'));
    symlinkSync('..', scratch.path('top/specs/deep/loop'));
  });
  await seesWriteOf('far/b.md');
  scratch.remove('far');
  scratch.write({ 'far/b.md': 'old' });
  await settled();
  await seesWriteOf('far/b.md');
});

test('neighbours and what is skipped are not told', async () => {
  start({ ...FILES, 'top/specs/cache/a': '' });
  scratch.write({ 'top/other': 'new', 'top/specs/cache/a': 'new' });
  await settled();
  expect(new Set(changes)).toEqual(new Set([scratch.path('marks')]));
});
