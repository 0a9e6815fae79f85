import { startEditor } from '../../scripts/editor.js';
import { accept } from '../../src/jobs/accept.ts';
import { project } from '../support/project.js';

const SPEC = '# Net\n\n## Retry\n\nA call is retried twice.\n\nIt is closed once.\n';

let editor;
let scratch;
beforeEach(async () => {
  const test = '# L<net/Retry/retried>\nok 1;\n';
  scratch = project({ 'specs/net.md': SPEC, 't/a.t': test, 't/b.t': '# L<net/Retry>\nok 1;\n' });
  await accept([], { root: scratch.root });
  editor = await startEditor(scratch.root);
  editor.send('specs/net.md', SPEC.replace('twice', 'often'));
  await editor.until(() => editor.diagnostics('t/a.t').length > 0);
});
afterEach(async () => expect(await editor.stop()).toBe(0));

async function offerAt(file, line) {
  const actions = await editor.ask('codeAction', file, line, 0);
  return actions.find(({ title }) => title.startsWith('Accept'));
}

test('a changed rule is an error at its link, and a quick fix accepts it for that link', async () => {
  expect(editor.diagnostics('t/a.t')).toMatchObject([
    { code: 'rule-changed', severity: 1, message: expect.stringContaining('[-twice.-] {+often.+}') },
  ]);
  await editor.execute((await offerAt('t/a.t', 0)).command);
  await editor.until(() => editor.diagnostics('t/a.t').length === 0);
  expect(editor.diagnostics('t/b.t')).toHaveLength(1);
});

test('in the spec, the edit is accepted for all its links, but only in the words that were on offer', async () => {
  expect(await offerAt('specs/net.md', 6)).toBeUndefined();
  const stale = await offerAt('specs/net.md', 4);
  editor.send('specs/net.md', SPEC.replace('twice', 'never'));
  await editor.execute(stale.command);
  expect(editor.notes.at(-1).message).toContain('nothing was accepted');

  const offer = await offerAt('specs/net.md', 4);
  expect(offer.title).toBe('Accept this change for 2 links');
  await editor.execute(offer.command);
  expect(scratch.read('smartlinks.lock')).not.toMatch(/twice|often/);
});
