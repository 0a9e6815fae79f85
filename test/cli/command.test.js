import { readFileSync } from 'node:fs';
import { lines, paragraphs } from '../support/documents.js';
import { project } from '../support/project.js';
import { SAVED_FORMS } from '../support/saved-forms.js';

const SPEC = paragraphs('=head1 Blocks', 'A café has\na b.', '=over', '=item chomp', '=back');
const TEST = lines(
  '# L<S04/Blocks/café "a b">',
  'ok "€";',
  '# L<S04/Blocks/"no such" words>',
  '# L<S04/Gone>',
  '# L<S99/A>',
  '# L<S04/',
  'ok 2;',
);
const scratch = () => project({ 'specs/S04-control.pod': SPEC, 't/a.t': TEST, 't/none.t': 'ok 1;\n' });

test('--check prints each broken link and a summary, and writes nothing', () => {
  const made = scratch();
  const before = made.list();
  expect(made.run('--check')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: lines(
      'ERROR: t/a.t: line 3: pattern ``"no such" words\'\' failed to match any paragraph in L<S04/Blocks>.',
      "ERROR: t/a.t: line 4: section ``Gone'' not found in S04.",
      "ERROR: t/a.t: line 5: document ``S99'' not found.",
      "ERROR: t/a.t: line 6: malformed link ``L<S04/'': no closing '>' on its line or the next.",
      'info: 5 smartlinks found and 4 broken in 2 test files (1 test files had no links).',
      'hint: "smartlinks suggest" offers replacements, and "smartlinks fix" applies the safe ones.',
    ),
  });
  expect(made.list()).toEqual(before);
});

test('the JSON report', () => {
  const { version, summary, links } = scratch().report();
  expect([version, summary]).toMatchObject([1, { files: 2, links: 5, resolved: 1, broken: 4 }]);
  expect(links.slice(0, 2)).toMatchObject([
    {
      file: 't/a.t',
      line: 1,
      snippetEnd: 2,
      document: 'S04',
      section: 'Blocks',
      keyphrases: ['café', 'a b'],
      status: 'ok',
      match: 'exact',
      target: { file: 'specs/S04-control.pod', from: 3, to: 4 },
    },
    { status: 'no-paragraph', match: null, target: null },
  ]);
});

test.each(
  Object.entries({
    ...SAVED_FORMS,
    'trailing blanks': (text) => text.replaceAll('\n', ' \t\n'),
    'no final newline': (text) => text.trimEnd(),
  }),
)('specs and tests with %s give the same report', (_, save) => {
  expect(
    scratch()
      .write({ 'specs/S04-control.pod': save(SPEC), 't/a.t': save(TEST) })
      .report(),
  ).toEqual(scratch().report());
});

test('the bundled command reads more than ASCII in its own patterns', () => {
  const made = project({ 'specs/A.rakudoc': '=head1 B\n=para C«c» d\n', 't/a.t': '# L<A/“B”/“c d”>\nok 1;\n' });
  expect(made.report().links[0]).toMatchObject({ match: 'exact', keyphrases: ['c d'] });
});

test('a long report is whole in a slow pipe, and a closed pipe is no error', () => {
  const made = scratch().write({ 't/a.t': '# L<S04/Blocks>\nok 1;\n'.repeat(5000) });
  expect(JSON.parse(made.shell('smartlinks --check --format json | (sleep 0.5; cat)').stdout).links).toHaveLength(5000);
  expect(made.shell('set -o pipefail; smartlinks --check --format json | true')).toMatchObject({
    status: 0,
    stderr: '',
  });
});

test('a build with broken links exits 0, and says where the pages are', () => {
  expect(scratch().run('--fast')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/4 broken.*\n.*html\/index\.html/),
  });
  expect(scratch().run('--quiet')).toMatchObject({ status: 0, stderr: '' });
});

test("the original's lists", () => {
  const { stdout } = scratch().run(
    '--check',
    '--count',
    '--missing',
    '--wiki',
    '--source-url',
    'https://example.org/{file}#L{from}',
  );
  expect(stdout).toBe(
    lines('Found 5 links in <t/a.t>', 'No smartlink found in <t/none.t>', '"t/none.t"<https://example.org/t/none.t>'),
  );
});

test('--version alone prints ours', () => {
  expect(project().run('--version').stdout).toBe(`${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`);
});

test.each([
  [['--chekc'], 'unknown flag --chekc'],
  [['--check=1'], '--check takes no value'],
  [['--pod-dir'], '--pod-dir needs a text value'],
  [['--pod-dir', 'nowhere'], '--pod-dir nowhere is not a folder'],
  [['--pod-dir', 't'], 'no Pod or Markdown file below t'],
  [['--format', 'xml'], '--format must be one of'],
  [['--fail-under', 'most'], '--fail-under must be a number'],
  [['--dry-run'], '--dry-run has no effect on build; it is for fix'],
  [['--update-baseline'], '--update-baseline goes with --baseline'],
  [['--source-url', 'https://example.org/{what}'], 'unknown placeholder {what}'],
  [['--out-dir', 't/a.t'], '--out-dir t/a.t cannot be made'],
])('%j is refused in one line', (args, message) => {
  const { status, stderr } = scratch().run(...args);
  expect([status, stderr.trimEnd().split('\n')]).toEqual([2, [expect.stringContaining(message)]]);
});

test.each([
  ['syn://S04/Blocks', 'S04.html#Blocks\nt/a.t:1-2'],
  ['syn://S04:4', 'S04.html#line_4\nt/a.t:1-2'],
  ['syn://S04/chomp', 'S04.html#chomp'],
  ['syn://S04', 'S04.html\nt/a.t:1-2'],
  ['L<S04/Blocks/café>', 'S04.html#Blocks\nt/a.t:1-2'],
  ['S04/Blocks/=item chomp', 'S04.html#chomp'],
])('--resolve %s', (reference, expected) => {
  expect(scratch().run('--resolve', reference, '--base-url', 'https://example.org/syn/')).toMatchObject({
    status: 0,
    stdout: `https://example.org/syn/${expected}\n`,
  });
});

test.each(['syn://S04/Gone', 'syn://S04:99', 'L<S99>'])('--resolve %s finds nothing', (reference) => {
  expect(scratch().run('--resolve', reference)).toMatchObject({ status: 1, stdout: '' });
});

test('a document that links call by several names is read and warned of once', () => {
  const made = project({
    'specs/S01-a.pod': '=head1 A\n\n=back\n\n=head1 Skipped\n\n=head1 B\n\nword E<eacute>\n',
    'specs/S02-b.pod': '=head1 First\n\n=head1 C\n',
    't/a.t': ['S01/A', 'S02', 'S01-a/B/word', 's01/b/"word é"', 'S02/C', 'S01/C']
      .map((link) => `# L<${link}>\nok;\n`)
      .join(''),
  });
  expect(made.run('--check').stderr.split('\n').slice(0, 3)).toEqual([
    'WARNING: specs/S01-a.pod: line 3: =back without =over.',
    "ERROR: t/a.t: line 11: section ``C'' not found in S01.",
    'info: 6 smartlinks found and 1 broken in 1 test files (0 test files had no links).',
  ]);
});
