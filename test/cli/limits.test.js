import { truncateSync } from 'node:fs';
import { project } from '../support/project.js';

const LINK = '# L<Doc/A/missing words>\nok 1;\n';
const SPACES = ' '.repeat(500_000);
const pod = (text) => ({ 'specs/Doc.pod': `=head1 A\n\n${text}\n` });
const pod6 = (text) => ({ 'specs/Doc.rakudoc': `=begin pod\n=head1 A\n\n${text}\n=end pod\n` });
const markdown = (text) => ({ 'specs/Doc.md': `# A\n\n${text}\n` });

function runBoth(files) {
  const scratch = project({ 't/a.t': LINK, ...files });
  scratch.env.NODE_OPTIONS = '--max-old-space-size=512';
  return [scratch.run('--check'), scratch.run()];
}

test.each([
  ['unclosed Pod 5 codes', pod('C<< '.repeat(50_000)), 'line 3: .*limit of 100'],
  ['unclosed Pod 6 codes', pod6('C<<'.repeat(50_000)), 'line 4: .*limit of 100'],
  ['nested codes', pod(`${'B<'.repeat(20_000)}a${'>'.repeat(20_000)}`), 'limit of 100'],
  ['nested lists', pod('=over\n\n=item a\n\n'.repeat(20_000)), 'limit of 100'],
  ['nested blocks', pod6('=begin item\n'.repeat(20_000)), 'limit of 100'],
  ['nested options', pod6(`=for para :a${'['.repeat(20_000)}`), 'limit of 100'],
  ['a growing alias', pod6(`=alias a ${'x'.repeat(10_000)}\n\n${'A<a>'.repeat(10_000)}`), 'limit of 16 MiB'],
  ['nested Markdown lists', markdown(`${'- '.repeat(20_000)}a`), 'limit of 100'],
  ['nested Markdown marks', markdown(`${'*a ['.repeat(20_000)}`), 'limit of 2000'],
  [
    'the cells of a Markdown table',
    markdown(`|a|b|\n|-|-|\n${`${'|a'.repeat(10)}|\n`.repeat(9000)}`),
    'limit of 60000',
  ],
  ['the rows of a Markdown table', markdown(`|a|\n|-|\n${'|a|\n'.repeat(20_000)}`), 'limit of 10000'],
  ['the items of a Markdown list', markdown('- - - - a\n'.repeat(5000)), 'limit of 3000'],
  ['the words of a Markdown paragraph', markdown('word '.repeat(900_000)), 'limit of 1000000'],
  ['the marks of a Markdown document', markdown(`${'*a* '.repeat(100)}\n\n`.repeat(2000)), 'limit of 300000'],
  ['too many codes', pod('B<a> '.repeat(300_001)), 'limit of 300000'],
  ['too many codes in wide brackets', pod6('B«a» '.repeat(300_001)), 'limit of 300000'],
  ['too many tables', pod6(`=table\n${'a | b | c\n'.repeat(200)}\n`.repeat(950)), 'limit of 1000000'],
  ['too many lines', pod('\n'.repeat(200_000)), 'limit of 200000'],
])('%s are refused by file and limit', (_, files, message) => {
  for (const { status, stderr } of runBoth(files)) {
    expect([status, stderr]).toEqual([2, expect.stringMatching(new RegExp(`ERROR: specs/Doc\\.\\w+: .*${message}`))]);
  }
});

test.each([
  ['lines', `${LINK}${'\n'.repeat(1_000_000)}`, 'lines than the limit of 1000000'],
  ['links', '# L<Doc/A>\n'.repeat(100_001), 'links than the limit of 100000'],
])('a test with too many %s is refused, and the others are read', (_, text, message) => {
  for (const { status, stderr } of runBoth({ ...pod('word'), 't/large.t': text })) {
    expect([status, stderr]).toEqual([2, expect.stringMatching(new RegExp(`ERROR: t/large\\.t: .*${message}`))]);
    expect(stderr).toContain('1 smartlinks found');
  }
});

test.each([
  ['keyphrases that nearly match', { ...pod('a '.repeat(5000)), 't/a.t': `# L<Doc/A/${'a '.repeat(29)}b>\nok 1;\n` }],
  ['spaces in Pod 5', pod(`a${SPACES}b C<< c${SPACES}d >>\n\n${SPACES}e\n\n=head2 f${SPACES}g`)],
  ['spaces in Pod 6', pod6(`a${SPACES}b\n\n=table a${SPACES}b\n\n=for para${SPACES}x`)],
  ['characters to escape', pod(` ${'&'.repeat(8_000_000)}`)],
  ['spaces in Markdown', markdown(`a${SPACES}b`)],
  [
    'spaces in a test',
    { ...pod('a'), 't/a.t': `${SPACES}${LINK}a${SPACES}# L<Doc>${SPACES}\n#${SPACES}L<Doc${SPACES}/A>\n` },
  ],
])('%s give a result', (_, files) => {
  expect(runBoth(files).map(({ status }) => status)).toEqual([1, 0]);
});

test('a file that is too large is refused, and the others are still read', () => {
  const scratch = project({ ...pod('a'), 't/a.t': LINK, 't/big.t': '' });
  truncateSync(scratch.path('t/big.t'), 17 * 2 ** 20);
  expect(scratch.run('--check')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/t\/big\.t: .*limit of 16 MiB.*\n.*1 smartlinks found/),
  });
});

test('a low limit on open files is enough', () => {
  const files = Array.from({ length: 100 }, (_, n) => [
    [`specs/D${n}.pod`, '=head1 A\n'],
    [`t/${n}.t`, `# L<D${n}/A>\nok 1;\n`],
  ]);
  const scratch = project(Object.fromEntries(files.flat()));
  expect(scratch.shell('ulimit -n 32; smartlinks --quiet && smartlinks --quiet')).toMatchObject({
    status: 0,
    stderr: '',
  });
  expect(scratch.has('html/D99.html')).toBe(true);
});
