import { project } from '../support/project.js';

const scratch = (more) =>
  project({ 'a/Doc.pod': '=head1 A\n', 'b/Doc.pod': '=head1 B\n', 'x/a.t': '# L<Doc/A>\nok;', 'y/b.t': '', ...more });
const json = JSON.stringify;

test('flags win over the config file, and that over package.json', () => {
  const made = scratch({ 'package.json': json({ smartlinks: { 'pod-dir': 'b', tests: 'x' } }) });
  expect(made.run('--check').status).toBe(1);
  made.write({ 'smartlinks.config.json': json({ podDir: 'a', quiet: true }) });
  expect(made.run('--check')).toMatchObject({ status: 0, stderr: '' });
  expect(made.run('--check', '--pod-dir', 'b').status).toBe(1);
  expect(made.run('--check', '--no-quiet', '--dir', 'y').stderr).toContain(
    '0 smartlinks found and 0 broken in 1 test files',
  );
});

test('paths in a config file are relative to it', () => {
  const made = scratch({ 'etc/links.json': json({ podDir: '../a', dir: ['../x'] }) });
  expect(made.report('--config', 'etc/links.json').summary.resolved).toBe(1);
});

test.each([
  ['{"podDri": "a"}', 'unknown key "podDri"'],
  ['{"__proto__": {}}', 'unknown key "__proto__"'],
  ['{"strict": "yes"}', '"strict" must be true or false'],
  ['{"fix": true}', '"fix" can be given only on the command line'],
  ['[]', 'must be a JSON object'],
  ['{\n\n"a" 1}', 'line 3: not valid JSON'],
])('%j is refused', (text, message) => {
  expect(scratch({ 'smartlinks.config.json': text }).run('--check')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test('--check does all that the config file asks for, and says it once', () => {
  const made = scratch({ 'smartlinks.config.json': json({ podDir: 'b', tests: 'x', suggest: true, coverage: true }) });
  const { status, stdout, stderr } = made.run('--check');
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^Doc /m)]);
  expect(stderr).toMatch(/not found in Doc\.\n {4}\S/);
  expect(stderr.match(/smartlinks found/g)).toHaveLength(1);
});
