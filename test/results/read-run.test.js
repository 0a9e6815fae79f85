import { gzipSync } from 'node:zlib';
import { packTar } from 'modern-tar';
import { runIn } from '../support/in-process.js';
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
      'meat:\n  test_files:\n  - file: /old/t/a.t\n    results: {max: 2}\n    events:\n    - {type: test, actual_ok: 1, pos: line 2}\n    - {type: test, actual_ok: 0, pos: line 3}\n',
    'bad.yml': 'meat: 1\nb: [\n',
    'cut.xml': '<testsuite>\n<testcase name="a">\n',
    'deep.xml': '<testsuite>'.repeat(200),
    'entity.xml': '<!DOCTYPE a [<!ENTITY b "c">]>\n<testsuite><testcase name="&b;"/></testsuite>',
    'dump2/t/other.t': 'not ok 1\n1..1\n',
  });

test.each(['dump', 'any name.txt', 'run.tar', 'run.tar.gz', 'smoke.yml'])('%s is read', (path) => {
  const { coverage, problems } = scratch().report('--test-res', path);
  expect(coverage.results).toEqual({ passed: 1, failed: 1, todo: 0, skipped: 0 });
  expect(problems.map(({ rule }) => rule)).toEqual(path === 'smoke.yml' ? [] : ['unplaced-failure']);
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
  ['specs/Doc.pod', /format is unknown; these are read: JUnit XML, .*TAP/],
  ['specs', /holds no test results/],
  ['none/*.xml', /the glob finds nothing/],
  ['cut.xml', /cut\.xml: line 3: .*not well-formed XML/],
  ['deep.xml', /limit of 100/],
  ['entity.xml', /line 2: .*undefined entity/],
])('%s is refused', (path, message) => {
  expect(scratch().run('--test-res', path)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test('results for no test are named everywhere, and a path that is given twice is read once', () => {
  const site = scratch();
  const flags = ['--test-res', 'dump', '--test-res', 'dump*/**/*.t'];
  expect(site.report(...flags).coverage).toMatchObject({
    results: { passed: 1 },
    unmatched: [{ name: 'dump2/t/other.t', failed: true }],
  });
  expect(site.run('--coverage', '--out-dir', 'html', ...flags).stdout).toContain(
    'failed, and matches no test file: dump2/t/other.t',
  );
  expect(site.read('html/index.html')).toMatch(/match no test file \(1 failed\).*other\.t.*--ext/);
});

test('results that only the config names may be missing, unless a gate needs them', async () => {
  const site = scratch().write({ 'smartlinks.config.json': '{ "testRes": ["none.xml"] }' });
  expect(await runIn(site.root, 'build')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('no results are here yet'),
  });
  expect(site.read('html/Doc.html')).toMatch(/none\.xml<\/b>: no results.*data-state="unrun"/s);
  const gated = await runIn(site.root, 'check', '--require', 'must', '--passing');
  expect(gated).toMatchObject({ status: 2, stderr: expect.stringContaining('none.xml: cannot be read') });
});

test('the pages tell why a test failed, as text, even where its keyphrases broke, and name results that are cut off', async () => {
  const site = scratch().write({
    't/a.t': "# L<Doc/A/Text>\nok 1, 'good';\n# L<Doc/A/Gone>\nok 0, 'bad';\n",
    'a.tap': '1..2\nok 1 - good\nnot ok 2 - bad\n# got <b>\n',
  });
  await runIn(site.root, 'build', '--test-res', 'a.tap', '--test-res', 'cut.xml');
  expect(site.read('html/Doc.html')).toMatch(
    /cut\.xml.*data-state="failing".*Failed at line 4<\/b>: bad.*got &(lt|#x3C);b/s,
  );
  expect(site.read('html/index.html')).toContain('cut.xml');
});

test('show tells of a failing test whose keyphrases broke, under its section', async () => {
  const site = scratch().write({
    't/test_a.py': '# L<Doc/A/Gone>\ndef test_a(): pass\n',
    'a.xml': '<testsuite><testcase classname="test_a" name="test_a"><failure>no</failure></testcase></testsuite>',
  });
  const { stdout } = await runIn(site.root, 'show', 'L<Doc/A>', '--ext', 'py', '--test-res', 'a.xml');
  expect(stdout).toMatch(/\[broken\]\n.*\n +t\/test_a.py:2: failed: test_a\n +no\n/);
});
