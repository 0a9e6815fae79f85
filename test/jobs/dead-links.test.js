import { buildSite } from '../../src/jobs/build.ts';
import { check, checkProject } from '../../src/jobs/check.ts';
import { openProject } from '../../src/jobs/open.ts';
import { diskAt } from '../../src/workspace/disk.ts';
import { project } from '../support/project.js';

const OTHERS = {
  'specs/Other.md': '# Other\n\n## Limits\n\n[unseen](#nothing)\n',
  'specs/Rules.md': '# Rules\n\nr[size.small]\nIt is small.\n',
  'specs/notes.json': '{}',
  't/a.t': '# L<Spec/Spec>\nok 1;\n# L<Pod/Pod>\nok 1;\n',
};
const ALIVE = '[a](#spec) [b](Other.md) [c](Other.md#limits) [d](notes.json) [e](https://example.org/#x)';

const isDeadLink = ({ rule }) => rule === 'dead-link';

async function deadIn(scratch) {
  const disk = diskAt(scratch.root);
  const read = new Set();
  const opened = openProject({}, { ...disk, read: (file, decoder) => (read.add(file), disk.read(file, decoder)) });
  const { problems } = await checkProject(opened, {});
  return { problems: problems.filter(isDeadLink), read: [...read] };
}

test('a check finds the dead links that a build finds in the linked documents, and a build tells each once', async () => {
  const paragraphs = [
    '# Spec',
    `${ALIVE} [f](size.small) [g](#r-size.small)`,
    '[h](#limits)',
    'text\n*[i](Other.md#gone)*',
    '![j](gone.png) ![k](https://example.org/k.png)',
    'In <a href="gone.md">a tag</a>.',
    '<p><a href="#in-a-block">l</a></p>',
    '| m |\n|---|\n| [n](javascript:x) |',
    '`[o](#code)`',
  ];
  const scratch = project({
    ...OTHERS,
    'specs/Spec.md': `${paragraphs.join('\n\n')}\n`,
    'specs/Pod.rakudoc': '=begin pod\n=head1 Pod\n\nL<one|/Other#limits> L<two|/Gone>\n=end pod\n',
  });
  const summary = ({ file, line, message }) => `${file.replace(/.*\//, '')}:${line} ${message}`;
  const checked = (await deadIn(scratch)).problems.map(summary);
  expect(checked.map((text) => text.split(' ')[0])).toEqual([
    'Pod.rakudoc:4',
    ...[5, 8, 10, 12, 14, 18].map((line) => `Spec.md:${line}`),
  ]);
  const built = (await buildSite({ root: scratch.root })).problems.filter(isDeadLink);
  expect((await check({ root: scratch.root, coverage: true })).problems.filter(isDeadLink)).toEqual(built);
  expect(built.filter(({ file }) => !file.endsWith('Other.md')).map(summary)).toEqual(checked);
});

test('links that work cost only the documents whose anchors they name', async () => {
  const scratch = project({ ...OTHERS, 'specs/Spec.md': `# Spec\n\n${ALIVE} [f](Rules.md)\n` });
  expect(await deadIn(scratch)).toEqual({ problems: [], read: ['specs/Spec.md', 'specs/Other.md'] });
});
