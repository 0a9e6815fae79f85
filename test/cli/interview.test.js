import { spawnSync } from 'node:child_process';
import { paragraphs } from '../support/documents.js';
import { COMMAND, project } from '../support/project.js';

const SPEC = paragraphs(
  '=head1 Left',
  'The limit is checked twice.',
  '=head1 Right',
  'The limit is checked twice too.',
);
const UNSURE = '# L<Doc/Gone/"limit is checked twice">\nok limit();\n';
const three = () => project({ 'specs/Doc.pod': SPEC, 't/a.t': UNSURE, 't/b.t': UNSURE, 't/c.t': UNSURE });
const sections = (scratch) => scratch.report().links.map(({ section }) => section);
const answer = (scratch, input) => scratch.spawn(process.execPath, [COMMAND, '--fix', '--interactive'], { input });

test.each([
  ['what\n2\n\n1\n', ['Right', 'Gone', 'Left']],
  ['1\n2!\n', ['Left', 'Right', 'Right']],
  ['1\nu\n2\nq\n1\n', ['Right', 'Gone', 'Gone']],
  ['L<Doc/Nowhere>\nDoc/Right\n', ['Right', 'Gone', 'Gone']],
  ['', ['Gone', 'Gone', 'Gone']],
])('the answers %j', (input, expected) => {
  const scratch = three();
  answer(scratch, input);
  expect(sections(scratch)).toEqual(expected);
});

test('a question shows its number, the test, and the words that would change', () => {
  expect(answer(three(), 's\nL<Doc/Nowhere>\n').stderr).toMatch(
    /2 of 3: t\/b.t:1\n[^]*\| ok limit\(\);[^]*\[-Gone-\] \{\+Left\+\}[^]*Nowhere'' not found/,
  );
});

describe('links that one renaming broke', () => {
  const RULES = ['In Zork a loop stops.', 'Every Zork block has slots.', 'Files are closed by Zork at once.'];
  function renamed() {
    const scratch = project({
      't/a.t': RULES.map((rule) => `# L<Doc/A/"${rule}">\nok 1;\n`).join(''),
    });
    scratch.commit('Start', { 'specs/Doc.pod': paragraphs('=head1 A', ...RULES) });
    const rules = RULES.map((rule) => rule.replace('Zork', 'Quux 2').replace('has slots', 'never has slots'));
    return scratch.write({ 'specs/Doc.pod': paragraphs('=head1 A', ...rules) });
  }
  const statuses = (scratch) => scratch.report().links.map(({ status }) => status);

  test('are listed and answered together, but for a rule that changed in more than that', () => {
    const scratch = renamed();
    expect(answer(scratch, 'l\na\na\n').stderr).toMatch(
      /a\. Zork → Quux 2, 2 links[^]*t\/a.t:5\n.*\[-Zork-\] \{\+Quux 2\+\}[^]*2 of 3[^]*in no group/,
    );
    expect(statuses(scratch)).toEqual(['ok', 'no-paragraph', 'ok']);
  });

  test('are undone together', () => {
    const scratch = renamed();
    answer(scratch, 'a\nu\n1\n');
    expect(statuses(scratch)).toEqual(['ok', 'no-paragraph', 'no-paragraph']);
  });
});

const ON_A_TERMINAL = `
import os, pty, sys
pid, fd = pty.fork()
if not pid: os.execv(sys.argv[1], sys.argv[1:])
def until(*texts):
    seen = b''
    for text in texts:
        while text not in seen: seen += os.read(fd, 4096)
        seen = seen.split(text, 1)[1]
until(b'1 of 3', b'Use which'); os.write(fd, b'2\\r')
until(b'2 of 3', b'Use which'); os.write(fd, b'\\x03')
until(b'mended 1 link'); os.waitpid(pid, 0)
`;

(spawnSync('python3', ['-V']).error ? test.skip : test)('on a terminal, Ctrl-C keeps the answers given', () => {
  const scratch = three();
  const args = ['-c', ON_A_TERMINAL, process.execPath, COMMAND, '--fix', '--interactive'];
  expect(scratch.spawn('python3', args, { timeout: 30_000 }).status).toBe(0);
  expect(sections(scratch)).toEqual(['Right', 'Gone', 'Gone']);
});
