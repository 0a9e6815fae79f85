import { symlinkSync } from 'node:fs';
import { startEditor } from '../../scripts/editor.js';
import { project } from '../support/project.js';

const SPEC = '# Net\n\n## Retry\n\nA call is retried twice.\n';
const GOOD = '# L<net/Retry/twice>\nok 1;\n';
const BROKEN = '# L<net/Gone>\nok 1;\n';
const MISSPELLED = '# L<rules/net/Retry/twice>\nok 1;\n';
const CONFIG = 'smartlinks.config.json';

/** A project whose folders only its config can tell. */
const projectIn = (folder, test = BROKEN, config = {}) => ({
  [`${folder}/${CONFIG}`]: JSON.stringify({ specs: ['rules'], tests: ['checks'], ...config }),
  [`${folder}/rules/net.md`]: SPEC,
  [`${folder}/checks/a.t`]: test,
});

let scratch, editor;
async function start(files, folders) {
  scratch = project(files);
  editor = await startEditor(scratch.root, [], { folders });
}
afterEach(async () => expect(await editor.stop()).toBe(0));

const codes = (name) => editor.diagnostics(name).map(({ code }) => code);
const shows = (name, wanted) => editor.until(() => codes(name).join() === wanted);
const filesOf = ({ changes }) => Object.keys(changes).sort();

test('each folder has its own config, specs and baseline', async () => {
  const known = JSON.stringify({ version: 1, broken: [{ file: 'checks/a.t', link: 'L<net/Gone>' }] });
  const two = { ...projectIn('two', BROKEN + GOOD, { baseline: 'known.json' }), 'two/known.json': known };
  await start({ ...projectIn('one', BROKEN + GOOD), ...two, 'two/rules/net.md': SPEC.replace('twice', 'once') }, [
    'one',
    'two',
  ]);
  await shows('one/checks/a.t', 'unknown-section');
  await shows('two/checks/a.t', 'no-paragraph');
  expect(await editor.ask('definition', 'one/checks/a.t', 2, 6)).toMatchObject({
    uri: editor.uriOf('one/rules/net.md'),
  });
});

test('a folder can be added and removed, with a file of it open', async () => {
  await start({ ...projectIn('one'), 'two/specs/net.md': SPEC, 'two/t/a.t': GOOD }, ['one']);
  editor.send('two/t/a.t', BROKEN);
  await shows('one/checks/a.t', 'unknown-section');
  expect(await editor.ask('hover', 'two/t/a.t', 0, 6)).toBeNull();
  editor.send('one/checks/a.t', BROKEN);
  editor.changeFolders(['two'], ['one']);
  await shows('two/t/a.t', 'unknown-section');
  await shows('one/checks/a.t', '');
});

test('a broken config is named, and the other folders go on', async () => {
  await start({ ...projectIn('one'), ...projectIn('two'), [`two/${CONFIG}`]: '{' }, ['two', 'one']);
  await editor.until(() => editor.notes.some(({ message }) => message?.includes(`two: ${CONFIG}`)));
  await shows('one/checks/a.t', 'unknown-section');
});

test('a config above two folders makes them one project', async () => {
  await start({ ...projectIn('top'), 'top/.git/HEAD': '' }, ['top/checks', 'top/rules']);
  await shows('top/checks/a.t', 'unknown-section');
  expect(await editor.ask('codeLens', 'top/rules/net.md')).toMatchObject([{ command: { title: 'no tests' } }]);
});

test('a config below the folder serves the files that are opened there, even if it comes later', async () => {
  const { [`late/${CONFIG}`]: config, ...late } = projectIn('late');
  await start({ ...projectIn('packages/a'), ...late }, ['.']);
  editor.send('late/checks/a.t', BROKEN);
  expect(await editor.type('packages/a/checks/a.t', BROKEN)).toMatchObject([{ code: 'unknown-section' }]);
  expect(codes('late/checks/a.t')).toEqual([]);
  scratch.write({ [`late/${CONFIG}`]: config });
  await shows('late/checks/a.t', 'unknown-section');
  expect(editor.notes).toEqual([]);
});

test('a file outside every folder is served by its own repository while it is open', async () => {
  await start({ ...projectIn('one', GOOD), ...projectIn('far'), 'far/.git/HEAD': '' }, ['one']);
  expect(await editor.type('far/checks/a.t', BROKEN)).toMatchObject([{ code: 'unknown-section' }]);
  editor.close('far/checks/a.t');
  await shows('far/checks/a.t', '');
  expect(await editor.ask('hover', 'x', 0, 0, { textDocument: { uri: 'untitled:1' } })).toBeNull();
});

test('of nested projects that read a test, the nearer judges and mends it', async () => {
  const outer = projectIn('top', MISSPELLED, { tests: ['.'] });
  const inner = { ...projectIn('top/in', MISSPELLED, { specs: ['own'] }), 'top/in/own/rules/net.md': SPEC };
  await start({ ...outer, ...inner }, ['top', 'top/in']);
  await editor.execute({ command: 'smartlinks.mendAll', arguments: [editor.uriOf('top/checks/a.t')] });
  expect(filesOf(editor.notes.find(({ edit }) => edit).edit)).toEqual([editor.uriOf('top/checks/a.t')]);
  await editor.until(() => codes('top/checks/a.t').length > 0);
  expect(await editor.type('top/in/checks/a.t', GOOD.replace('net', 'rules::net'))).toEqual([]);
});

test('a spec that two projects share has the tests of both', async () => {
  const shared = { specs: ['../rules'] };
  await start({ ...projectIn('one', GOOD, shared), ...projectIn('two', GOOD, shared), 'rules/net.md': SPEC }, [
    'one',
    'two',
  ]);
  const tests = ['one/checks/a.t', 'two/checks/a.t'].map(editor.uriOf);
  expect((await editor.ask('references', 'rules/net.md', 4)).map(({ uri }) => uri)).toEqual(tests);
  const lenses = await editor.ask('codeLens', 'rules/net.md');
  expect(lenses.map(({ command }) => command.title)).toEqual(['one: 1 test', 'two: 1 test']);
  const edit = await editor.ask('rename', 'rules/net.md', 2, 4, { newName: 'Again' });
  expect(filesOf(edit)).toEqual([...tests, editor.uriOf('rules/net.md')].sort());
  expect(edit.changes[editor.uriOf('rules/net.md')]).toHaveLength(1);
  editor.send('rules/net.md', SPEC);
  editor.send('rules/net.md', SPEC.replace('twice', 'once'));
  await shows('one/checks/a.t', 'no-paragraph');
  await shows('two/checks/a.t', 'no-paragraph');
});

test("a repair follows the history of its own folder's specs", async () => {
  scratch = project(projectIn('two', GOOD));
  scratch.commit('First');
  const commit = scratch.commit('Rename', { 'two/rules/net.md': SPEC.replace('Retry', 'Second attempts') });
  editor = await startEditor(scratch.root, [], { folders: ['two'] });
  const [action] = await editor.ask('codeAction', 'two/checks/a.t', 0, 6);
  const [expected] = scratch.report('--config', `two/${CONFIG}`, '--suggest').links;
  expect(expected.explanation).toContain(commit);
  expect(action).toMatchObject({ title: expect.stringContaining(expected.suggestions[0].reason), isPreferred: true });
});

test('a folder that is reached through a symbolic link keeps that name', async () => {
  scratch = project(projectIn('real'));
  symlinkSync('real', scratch.path('alias'));
  editor = await startEditor(scratch.root, [], { folders: ['alias'] });
  await shows('alias/checks/a.t', 'unknown-section');
  expect(await editor.type('alias/checks/a.t', GOOD)).toEqual([]);
});

test('a folder that is removed and made again is still followed', async () => {
  await start(projectIn('one'), ['one']);
  await shows('one/checks/a.t', 'unknown-section');
  scratch.remove('one');
  scratch.write(projectIn('one', GOOD));
  await editor.ask('hover', 'one/checks/a.t');
  await shows('one/checks/a.t', '');
  scratch.write({ 'one/rules/net.md': SPEC.replace('twice', 'once') });
  await shows('one/checks/a.t', 'no-paragraph');
});
