import { ALL_CAPABILITIES, startEditor } from '../../scripts/editor.js';
import { project } from '../support/project.js';

const SPEC = '# Net\n\n## Retry\n\nA call is retried twice.\n\n## Close\n\nIt is closed once.\n';
const TEST = '# L<specs/net/Retry/twice>\nok 1;\n# L<net/Close/once>\nok 2;\n';
const INVALID_PARAMS = -32602;

let editor;
async function start(capabilities) {
  editor = await startEditor(project({ 'specs/net.md': SPEC, 't/a.t': TEST }).root, [], { capabilities });
}
afterEach(async () => expect(await editor.stop()).toBe(0));

const edits = () => editor.notes.flatMap(({ edit }) => edit ?? []);

async function editWarning() {
  editor.send('specs/net.md', SPEC);
  editor.send('specs/net.md', SPEC.replace('once', 'late'));
  await editor.until(() => editor.diagnostics('specs/net.md').length > 0);
  return editor.published.get(editor.uriOf('specs/net.md'));
}

test("a client that announces nothing gets only the protocol's base", async () => {
  await start({});
  expect(editor.offered.renameProvider).toBe(true);
  expect(editor.offered.workspace).toBeUndefined();
  expect((await editor.ask('hover', 't/a.t', 2, 6)).contents).toEqual({ language: 'text', value: expect.any(String) });
  expect(await editor.ask('documentSymbol', 'specs/net.md')).toMatchObject([
    { name: 'Net', location: { uri: editor.uriOf('specs/net.md') } },
    { name: 'Retry', containerName: 'Net' },
    { name: 'Close', containerName: 'Net' },
  ]);
  expect(await editor.ask('codeAction', 't/a.t', 0, 6)).toEqual([]);
  expect(await editor.ask('codeAction', 'specs/net.md', 4)).toMatchObject([{ command: 'smartlinks.copyLink' }]);
  await editor.execute({ command: 'smartlinks.mendAll' });
  expect(editor.notes.at(-1).message).toContain('takes no edits');

  const published = await editWarning();
  expect(published).not.toHaveProperty('version');
  expect(published.diagnostics[0]).not.toHaveProperty('relatedInformation');
  expect(editor.requests).toEqual([]);
});

test('a client that announces all gets it', async () => {
  await start(ALL_CAPABILITIES);
  expect(editor.offered).toMatchObject({
    renameProvider: { prepareProvider: true },
    workspace: { workspaceFolders: { supported: true } },
  });
  expect(await editWarning()).toMatchObject({
    version: 2,
    diagnostics: [{ relatedInformation: [{ message: 'L<net/Close/once>' }] }],
  });
  await editor.ask('hover', 't/a.t');
  expect(new Set(editor.requests)).toEqual(new Set(['workspace/codeLens/refresh']));
});

test('a client with literals and Markdown alone gets no preference, and a fenced hover', async () => {
  const codeActionLiteralSupport = { codeActionKind: { valueSet: [] } };
  await start({ textDocument: { codeAction: { codeActionLiteralSupport }, hover: { contentFormat: ['markdown'] } } });
  const actions = await editor.ask('codeAction', 't/a.t', 0, 6);
  expect(actions.filter(({ command }) => command)).toEqual([]);
  expect(actions[0]).toHaveProperty('edit');
  expect(actions[0]).not.toHaveProperty('isPreferred');
  expect((await editor.ask('hover', 't/a.t', 2, 6)).contents).toEqual({
    kind: 'markdown',
    value: '```\nnet: Close\n\nIt is closed once.\n```',
  });
});

test('a client without literals mends by a command, which does nothing once it is out of date', async () => {
  await start({ workspace: { applyEdit: true } });
  const [mend] = await editor.ask('codeAction', 't/a.t', 0, 6);
  await editor.execute(mend);
  expect(edits()).toMatchObject([{ changes: { [editor.uriOf('t/a.t')]: [{ range: { start: { line: 0 } } }] } }]);
  editor.send('t/a.t', TEST.replace('specs/', ''));
  await editor.execute(mend);
  expect(edits()).toHaveLength(1);
  expect(editor.notes.at(-1).message).toContain('not on offer');
});

test('an unknown command and malformed arguments are refused, and edit nothing', async () => {
  await start(ALL_CAPABILITIES);
  const uri = editor.uriOf('t/a.t');
  const wrong = [
    ['other.organizeImports', []],
    ['constructor', []],
    ['smartlinks.mendAll', [7]],
    ['smartlinks.mendAll', [null]],
    ['smartlinks.mendAll', [editor.uriOf('no.t')]],
    ['smartlinks.mendAll', [uri, uri]],
    ['smartlinks.mendAll', {}],
    ['smartlinks.applyAction', [{ changes: { [uri]: [] } }]],
    ['smartlinks.applyAction', [uri, { start: null }, 'Change']],
    ['smartlinks.showTests', [uri]],
    ['smartlinks.copyLink', []],
  ];
  for (const [command, args] of wrong)
    await expect(editor.execute({ command, arguments: args })).rejects.toMatchObject({ code: INVALID_PARAMS });
  expect(editor.notes).toEqual([]);
});
