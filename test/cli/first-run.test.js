import { project } from '../support/project.js';

test('without a config, the first messages lead the way', () => {
  const scratch = project({ 'docs/a.md': '# Title\n\nText.\n', 'test/a.ts': 'f();' });
  expect(scratch.run('--check').stderr).toMatch(/--ext ts.*smartlinks init/);
  expect(scratch.run('--check', '--ext', 'ts').stderr).toContain('// L<document/');
});

test('the shell can complete flags and their values', () => {
  const scratch = project();
  expect(scratch.run('--completion').stdout).toContain('smartlinks --get-yargs-completions');
  expect(scratch.run('--get-yargs-completions', 'smartlinks', '--pro').stdout).toContain('--propose');
  expect(scratch.run('--get-yargs-completions', 'smartlinks', '--format', '').stdout).toContain('sarif');
});
