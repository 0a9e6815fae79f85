import fc from 'fast-check';
import { splitFile } from '../../src/propose/units.ts';
import { FUZZ, lines, paragraphs } from '../support/documents.js';
import { runIn } from '../support/in-process.js';
import { COMMAND, project } from '../support/project.js';

const SPEC = paragraphs(
  '# Strings',
  '## chomp',
  'Removes one trailing newline from a string.',
  '## reverse',
  'Gives the characters in the opposite order.',
  'Combining marks stay with their base letter when the order changes.',
  '## Sockets',
  'A socket is closed once, when its last user lets go.',
);
const made = (files) => project({ 'specs/Str.md': SPEC, ...files });
const firsts = (scratch, ...flags) =>
  scratch
    .report('--propose', ...flags)
    .proposals.map(({ line, end, suggestions: [{ link, safe }] }) => `${line}-${end} ${link} ${safe}`);
const SUBTESTS = lines(
  'use Test;',
  '',
  '#?rakudo todo "later"',
  "subtest 'chomp' => {",
  "  is chomp($a), 'a', 'removes a trailing newline';",
  '}',
  '',
  "subtest 'galaxies' => {",
  '  ok spin();',
  '}',
);

test('a test gets the section that it is named for, or the paragraph whose words it has', () => {
  const text = lines(
    'class TestText:',
    '    @slow',
    '    def test_chomp(self):',
    '        assert chomp(a), "no trailing newline"',
    '',
    '    def test_reverse(self):',
    '        # combining marks stay with their base letter',
    '        assert reverse(a)',
  );
  expect(firsts(made({ 't/test_text.py': text }), '--ext', 'py')).toEqual([
    '2-4 L<Str/chomp> true',
    '6-8 L<Str/reverse/"Combining marks stay with their base"> true',
  ]);
});

test('nothing is proposed for linked tests, nor where nothing fits, and proposals fail no check', () => {
  const scratch = made({ 't/a.t': `# L<Str/Sockets>\n${SUBTESTS}`, 't/b.t': "ok spin(), 'galaxies rotate slowly';\n" });
  expect([firsts(scratch), scratch.run('--check', '--propose').status]).toEqual([[], 0]);
});

test.each([
  ['link', '# L<>\n'],
  ['test', ''],
])('--fix inserts above a fudge line, covers no more than it should, and does so once (%s)', (rule, end) => {
  const scratch = made({ 't/a.t': SUBTESTS.replaceAll('\n', '\r\n') });
  const flags = ['--propose', '--fix', '--snippets', rule];
  expect(scratch.run(...flags, '--dry-run').stdout).toContain('+# L<Str/chomp');
  expect(scratch.run(...flags).stderr).toContain('added 1 link.');
  expect(scratch.read('t/a.t').replace(/chomp\/.*>/, 'chomp>')).toBe(
    SUBTESTS.replace('#?', '# L<Str/chomp>\n#?').replace('}\n\n', `}\n\n${end}`).replaceAll('\n', '\r\n'),
  );
  expect(scratch.run(...flags).stderr).toContain('added 0 links.');
});

test('a file that counts its own lines is left alone', () => {
  const text = `${SUBTESTS}is $?LINE, 11;\n`;
  const scratch = made({ 't/a.t': text });
  expect([scratch.run('--propose', '--fix').stderr, scratch.read('t/a.t')]).toEqual([
    expect.stringContaining('its own line numbers'),
    text,
  ]);
});

test('a file in an unknown language is left alone, since a comment might break it', () => {
  const text = lines('function chomp_test', '  assert(chomp(a)) ! Removes one trailing newline from a string.', 'end');
  const scratch = made({ 't/chomp.m': text, 't/chomp.f90': text });
  scratch.run('--propose', '--fix', '--ext', 'm,f90');
  expect([scratch.read('t/chomp.m'), scratch.read('t/chomp.f90')]).toEqual([
    text,
    expect.stringContaining('! L<Str/chomp'),
  ]);
});

test('--interactive asks about the rest', () => {
  const scratch = made({ 't/a.t': "ok close($s), 'a socket is closed once';\n" });
  scratch.spawn(process.execPath, [COMMAND, '--propose', '--fix', '--interactive'], { input: '1\n' });
  expect(scratch.report().links).toMatchObject([{ section: 'Sockets', status: 'ok' }]);
});

test('--interactive shows how the test ends, and lets one search the specs, skip and undo', () => {
  const first = [
    '// the first',
    "it('a socket is closed', () => {",
    ...Array(30).fill('  open();'),
    '  expect(last());',
    '});',
  ];
  const scratch = made({ 't/a.js': lines(...first, "it('gives the characters', () => {});") });
  const answers = lines('1', 'u', '/galaxies', '/combining marks', '/', '/trailing newline', '1', '');
  const args = [COMMAND, 'propose', '--interactive', '--ext', 'js', '--snippets', 'test'];
  const { stderr } = scratch.spawn(process.execPath, args, { input: answers });
  expect(stderr).toMatch(
    /\| {3}expect\(last.*none of those words.*for "combining marks":\s+1\. L<Str\/reverse\/"Comb/s,
  );
  expect(scratch.report('--ext', 'js', '--snippets', 'test').links).toMatchObject([{ section: 'chomp', line: 1 }]);
});

test('each paragraph has its own likely tests, and a document lists the sections that have some', async () => {
  const scratch = made({
    't/a.js': lines(
      "it('reverse gives the opposite order', () => {});",
      "it('reverse keeps combining marks on the base', () => {});",
    ),
  });
  const likelyAt = async (subject) => {
    const flags = ['--propose', '--ext', 'js', '--snippets', 'test', '--format', 'json'];
    const { rules } = JSON.parse((await runIn(scratch.root, 'show', subject, ...flags)).stdout);
    return rules.map(({ section, likely }) => [section, ...likely.map(({ line }) => line)]);
  };
  expect(await likelyAt('specs/Str.md:9')).toEqual([['reverse', 1]]);
  expect((await likelyAt('specs/Str.md:11'))[0].slice(0, 2)).toEqual(['reverse', 2]);
  expect(await likelyAt('L<Str/Sockets>')).toEqual([['Sockets']]);
  expect((await likelyAt('specs/Str.md')).map(([section]) => section)).toEqual(['reverse']);
});

test('a place lists its likely tests, which count as no coverage', () => {
  const scratch = made({ 't/a.t': SUBTESTS });
  expect(scratch.run('--resolve', 'L<Str/chomp>', '--propose').stdout).toContain('likely: t/a.t:3-');
  scratch.run('--propose');
  expect(scratch.read('html/Str.html')).toMatch(/id="chomp".*Likely tests.*t\/a.t:3/s);
  expect(scratch.report('--propose').coverage.sections.tested).toBe(0);
});

test('no test starts inside a string, a here-document or Pod, or above the first lines', () => {
  const INSIDE = '\nok 1;\n\nok INSIDE;\n\nok 1;\n';
  const blocks = [
    'ok 1;',
    '{\n  ok 2;\n}',
    `my $a = "${INSIDE}";`,
    `my $a = '${INSIDE}';`,
    `is <<END, 1;${INSIDE}END`,
    `my $a = q{${INSIDE}};`,
    `my $a = q/${INSIDE}/;`,
    `=pod\n${INSIDE}\n=cut`,
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...blocks), { maxLength: 8 }), (chosen) => {
      const text = `#!/usr/bin/perl\n${chosen.join('\n\n')}\n`;
      const starts = new Set(
        chosen.map(
          (_, index) => 2 + chosen.slice(0, index).reduce((count, block) => count + block.split('\n').length + 1, 0),
        ),
      );
      for (const { line } of splitFile({ file: 'a.pl', links: [] }, text).units) expect(starts).toContain(line);
    }),
    FUZZ,
  );
});
