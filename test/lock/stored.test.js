// fixtures/version-1 has a lock as that version was written. It must never be written anew: if a test here fails, the
// way that rules are worded has changed, and that needs a new version and a way to read this one.
import { cpSync } from 'node:fs';
import { accept } from '../../src/jobs/accept.ts';
import { check } from '../../src/jobs/check.ts';
import { project } from '../support/project.js';

test('a lock of version 1 opens whole, and fails just the link that had not accepted a change', async () => {
  const scratch = project();
  cpSync(new URL('fixtures/version-1', import.meta.url), scratch.root, { recursive: true });
  const { links, problems } = await check({ root: scratch.root });
  expect(problems.filter(({ rule }) => rule === 'not-in-lock')).toEqual([]);
  expect(links.filter(({ message }) => message)).toMatchObject([
    { file: scratch.path('t/b.t'), message: expect.stringContaining('[-seldom-] {+rarely+}') },
  ]);
  expect(links).toHaveLength(14);

  const stored = scratch.read('smartlinks.lock');
  await accept([scratch.path('t/a.t')], { root: scratch.root });
  expect(scratch.read('smartlinks.lock')).toBe(stored);
});
