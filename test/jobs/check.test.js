import { checkLinks } from '../../src/jobs/check.ts';
import { formatReport } from '../../src/report/formats.ts';
import { project } from '../support/project.js';

const made = project({
  'specs/Doc.pod': '=head1 A\n\nword\n\n=head1 B\n\nother\n\n=back\n\n=over\n\n=item a\n',
  't/a.t': '# L<Doc/A/word>\nok 1;\n# L<Doc/B/OTHER>\nok 2;\n# L<Doc/B/gone>\n\n# L<Doc/C>\n# nothing\n',
});
const options = { tests: [made.path('t')], podDir: made.path('specs') };

test('a check says where each snippet ends and each link lands', async () => {
  const { links } = await checkLinks(options);
  expect(links.map(({ snippetEnd, target }) => [snippetEnd, target?.from])).toEqual([
    [2, 3],
    [4, 7],
    [8, undefined],
    [8, undefined],
  ]);
});

test.each([false, true])('a brief check has the same findings, with strict %s', async (strict) => {
  const [full, brief] = await Promise.all([false, true].map((isBrief) => checkLinks({ ...options, strict }, isBrief)));
  expect(brief.links.map(({ line }) => line)).toEqual([3, 5, 7]);
  expect(brief.problems.filter(({ rule }) => rule === 'broken-pod').map(({ line }) => line)).toEqual([9, 11]);
  expect(brief.summary).toEqual(full.summary);
  for (const format of ['sarif', 'github']) expect(formatReport(brief, format)).toBe(formatReport(full, format));
});
