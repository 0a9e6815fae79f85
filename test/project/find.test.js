import { symlinkSync } from 'node:fs';
import { project } from '../support/project.js';

const tree = () =>
  project({
    'specs/Doc.pod': '=head1 A\n',
    't/a.t': '',
    't/deep/b é.T': '',
    't/deep/c.rakutest': '',
    't/deep/d.ts': '',
    't/node_modules/e.t': '',
    't/.git/f.t': '',
  });
const found = (scratch, ...args) => scratch.report(...args).files.map(({ file }) => file);

test.each([
  [[], ['t/a.t', 't/deep/b é.T', 't/deep/c.rakutest']],
  [['t/**/*.t'], ['t/a.t']],
  [['**/*.ts'], ['t/deep/d.ts']],
  [['t/d*'], ['t/deep/b é.T', 't/deep/c.rakutest']],
  [
    ['t/deep/d.ts', './t/a.t', 't/a.t'],
    ['t/a.t', 't/deep/d.ts'],
  ],
  [
    ['--dir', 't/deep/', '--ext', 'ts,.rakutest'],
    ['t/deep/c.rakutest', 't/deep/d.ts'],
  ],
  [['--exclude', 'deep'], ['t/a.t']],
  [['--exclude', '*.t', '--exclude', 't/**/b*'], ['t/deep/c.rakutest']],
  [['--out-dir', 't/deep'], ['t/a.t']],
])('%j finds %j', (args, files) => {
  expect(found(tree(), ...args)).toEqual(files);
});

test('an empty list of extensions means the default ones', () => {
  expect(found(tree().write({ 'smartlinks.config.json': '{ "ext": [] }' }))).toEqual([
    't/a.t',
    't/deep/b é.T',
    't/deep/c.rakutest',
  ]);
});

test.each([['t/none.t'], ['t/*.none'], ['specs']])(
  '%s matches no test, which is an error even beside one that does',
  (name) => {
    const { status, stderr } = tree().run('--check', 't/a.t', name);
    expect(status).toBe(2);
    expect(stderr).toContain(`${name} matches no test file`);
  },
);

test('link loops end, and dangling links and pipes are skipped with a warning', () => {
  const scratch = project({ 'specs/Doc.pod': '=head1 A\n', 't/real/a.t': '' });
  symlinkSync('..', scratch.path('t/real/loop'));
  symlinkSync('real', scratch.path('t/alias'));
  symlinkSync('nowhere', scratch.path('t/dangling.t'));
  scratch.spawn('mkfifo', ['t/pipe.t']);
  const { files, problems } = scratch.report();
  expect(files.map(({ file }) => file)).toEqual(['t/real/a.t']);
  expect(problems.map(({ file, severity }) => `${severity} ${file}`)).toEqual([
    'warning t/dangling.t',
    'warning t/pipe.t',
  ]);
  expect(scratch.run('--check', 't/pipe.t').stderr).toContain('t/pipe.t: cannot be read: it is not a regular file');
});

test('the folder of specs is the first default that exists', () => {
  const scratch = project({ 'lib/Doc.pm': '=head1 A\n', 'docs/Doc.md': '# A\n', 't/a.t': '# L<Doc/A>\nok;' });
  expect(scratch.report().links[0].target.file).toBe('lib/Doc.pm');
  expect(scratch.report('--syn-dir', 'docs').links[0].target.file).toBe('docs/Doc.md');
});
