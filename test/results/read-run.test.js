import { gzipSync } from 'node:zlib';
import { packTar } from 'modern-tar';
import { project } from '../support/project.js';

const TAP = '1..3\nok 1 - good\nnot ok 2 - bad\n';
const TAR = await packTar(
  Object.entries({ 'meta.yml': '---', 't/a.t': TAP }).map(([name, body]) => ({
    header: { name, size: body.length },
    body,
  })),
);
const scratch = () =>
  project({
    'specs/Doc.pod': '=head1 A\n\nText.\n',
    't/a.t': "# L<Doc/A/Text>\nok 1, 'good';\nok 0, 'bad';\n",
    'dump/t/a.t': TAP,
    'any name.txt': TAP,
    'run.tar': TAR,
    'run.tar.gz': gzipSync(TAR),
    'smoke.yml':
      'meat:\n  test_files:\n  - file: /old/t/a.t\n    events:\n    - {type: test, actual_ok: 1, pos: line 2}\n    - {type: test, actual_ok: 0, pos: line 3}\n',
    'bad.yml': 'a: 1\nb: [\n',
  });

test.each(['dump', 'any name.txt', 'run.tar', 'run.tar.gz', 'smoke.yml'])('%s is read', (path) => {
  const { coverage, problems } = scratch().report('--test-res', path);
  expect(coverage.results).toEqual({ passed: 1, failed: 1, todo: 0, skipped: 0 });
  expect(problems).toEqual([]);
});

test('pages show results on lines and toggles, and a file that died', () => {
  const site = scratch();
  site.run('--test-res', 'dump');
  expect(site.read('html/Doc.html')).toMatch(/✓ 1 passed.*✗ 1 failed.*file ended early.*title="failed">✗.* 3</s);
  expect(site.read('html/stats.html')).toContain('died after 2 of 3 planned tests');
});

test.each([
  ['bad.yml', /bad\.yml: line \d: cannot be read: it is not valid YAML/],
  ['none.yml', /none\.yml: cannot be read: no such file/],
  ['specs/Doc.pod', /neither TAP nor a smoke\.yml/],
])('%s is refused', (path, message) => {
  expect(scratch().run('--test-res', path)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
