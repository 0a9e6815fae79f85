import { renameSync } from 'node:fs';
import { dirname } from 'node:path';
import fc from 'fast-check';
import { CancellationTokenSource } from 'vscode-jsonrpc/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { startEditor } from '../../scripts/editor.js';
import { FUZZ, lines, paragraphs } from '../support/documents.js';
import { project } from '../support/project.js';

const SPEC = paragraphs(
  '# Net',
  '## Retry',
  'A failed call is retried twice before the client gives up.',
  'Each retry waits longer.',
  '## Close',
  'The socket is closed once.',
);
const TEST = lines('// L<net/Retry/"retried twice">', "test('retry', () => expect(1));");
const FILES = { 'smartlinks.config.json': '{"ext": ["js"], "snippets": "test"}', 'specs/net.md': SPEC, 't/a.js': TEST };

let scratch, editor;
const start = async (more) => (editor = await startEditor((scratch = project({ ...FILES, ...more })).root));
afterEach(async () => expect(await editor.stop()).toBe(0));

const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
const after = ({ changes }, name, text) => applied(text, changes[editor.uriOf(name)]);
const codes = (name) =>
  editor
    .diagnostics(name)
    .map(({ code }) => code)
    .join();

describe('in a test', () => {
  test("diagnostics have the link's own range, with emoji and CRLF, and follow the buffer", async () => {
    await start();
    const text = '\r\nf("😀é"); // L<net/Gone>\r\n';
    const range = { start: { line: 1, character: 13 }, end: { line: 1, character: 24 } };
    expect(await editor.type('t/a.js', text)).toMatchObject([{ code: 'unknown-section', severity: 1, range }]);
    expect(await editor.type('t/a.js', TEST)).toEqual([]);
  });

  test('a known failure is no diagnostic, and a file with no link hears nothing', async () => {
    const known = { version: 1, broken: [{ file: 't/a.js', link: 'L<net/Gone>' }] };
    await start({
      'smartlinks.config.json': '{"ext": ["js"], "baseline": "b.json"}',
      'b.json': JSON.stringify(known),
      't/b.js': 'f();',
    });
    editor.send('t/b.js', 'const a = URL<net');
    expect(await editor.type('t/a.js', '// L<net/Gone>\nf();\n')).toEqual([]);
    expect(
      await Promise.all(
        ['hover', 'completion', 'documentSymbol', 'codeLens'].map((method) => editor.ask(method, 't/b.js', 0, 17)),
      ),
    ).toEqual([null, null, null, null]);
    expect(editor.published.has(editor.uriOf('t/b.js'))).toBe(false);
  });

  test("the config's levels hold, and can change while the server runs", async () => {
    const configWith = (problems) => ({ 'smartlinks.config.json': JSON.stringify({ ext: ['js'], problems }) });
    const shown = (name) =>
      editor
        .diagnostics(name)
        .map(({ code, severity }) => `${code} ${severity}`)
        .join();
    await start({
      ...configWith({
        'unknown-section': 'warn',
        'unknown-document': 'off',
        'unread-link': 'error',
        'breaks-links': 'off',
      }),
      't/b.js': lines('// L<net/Gone>', '// L<none/Gone>', 'f();', '// See L<net/Retry>', 'f();'),
    });
    await editor.until(() => shown('t/b.js') === 'unknown-section 2,unread-link 1');
    await editor.type('specs/net.md', SPEC);
    expect(await editor.type('specs/net.md', SPEC.replace('twice', 'once'))).toEqual([]);

    scratch.write(configWith({ 'unread-link': 'off', 'breaks-links': 'error' }));
    await editor.until(() => shown('t/b.js') === 'unknown-section 1,unknown-document 1');
    await editor.until(() => shown('specs/net.md') === 'breaks-links 1');
  });

  test('completion offers proposals and documents, then sections, then paragraphs that resolve', async () => {
    await start();
    const complete = async (typed) => {
      const text = `// ${typed}>\ntest('the socket is closed once', () => expect(close()));\n`;
      editor.send('t/a.js', text);
      return (await editor.ask('completion', 't/a.js', 0, 3 + typed.length)).map(({ textEdit }) =>
        applied(text, [textEdit]).split('\n')[0].slice(3),
      );
    };
    expect(await complete('L<')).toEqual([expect.stringMatching(/^L<net\/Close[^>]*>$/), 'L<net>']);
    expect(await complete('L<net/R')).toEqual(['L<net/Net>', 'L<net/Retry>', 'L<net/Close>']);
    expect(await complete('L<net#')).toContain('L<net#close>');
    const links = await complete('L<net/Retry/wa');
    expect(links).toHaveLength(2);
    for (const link of links) expect(await editor.type('t/a.js', `// ${link}\nf();\n`)).toEqual([]);
  });

  test('hover and definition show the paragraph', async () => {
    await start();
    expect((await editor.ask('hover', 't/a.js', 0, 8)).contents.value).toBe(
      'net: Retry\n\nA failed call is retried twice before the client gives up.',
    );
    expect(await editor.ask('definition', 't/a.js', 0, 8)).toMatchObject({
      uri: editor.uriOf('specs/net.md'),
      range: { start: { line: 4 } },
    });
  });

  test('a quick fix mends one link, and a command all the safe ones', async () => {
    const broken = TEST.replace('net/', 'specs/net/');
    await start({ 't/b.js': broken });
    await editor.type('t/a.js', broken);
    const [fix, all] = await editor.ask('codeAction', 't/a.js', 0, 8);
    expect([fix.kind, fix.isPreferred, after(fix.edit, 't/a.js', broken)]).toEqual(['quickfix', true, TEST]);
    await editor.connection.sendRequest('workspace/executeCommand', all.command);
    const { edit } = editor.notes.find((note) => note.edit);
    expect(['t/a.js', 't/b.js'].map((name) => after(edit, name, broken))).toEqual([TEST, TEST]);
  });

  test('a test with no link can be given one, and that request can be cancelled', async () => {
    const text = "describe('a', () => {\n  test('close', () => expect(socket.closed));\n});\n";
    await start({ 't/b.js': text });
    const source = new CancellationTokenSource();
    const cancelled = editor.ask('codeAction', 't/b.js', 1, 4, {}, source.token);
    source.cancel();
    await expect(cancelled).rejects.toMatchObject({ code: -32800 });
    const [{ edit }] = await editor.ask('codeAction', 't/b.js', 1, 4);
    expect(after(edit, 't/b.js', text)).toContain("  // L<net/Close>\n  test('close'");
  });
});

describe('in a spec', () => {
  test('the edit that breaks a link gets a warning that names its test', async () => {
    await start();
    await editor.type('specs/net.md', SPEC);
    const edited = SPEC.replace('twice', 'thrice').replace('# Net', '# Net\n\nNew.');
    expect(await editor.type('specs/net.md', edited)).toMatchObject([
      { severity: 2, message: 'This edit breaks 1 link: t/a.js:1.', range: { start: { line: 6 } } },
    ]);
    await editor.until(() => codes('t/a.js') === 'no-paragraph');
    expect(await editor.type('specs/net.md', SPEC)).toEqual([]);
  });

  test('the warning outlasts a rename and a save, and goes when the link follows', async () => {
    await start();
    await editor.type('specs/net.md', SPEC);
    const renamed = { 'specs/net.md': SPEC.replace('Retry', 'Again'), 't/a.js': TEST.replace('Retry', 'Again') };
    const edited = renamed['specs/net.md'].replace('twice', 'thrice');
    for (const [name, text] of Object.entries(renamed)) {
      editor.send(name, text);
      scratch.write({ [name]: text });
      editor.save(name);
    }
    const warning = [{ code: 'breaks-links', range: { start: { line: 4 } } }];
    expect(await editor.type('specs/net.md', edited)).toMatchObject(warning);
    scratch.write({ 'specs/net.md': edited });
    editor.save('specs/net.md');
    expect(await editor.type('specs/net.md', `${edited}\nMore.\n`)).toMatchObject(warning);
    editor.send('t/a.js', renamed['t/a.js'].replace('twice', 'thrice'));
    await editor.until(() => codes('specs/net.md') === '');
  });

  test('a rule that was written and linked since the spec was opened gets the warning too', async () => {
    await start({ 't/b.js': '// L<net/New/"is fresh">\nf();\n' });
    expect(await editor.type('specs/net.md', SPEC)).toEqual([]);
    expect(await editor.type('specs/net.md', `${SPEC}\n## New\n\nIt is fresh.\n`)).toEqual([]);
    expect(await editor.type('specs/net.md', `${SPEC}\n## New\n\nIt is stale.\n`)).toMatchObject([
      { message: 'This edit breaks 1 link: t/b.js:1.' },
    ]);
  });

  test('lenses, references, symbols and a link to copy', async () => {
    await start({
      'smartlinks.config.json': '{"ext": ["js"], "testRes": "r.tap"}',
      'r.tap': 'TAP version 13\nnot ok 1 - retry\n1..1\n',
    });
    expect((await editor.ask('codeLens', 'specs/net.md')).map(({ command }) => command.title)).toEqual([
      '1 test, failing',
      'no tests',
    ]);
    expect(await editor.ask('references', 'specs/net.md', 4, 3)).toMatchObject([{ uri: editor.uriOf('t/a.js') }]);
    expect(await editor.ask('documentSymbol', 'specs/net.md')).toMatchObject([
      { name: 'Net', children: [{ name: 'Retry' }, { name: 'Close' }] },
    ]);
    const [{ command }] = await editor.ask('codeAction', 'specs/net.md', 10, 0);
    expect(await editor.connection.sendRequest('workspace/executeCommand', command)).toBe(
      'L<net/Close/"The socket is closed once">',
    );
  });

  test('renaming a heading rewrites every link to it', async () => {
    const others = lines(
      '// L<net#retry/waits>',
      '// L<net/retry>',
      '// L<net/Retry/"gone words">',
      '// L<net/Close>',
      'f();',
    );
    await start({ 't/b.js': others });
    expect(await editor.ask('prepareRename', 'specs/net.md', 2, 4)).toEqual({
      start: { line: 2, character: 3 },
      end: { line: 2, character: 8 },
    });
    const edit = await editor.ask('rename', 'specs/net.md', 2, 4, { newName: 'Try/again é' });
    expect(after(edit, 'specs/net.md', SPEC)).toContain('## Try/again é\n');
    expect(after(edit, 't/a.js', TEST)).toContain('L<net/"Try/again é"/"retried twice">');
    expect(after(edit, 't/b.js', others)).toBe(
      lines(
        '// L<net#tryagain-é/waits>',
        '// L<net/"Try/again é">',
        '// L<net/"Try/again é"/"gone words">',
        '// L<net/Close>',
        'f();',
      ),
    );
    await expect(editor.ask('rename', 'specs/net.md', 2, 4, { newName: 'a\nb' })).rejects.toThrow('no title');
  });
});

test('a broken config and a deleted folder give a message, and mending them a refresh', async () => {
  await start({ 't/a.js': '// L<net/Gone>\nf();\n' });
  const breakages = [
    [() => scratch.write({ 'smartlinks.config.json': '{' }), 'not valid JSON'],
    [() => scratch.remove('specs'), 'no folder of specs'],
  ];
  for (const [damage, message] of breakages) {
    await editor.until(() => codes('t/a.js') === 'unknown-section');
    damage();
    await editor.until(() => editor.notes.some((note) => note.message?.includes(message)) && codes('t/a.js') === '');
    expect(await editor.ask('hover', 't/a.js', 0, 5)).toBeNull();
    scratch.write({ ...FILES, 't/a.js': '// L<net/Gone>\nf();\n' });
  }
  await editor.until(() => codes('t/a.js') === 'unknown-section');
});

test("after random edits, renames and deletions, the diagnostics are a fresh check's", async () => {
  await start({ 'specs/keep.md': '# Keep\n', 't/keep.js': '' });
  const names = ['specs/net.md', 'specs/sub/net.md', 'specs/web.md', 't/a.js', 't/b.js', 't/deep/er/c.js'];
  const textFor = (name, number) =>
    name.endsWith('.md')
      ? [SPEC, SPEC.replace('twice', 'once'), '# Other\n'][number]
      : [TEST, TEST.replace('net', 'web'), `\n${TEST.replace('net', 'sub::net')}`][number];
  const step = fc.record({
    action: fc.constantFrom('write', 'type', 'rename', 'delete'),
    name: fc.constantFrom(...names),
    number: fc.nat(2),
  });
  for (const steps of fc.sample(fc.array(step, { minLength: 3, maxLength: 10 }), {
    ...FUZZ,
    numRuns: Math.ceil(FUZZ.numRuns / 25),
  })) {
    const typed = {};
    for (const { action, name, number } of steps) {
      const other = names[number + (name.endsWith('.md') ? 0 : 3)];
      if (action === 'write') scratch.write({ [name]: textFor(name, number) });
      else if (action === 'type') editor.send(name, (typed[name] = textFor(name, number)));
      else if (scratch.has(name) && action === 'delete') scratch.remove(name);
      else if (scratch.has(name) && scratch.has(dirname(other))) renameSync(scratch.path(name), scratch.path(other));
    }
    const files = scratch.list().filter((name) => name.includes('.'));
    const fresh = project({
      ...Object.fromEntries(files.map((name) => [name, scratch.read(name)])),
      ...typed,
    }).report();
    const expected = (name) =>
      fresh.links
        .filter(({ file, message }) => file === name && message)
        .map(({ line, message }) => `${line} ${message}`)
        .join();
    const given = (name) =>
      editor
        .diagnostics(name)
        .map(({ range, message }) => `${range.start.line + 1} ${message}`)
        .join();
    await editor.until(() => names.slice(3).every((name) => given(name) === expected(name)));
    Object.keys(typed).forEach(editor.close);
  }
});
