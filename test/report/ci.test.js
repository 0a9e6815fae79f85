import { project } from '../support/project.js';

const SPEC = '=head1 A\n\nText.\n';
const BROKEN = '# L<Doc/Café gone>\nok;\n';
const sarifIn = (scratch) => JSON.parse(scratch.shell('cd pkg; smartlinks --format sarif').stdout).runs[0];

test('paths start at the root of the repository, and fingerprints survive moved lines', () => {
  const scratch = project({ 'pkg/specs/Doc.pod': SPEC, 'pkg/t/a.t': BROKEN + BROKEN });
  scratch.git('init', '-q');
  expect(scratch.shell('cd pkg; smartlinks --format github').stdout).toMatch(/^::error file=pkg\/t\/a.t,/);
  const { results, tool } = sarifIn(scratch);
  const prints = (some) => some.map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash);
  expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe('pkg/t/a.t');
  expect(tool.driver.rules).toMatchObject([
    { fullDescription: { text: expect.any(String) }, help: { text: expect.any(String) } },
  ]);
  expect(new Set(prints(results)).size).toBe(2);
  expect(prints(sarifIn(scratch.write({ 'pkg/t/a.t': `\n\n${BROKEN}\n${BROKEN}` })).results)).toEqual(prints(results));
});

test.each(['text', 'json', 'github', 'sarif', 'junit'])("users' text steers no terminal or runner in %s", (format) => {
  const scratch = project({ 't/a.t': '# L<Doc/\x1b[31m\x9b ##[error]x>\n# L<Doc/A>\nok;\n' });
  scratch.commit('Start', { 'specs/Doc.pod': '=head1 A\n\n::add-mask::x one\n' });
  scratch.write({ 'specs/Doc.pod': '=head1 A\n\n::add-mask::x two\n' });
  const { stdout, stderr } = scratch.run('--check', '--since', 'HEAD', '--format', format);
  expect(stdout + stderr).toContain('31m');
  expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/\p{Cc}|##\[/u);
  expect(stdout + stderr).not.toMatch(/^\s*::add-mask/m);
});

test('the baseline follows a renamed file and another normal form, but not a copy', () => {
  const scratch = project({ 'specs/Doc.pod': SPEC, 't/a.t': BROKEN, 't/é.t': BROKEN });
  scratch.run('--baseline', 'b.json', '--update-baseline');
  for (const name of ['t/a.t', 't/é.t']) scratch.remove(name);
  scratch.write({ 't/sub/a.t': BROKEN, ['t/é.t'.normalize('NFD')]: BROKEN.normalize('NFD') });
  expect(scratch.report('--baseline', 'b.json')).toMatchObject({
    summary: { failures: 0 },
    mended: [],
    renamed: [{ from: 't/a.t', to: 't/sub/a.t' }],
  });
  expect(scratch.write({ 't/copy.t': BROKEN }).report('--baseline', 'b.json').summary.failures).toBe(1);
});
