import { lines, paragraphs } from '../support/documents.js';
import { project } from '../support/project.js';

const BLOCKS = [
  '=head1 A',
  'A loop must stop.',
  'A block has a scope.',
  '=head1 B',
  '=over',
  '=item chomp',
  '=item chop',
  'Removes one newline.',
  '=item trim',
  'Removes spaces.',
  '=back',
];
const SPEC = paragraphs(...BLOCKS);

function started(...links) {
  const scratch = project({ 't/a.t': lines(...links.flatMap((link) => [`# L<Doc/${link}>`, 'ok 1;'])) });
  scratch.commit('Start', { 'specs/Doc.pod': SPEC });
  return scratch;
}
const diffs = (scratch) => scratch.report('--since', 'HEAD').drift.map(({ diff }) => diff);
const withEdit = (scratch, from, to) => scratch.write({ 'specs/Doc.pod': SPEC.replace(from, to) });

test.each([
  ['A/loop', 'must stop', 'must\n stop', []],
  ['A/loop', 'a scope', 'no scope', []],
  ['A/loop', 'must', 'may', ['A loop [-must-] {+may+} stop.']],
  ['A/"must stop"', 'must', 'may', ['A loop [-must-] {+may+} stop.']],
  ['A/"may stop"', 'must', 'may', ['A loop [-must-] {+may+} stop.']],
  ['A/loop', 'A loop must stop.', '', ['[-A loop must stop.-]']],
  ['A/loop', '=head1 A', '=head1 Renamed', []],
  ['A', 'a scope', 'no scope', ['A block has [-a-] {+no+} scope.']],
  ['A', 'scope.', 'scope.\n\nNew rule.', ['{+New rule.+}']],
  ['A', 'A block has', '=head1 C\n\nA block has', ['[-A block has a scope.-]']],
  ['A', 'newline', 'space', []],
  ['B/=item chomp', 'one', 'every', ['Removes [-one-] {+every+} newline.']],
  ['B/=item chomp', 'spaces', 'tabs', []],
])('L<Doc/%s>, when %j becomes %j', (link, from, to, expected) => {
  expect(diffs(withEdit(started(link), from, to))).toEqual(expected);
});

test('a link that lands elsewhere is listed, with the tests to re-read', () => {
  const scratch = withEdit(started('A/block'), 'A block', 'No block here.\n\nA block');
  expect(scratch.report('--since', 'HEAD').drift).toMatchObject([
    { kind: 'moved', target: { from: 5 }, tests: [{ line: 1 }] },
  ]);
  expect(scratch.run('--since', 'HEAD')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('re-read t/a.t:1-2'),
  });
  expect(scratch.run('--since', 'HEAD', '--fail-on-drift').status).toBe(1);
});

test('a paragraph that a link named only then is listed', () => {
  const scratch = withEdit(started('A/"must stop"'), 'must', 'may').write({ 't/a.t': '\n# L<Doc/A/block>\nok;\n' });
  expect(scratch.report('--since', 'HEAD').drift).toMatchObject([{ target: { from: 3 }, tests: [{ line: 2 }] }]);
});

test.each(['mv specs docs', 'git mv specs docs'])('a folder is followed after %s', (move) => {
  const scratch = withEdit(started('A/loop'), 'must', 'may');
  scratch.shell(move);
  expect(scratch.report('--since', 'HEAD').drift).toMatchObject([
    { target: { file: 'docs/Doc.pod' }, was: { file: 'specs/Doc.pod' } },
  ]);
});

test('a link that follows its rule into a new document has the changes of the old link', () => {
  const scratch = started('A/loop').write({
    'specs/New.pod': SPEC.replace('must', 'may'),
    't/a.t': '# L<New/A/loop>\nok 1;\n',
  });
  scratch.remove('specs/Doc.pod');
  const { stdout, stderr } = scratch.run('--since', 'HEAD');
  expect(stdout).toContain('[-must-] {+may+}');
  expect(stdout + stderr).not.toContain('unknown');
});

test('a bullet that becomes a subheading has not changed', () => {
  const point = ['A loop must stop.', 'Unless it is asked not to.'];
  const scratch = project({ 't/a.t': '# L<Doc/A/loop>\nok 1;\n' });
  scratch.commit('Start', { 'specs/Doc.pod': paragraphs('=head1 A', '=over', '=item *', ...point, '=back') });
  expect(diffs(scratch.write({ 'specs/Doc.pod': paragraphs('=head1 A', '=head2 Loops', ...point, 'More.') }))).toEqual(
    [],
  );
});

test('a document that cannot be had is no pass', () => {
  const scratch = started('A').write({ 'specs/New.md': '# N\n', 't/b.t': '# L<New/N>\nok;\n' });
  const { stdout, stderr, status } = scratch.run('--since', 'HEAD', '--fail-on-drift');
  expect([status, stdout]).toEqual([1, 'Changes since HEAD are unknown in 1 linked document.\n']);
  expect(stderr).toContain('ERROR: specs/New.md: its changes since HEAD are unknown');
});

test.each(['nonesuch', '--output=x'])('the revision %s is refused', (revision) => {
  expect(started('A').run(`--since=${revision}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('has this revision'),
  });
});
