import { accept } from '../../src/jobs/accept.ts';
import { buildSite } from '../../src/jobs/build.ts';
import { project } from '../support/project.js';

test('a changed rule shows on its page, in the list of changed rules and in the overview, until it is accepted', async () => {
  const spec = (count) => `# Spec\n\nIt gives up after ${count} tries.\n`;
  const scratch = project({ 'specs/Spec.md': spec('five'), 't/a.t': '# L<Spec/Spec/tries>\nok 1;\n' });
  const options = { root: scratch.root };
  await accept([], options);
  scratch.write({ 'specs/Spec.md': spec('`<b>`') });
  await buildSite(options);
  const diff = '<del>five</del> <ins>&lt;b></ins>';
  expect(scratch.read('html/Spec.html')).toContain(diff);
  expect(scratch.read('html/Spec.html')).toContain('rule changed');
  expect(scratch.read('html/attention/changed.html')).toContain(diff);
  expect(scratch.read('html/index.html')).toContain('<b>Changed</b> <strong>1</strong>');

  await accept([], options);
  await buildSite(options);
  for (const page of ['Spec', 'attention/changed'])
    expect(scratch.read(`html/${page}.html`)).not.toContain('sl-changed');
  expect(scratch.read('html/index.html')).toContain('<b>Changed</b> <strong>0</strong>');
});
