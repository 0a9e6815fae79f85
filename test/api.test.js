import * as smartlinks from '../src/index.ts';
import { project } from './support/project.js';

test('the exports', () => {
  expect(Object.keys(smartlinks).sort()).toEqual([
    'InputError',
    'accept',
    'buildSite',
    'check',
    'diff',
    'diffMarkdown',
    'fix',
    'formatReport',
    'link',
    'locate',
    'pod5Parse',
    'pod6Parse',
    'scanLinks',
    'show',
  ]);
});

test('the library checks, builds and locates as the command does', async () => {
  const scratch = project({
    'specs/Doc.pod': '=head1 A\n\nText.\n',
    't/a.t': '# L<Doc/A/Text>\nok 1;\n# L<Doc/B>\nok 2;\n',
  });
  const options = { podDir: scratch.path('specs'), tests: [scratch.path('t')], outDir: scratch.path('out') };
  const report = await smartlinks.check(options);
  expect(report.summary).toMatchObject({ resolved: 1, broken: 1 });
  expect(smartlinks.formatReport(report, 'github')).toContain('line=3,title=unknown-section');
  expect((await smartlinks.buildSite(options)).written).toContain('Doc.html');
  expect(scratch.read('out/Doc.html')).toContain('Show the snippet from t/a.t (line 1');
  expect((await smartlinks.locate('syn://Doc/A', { ...options, baseUrl: '/syn' })).location.url).toBe(
    '/syn/Doc.html#A',
  );
  await expect(smartlinks.check({ ...options, podDir: scratch.path('none') })).rejects.toBeInstanceOf(
    smartlinks.InputError,
  );
});
