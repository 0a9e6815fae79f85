import { symlinkSync } from 'node:fs';
import { link } from '../../src/jobs/link.ts';
import { runIn } from '../support/in-process.js';
import { project } from '../support/project.js';

const SPEC = `# Retry

Clients wait twice as long.

Clients give up after five tries.

Same text.

Same text.

# Logging

Servers log each refusal.
`;
const TEST = "use Test;\nok 1, 'waits';\nok 2, 'logs';\n";
const WRONG_FORM = 'a request must be a JSON object with a "file", a "line" from 1 on, and a "link"';

const made = (more) => project({ 'specs/net.md': SPEC, 't/a.t': TEST, ...more });

async function answerTo(asked, ...flags) {
  const { stdout } = await runIn(made().root, 'link', 't/a.t:3', asked, '--format', 'json', ...flags);
  return JSON.parse(stdout).answers[0];
}

test('a link goes above its test, once', async () => {
  const scratch = made();
  const ask = () => runIn(scratch.root, 'link', 't/a.t:3', 'L<net/Logging>');
  expect(await ask()).toEqual({
    status: 0,
    stdout: '',
    stderr: 'info: t/a.t: line 3: added L<net/Logging> as line 3.\n',
  });
  expect(await ask()).toMatchObject({ status: 0, stderr: expect.stringContaining('has L<net/Logging> already') });
  expect(scratch.read('t/a.t')).toBe(TEST.replace('ok 2', '# L<net/Logging>\nok 2'));
});

test('--dry-run prints the patch, and changes nothing', async () => {
  const scratch = made();
  const ask = (...flags) => runIn(scratch.root, 'link', 't/a.t:3', 'net/Logging', '--dry-run', ...flags);
  const { status, stdout } = await ask();
  expect([status, stdout]).toEqual([0, expect.stringContaining('+# L<net/Logging>\n')]);
  expect(JSON.parse((await ask('--format', 'json')).stdout).patch).toBe(stdout);
  expect(scratch.read('t/a.t')).toBe(TEST);
});

test('a broken link is refused, with the nearest that resolve', async () => {
  const scratch = made();
  const { status, stderr } = await runIn(scratch.root, 'link', 't/a.t:2', 'L<net/Loging>');
  expect([status, scratch.read('t/a.t')]).toEqual([1, TEST]);
  expect(stderr).toMatch(
    /^ERROR: t\/a.t: line 2: L<net\/Loging> is refused, since .*not found.*\n {2}nearest: L<net\/Logging>/,
  );
});

test.each(['L<net/Zebras>', 'L<zoo/Zebras>'])('%s, which resembles nothing, gets the sections', async (asked) => {
  expect((await answerTo(asked)).nearest.sort()).toEqual(['L<net/Logging>', 'L<net/Retry>']);
});

test.each([
  ['specs/net.md:5', 'L<net/Retry/give>', 5],
  ['./specs/net.md:11', 'L<net/Logging>', 11],
  ['L<NET/logging>', 'L<net/Logging>', 11],
])('%s is written as %s', async (asked, written, from) => {
  expect(await answerTo(asked)).toMatchObject({
    link: asked,
    status: 'added',
    written: { link: written, line: 3, snippetEnd: 4 },
    target: { file: 'specs/net.md', from },
  });
});

test.each([
  ['specs/net.md:4', 'specs/net.md has no paragraph or heading at line 4'],
  ['specs/net.md:99', 'specs/net.md has no line 99'],
  ['specs/gone.md:1', 'specs/gone.md is not among the specs'],
  ['specs/net.md:7', 'no link that can stand in this file names only specs/net.md:7'],
  ['L<net/Retry>\nexit;', 'the link has a line end or another control character'],
])('%j is refused', async (asked, reason) => {
  expect(await answerTo(asked)).toMatchObject({ status: 'refused', reason });
});

test.each([[['t/a.t', 'L<net>']], [['t/a.t:0', 'L<net>']], [['t/a.t:2']], [['-', 'L<net>']]])(
  '%j is wrong usage',
  async (args) => {
    expect(await runIn(made().root, 'link', ...args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('write it as'),
    });
  },
);

test('each request gets its answer, and none stops another', async () => {
  const scratch = made({ 't/skipped.t': TEST, 't/binary.t': '\0\0\0' });
  symlinkSync('a.t', scratch.path('t/alias.t'));
  const request = (name, line) => ({ file: scratch.path(name), line, link: 'L<net/Retry>' });
  const requests = [
    request('t/gone.t', 2),
    request('t', 2),
    request('t/skipped.t', 2),
    request('t/binary.t', 1),
    null,
    request('t/a.t', '2'),
    request('t/a.t', 1),
    request('t/a.t', 2),
    request('t/alias.t', 3),
  ];
  const { answers, problems } = await link(requests, { root: scratch.root, exclude: ['skipped.t'] });
  expect(answers.map(({ status, reason }) => reason ?? status)).toEqual([
    'there is no such file',
    'that is not a regular file',
    'the file is left out by --exclude',
    expect.stringMatching(/^the file (cannot be read|is not among)/),
    WRONG_FORM,
    WRONG_FORM,
    'there is no test at line 1',
    'added',
    'added',
  ]);
  expect([problems, scratch.read('t/a.t')]).toEqual([[], TEST.replaceAll('ok', '# L<net/Retry>\nok')]);
});

test('nothing is linked while a spec cannot be read', async () => {
  const scratch = made({ 'specs/other.md': '\0\0\0' });
  const { status, stderr } = await runIn(scratch.root, 'link', 't/a.t:2', 'L<net/Retry>');
  expect([status, scratch.read('t/a.t')]).toEqual([2, TEST]);
  expect(stderr).toContain('no test is changed while a document cannot be read');
});

test('a file that a check does not read gets its link, and a warning', async () => {
  const warnings = async (...flags) => {
    const scratch = made({ 't/a.py': 'def test_a():\n    pass\n' });
    const { stderr } = await runIn(scratch.root, 'link', 't/a.py:1', 'L<net/Retry>', ...flags);
    expect(scratch.read('t/a.py')).toMatch(/^# L<net\/Retry>\ndef/);
    return stderr.match(/^WARNING.*/gm);
  };
  expect(await warnings()).toEqual([expect.stringContaining('a check does not read this file')]);
  expect(await warnings('--ext', 'py')).toBeNull();
});

test('the command takes JSON lines, counted before any edit', () => {
  const scratch = made();
  const request = (line, asked) => JSON.stringify({ file: 't/a.t', line, link: asked });
  scratch.write({
    'links.jsonl': [request(2, 'L<net/Retry>'), '', 'no JSON', request(3, 'L<net/Logging>')].join('\r\n'),
  });
  const { status, stderr } = scratch.shell('smartlinks link - < links.jsonl');
  expect(scratch.read('t/a.t')).toBe("use Test;\n# L<net/Retry>\nok 1, 'waits';\n# L<net/Logging>\nok 2, 'logs';\n");
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/request 2 is refused[^]*2 added, 0 there already, 1 refused/),
  ]);
});
