import { buildSite } from '../../src/jobs/build.ts';
import { check } from '../../src/jobs/check.ts';
import { fix } from '../../src/jobs/fix.ts';
import { project } from '../support/project.js';

const made = project({
  'specs/Doc.pod': '=head1 A\n\nword\n\n=head1 B\n\nother\n\n=back\n\n=over\n\n=item a\n',
  't/a.t': '# L<Doc/A/word>\nok 1;\n# L<Doc/B/OTHER>\nok 2;\n# L<Doc/B/gone>\n\n# L<Doc/C>\n# nothing\n',
});
const options = { tests: [made.path('t')], podDir: made.path('specs') };

test('a check says where each snippet ends and each link lands', async () => {
  const { links, problems } = await check(options);
  expect(links.map(({ snippetEnd, target }) => [snippetEnd, target?.from])).toEqual([
    [2, 3],
    [4, 7],
    [8, undefined],
    [8, undefined],
  ]);
  expect(problems.filter(({ rule }) => rule === 'broken-pod').map(({ line }) => line)).toEqual([9, 11]);
});

test.each([check, fix, buildSite])('%p stops at a signal', async (job) => {
  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error('enough'));
  await expect(job({ ...options, outDir: made.path('out'), signal: controller.signal, onProgress })).rejects.toThrow(
    'enough',
  );
  expect(made.has('out/Doc.html')).toBe(false);
});
