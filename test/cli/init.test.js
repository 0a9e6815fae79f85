import { paragraphs } from '../support/documents.js';
import { project } from '../support/project.js';
import { RFC } from '../support/rfc.js';

const MD = paragraphs(
  '# Title',
  '## Rules',
  'A failed call is retried twice before the client gives up for good and all.',
);
const configOf = (scratch) => JSON.parse(scratch.read('smartlinks.config.json'));

test.each([
  [
    { 'book.toml': '[book]\nsrc = "text"', 'text/a.md': MD, 'tests/a.rs': '' },
    { specs: ['text'], tests: ['tests'], ext: ['rs'] },
    'cargo test',
  ],
  [
    { 'mkdocs.yml': '', 'docs/a.md': MD, 'docs/contributing.md': MD, 'tests/test_a.py': '' },
    { specs: ['docs'], exclude: ['docs/contributing.md'] },
    'pytest --junitxml',
  ],
  [
    { 'lib/A.pm': '=head1 Rules\n\nText.\n', 't/a.t': '', 't/lib/B.pm': '' },
    { specs: ['lib'], tests: ['t'], ext: ['t'] },
    'prove',
  ],
  [
    {
      'SPEC.md': MD,
      'CHANGELOG.md': MD,
      'README.md': MD,
      'package.json': '{"devDependencies": {"vitest": "1"}}',
      'src/a.test.ts': '',
    },
    { specs: ['SPEC.md'], tests: ['src/**/*.test.ts'] },
    'vitest',
  ],
  [{ 'README.md': MD, 'LICENSE.md': MD, 'a_test.go': '' }, { specs: ['README.md'], tests: ['*_test.go'] }, 'go test'],
])('--init and its link give a green check in %#', (files, config, runner) => {
  const scratch = project(files);
  const { stdout } = scratch.run('--init');
  expect(configOf(scratch)).toMatchObject({ ...config, snippets: 'test' });
  expect(stdout).toMatch(new RegExp(`${runner}[^]*can propose \\d+ links`));
  scratch.write({ [scratch.report().files[0].file]: `${/^ {2}(\S+ L<.*)/m.exec(stdout)[1]}\nf();\n` });
  expect(scratch.report('--strict').summary).toMatchObject({ links: 1, failures: 0 });
});

test.each([[[]], [['tests']]])('a folder of cases with no code is the tests, with %j named', (named) => {
  const scratch = project({ 'SPEC.md': MD, 'tests/README.md': MD, 'tests/a/b.kdl': '// L<SPEC/Rules>\nnode\n' });
  expect(scratch.run('--init', ...named).stdout).toContain('tests (1 file, 1 link)');
  expect(scratch.report().summary).toMatchObject({ links: 1, failures: 0 });
});

test('it keeps the snippets of links that exist, and never overwrites a config', () => {
  const scratch = project({ 'specs/a.md': MD, 't/a.t': '# L<a/Rules>\nok;\n' });
  scratch.run('--init');
  expect(configOf(scratch).snippets).toBeUndefined();
  expect(scratch.write({ 'smartlinks.config.json': '{}' }).run('--init').status).toBe(2);
  expect(configOf(scratch)).toEqual({});
});

test.each([
  [{ '.duvet/config.toml': '[[source]]\npattern = "src/*.rs"\n', 'docs/notes.md': MD }, '.duvet/specifications'],
  [{}, 'specs'],
])("duvet's annotations still count after --init in %#", (files, folder) => {
  const scratch = project({
    ...files,
    [`${folder}/www.rfc-editor.org/rfc/rfc9999.txt`]: RFC,
    'src/a.rs': '//= https://www.rfc-editor.org/rfc/rfc9999#section-1\n//# A sender\n#[test]\nfn a() {}\n',
  });
  expect(scratch.run('--init').stdout).toMatch(new RegExp(`specs: +${folder} [^]*cargo test`));
  expect(scratch.report().summary).toMatchObject({ links: 1, failures: 0 });
});

test('without a config, the first messages lead the way', () => {
  const scratch = project({ 'docs/a.md': MD, 'test/a.ts': 'f();' });
  expect(scratch.run('--check').stderr).toMatch(/--ext ts.*--init/);
  expect(scratch.run('--check', '--ext', 'ts').stderr).toContain('// L<document/');
});

test('the shell can complete flags and their values', () => {
  const scratch = project();
  expect(scratch.run('--completion').stdout).toContain('smartlinks --get-yargs-completions');
  expect(scratch.run('--get-yargs-completions', 'smartlinks', '--pro').stdout).toContain('--propose');
  expect(scratch.run('--get-yargs-completions', 'smartlinks', '--format', '').stdout).toContain('sarif');
});
