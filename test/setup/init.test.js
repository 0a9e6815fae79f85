import { paragraphs } from '../support/documents.js';
import { runIn } from '../support/in-process.js';
import { project } from '../support/project.js';
import { RFC } from '../support/rfc.js';

const MD = paragraphs(
  '# Title',
  '## Rules',
  'A failed call is retried twice before the client gives up for good and all.',
);
const LONG_MD = paragraphs(MD, '## More', 'There is much to say of it. '.repeat(40));
const RULES = paragraphs('# Rules', '## 1. Retry', 'A client MUST wait.', '## 2. Stop', 'It MUST stop. It SHOULD log.');
const TASKS = `# Next\n\n${'- [ ] Say more of it, and then some.\n'.repeat(40)}`;
const RELEASES = paragraphs('# Story', '## 1.2.0', 'More.', '## [1.1.0] - 2020-01-01', 'Less.', '## v1.0', 'First.');
const POD = '=head1 Rules\n\nA failed call is retried.\n';
const JS = "test('waits', () => { expect(1).toBe(1); });\n";
const PY = 'def test_waits():\n    assert 1\n';

async function init(files, ...args) {
  const scratch = project(files);
  const { status, stdout, stderr } = await runIn(scratch.root, 'init', ...args);
  const config = status === 0 ? JSON.parse(scratch.read('smartlinks.config.json')) : undefined;
  const report = async (...more) =>
    JSON.parse((await runIn(scratch.root, 'check', '--format', 'json', ...more)).stdout);
  return { scratch, status, stdout, stderr, config, report };
}

describe('the specs', () => {
  const KIRO = { '.kiro/specs/a/requirements.md': RULES, '.kiro/specs/a/tasks.md': MD };

  test.each([
    ["an mdBook's chapters", { 'book.toml': '[book]\nsrc = "text"', 'text/a.md': MD, 'docs/a.md': MD }, ['text/a.md']],
    ['a manual, less its licence', { 'docs/a.md': MD, 'docs/license.md': MD, 'README.md': LONG_MD }, ['docs/a.md']],
    ['the larger of two manuals', { 'docs/a.md': MD, 'book/a.md': LONG_MD }, ['book/a.md']],
    ['the newest version', { 'docs/9.0/a.md': MD, 'docs/10.0/a.md': MD, 'docs/index.md': MD }, ['docs/10.0/a.md']],
    ['the requirement words, wherever they are', { 'docs/a.md': LONG_MD, 'wire/a.md': RULES }, ['wire/a.md']],
    ["a feature's rules in a hidden folder", { ...KIRO, 'docs/a.md': LONG_MD }, ['.kiro/specs/a/requirements.md']],
    [
      'no proposed change',
      { 'openspec/specs/a/spec.md': RULES, 'openspec/changes/b/specs/a/spec.md': RULES },
      ['openspec/specs/a/spec.md'],
    ],
    ['no plan inside a manual', { 'docs/a.md': MD, 'docs/plans/b.md': RULES }, ['docs/a.md']],
    [
      'the chapters beside a list of contents',
      { 'spec.md': '# Spec\n\n[A](a.md)\n', 'a.md': MD, 'b.md': RULES, 'c.md': MD, 'GOVERNANCE.md': RULES },
      ['a.md', 'b.md', 'spec.md'],
    ],
    ['the specs of parts', { 'spec.md': MD, 'json/spec.md': MD, 'json/README.md': MD }, ['json/spec.md', 'spec.md']],
    ['its own Pod before an RFC', { 'lib/A.pm': POD, 'rfc9999.txt': RFC, 'draft-a-b.txt': RFC }, ['lib/A.pm']],
    ['an RFC before a README', { 'README.md': MD, 'rfc9999.txt': RFC }, ['rfc9999.txt']],
    [
      "no test's data, and nothing vendored",
      { 'README.md': MD, 'test/fixtures/specs/a.md': RULES, 'vendor/x/spec.md': RULES },
      ['README.md'],
    ],
    [
      'no list of tasks or of releases, whatever its name',
      { 'readme.md': MD, 'benchmarks.md': LONG_MD, 'tools/a.md': LONG_MD, 'next.md': TASKS, 'story.md': RELEASES },
      ['readme.md'],
    ],
    [
      'a manual, less the records in it',
      { 'docs/a.md': MD, 'docs/b.md': TASKS, 'docs/history.md': RELEASES, 'docs/c.md': '# Security Policy\n' },
      ['docs/a.md'],
    ],
    [
      "a manual, and not a README's or an agent's few MUSTs",
      { 'docs/a.md': MD, 'README.md': RULES, 'src/AGENTS.md': RULES.repeat(5) },
      ['docs/a.md'],
    ],
    [
      "Docusaurus's current pages",
      {
        'docs/docusaurus.config.js': '',
        'docs/README.md': MD,
        'docs/docs/a.md': MD,
        'docs/blog/a.md': LONG_MD,
        'docs/versioned_docs/version-1/a.md': LONG_MD,
      },
      ['docs/docs/a.md'],
    ],
    [
      "Hugo's pages, less their translations",
      { 'site/hugo.toml': '', 'site/content/en/a.md': MD, 'site/content/en/a.fr.md': MD, 'site/content/ru/a.md': MD },
      ['site/content/en/a.md'],
    ],
    [
      'features of any name',
      { 'specs/blog/spec.md': RULES, 'specs/todos/spec.md': RULES, 'specs/archive/a/spec.md': RULES },
      ['specs/blog/spec.md', 'specs/todos/spec.md'],
    ],
    ['no remarks on a package', { 'README.md': MD, 'npm/a/README.md': MD, 'npm/a/b.md': LONG_MD }, ['README.md']],
    ['a manual in its only language', { 'README.md': MD, 'docs/ja/a.md': MD }, ['docs/ja/a.md']],
    ["Jekyll's collection", { 'README.md': MD, 'docs/_docs/a.md': MD }, ['docs/_docs/a.md']],
    ['a DocC catalogue', { 'Sources/A/A.docc/a.md': MD, 'Sources/A/README.md': MD }, ['Sources/A/A.docc/a.md']],
    ["a wiki's pages", { 'Home.md': MD, 'Retry.md': MD, '_Sidebar.md': MD }, ['Home.md', 'Retry.md']],
    [
      'the manual of each package, whatever signs its name has',
      { 'pkg/a, {b}/docs/index.md': MD, 'pkg/c [1] (d)/docs/index.md': MD, 'pkg/c [1] (d)/docs/CHANGES.md': MD },
      ['pkg/a, {b}/docs/index.md', 'pkg/c [1] (d)/docs/index.md'],
    ],
    ['files with odd names', { 'a, {b}/spec.md': MD, 'c [1]/spec.md': MD }, ['a, {b}/spec.md', 'c [1]/spec.md']],
    [
      "no note in RSpec's folder",
      { 'spec/README.md': MD, 'spec/a_spec.rb': '', 'spec/b_spec.rb': '', 'docs/a.md': MD },
      ['docs/a.md'],
    ],
    [
      'a manual beside a short text that is named as a spec',
      { 'protocol.md': MD, 'docs/a.md': LONG_MD },
      ['docs/a.md', 'protocol.md'],
    ],
  ])('are %s', async (_, files, wanted) => {
    const { report } = await init({ ...files, 'test/a.test.js': JS });
    const { coverage, problems } = await report();
    expect(coverage.documents.map(({ file }) => file).sort()).toEqual(wanted);
    expect(problems.filter(({ rule }) => rule === 'duplicate-id')).toEqual([]);
  });

  test('are what the tests cite, and that style is turned on', async () => {
    const files = { 'README.md': LONG_MD, 'design/retry.md': RULES, 'test/a.test.js': `// design/retry.md §1\n${JS}` };
    const { config, stdout } = await init(files);
    expect(config).toMatchObject({ specs: ['design'], references: ['sections'] });
    expect(stdout).toMatch(/specs: +design \(1 file: the tests cite it[^]*Passed over.*\n +README\.md/);
    expect(stdout).toMatch(/\n1 reference in 1 file; 33% of 3 requirements tested\.\n$/);
  });

  test('that are cited and absent are named, with where they belong', async () => {
    const { stdout } = await init({ 'README.md': MD, 'test/a.test.js': `// RFC 9999, Section 2\n${JS}` });
    expect(stdout).toContain('rfc9999.txt (1 reference) as specs/rfc9999.txt');
  });

  test('that cannot be read are named, with the command that converts them', async () => {
    const files = { 'docs/conf.py': '', 'docs/a.rst': 'A\n=\n', 'docs/b.rst': 'B\n=\n', 'tests/test_a.py': PY };
    const command = 'sphinx-build -b html docs specs/html';
    expect((await init({ ...files, 'README.md': MD })).stdout).toContain(
      `docs (2 files in reStructuredText): ${command}`,
    );
    expect(await init(files)).toMatchObject({ status: 2, stderr: expect.stringContaining(command) });
  });
});

describe('the tests', () => {
  const SUITE =
    '<testsuites><testsuite name="a"><directory suffix=".phpt.php">checks</directory></testsuite></testsuites>';
  const scripts = Object.fromEntries(['a', 'b', 'c'].map((name) => [`x/testdata/${name}.star`, 'assert.eq(1, 1)\n']));

  test.each([
    [{ 't/a.t': 'use Test::More;\n', 't/lib/B.pm': '', 't/my-test.pl': '' }, ['t/a.t'], 'prove -lrv'],
    [{ 't/a.t': 'use Test;\n', 'META6.json': '{}' }, ['t/a.t'], "-e 'raku -I.'"],
    [
      { 'src/a.test.ts': '', 'src/a.ts': '', 'package.json': '{"devDependencies": {"vitest": "1"}}' },
      ['src/a.test.ts'],
      'npx vitest',
    ],
    [{ 'a_test.go': '', 'b/b_test.go': '', 'vendor/c/c_test.go': '' }, ['a_test.go', 'b/b_test.go'], 'go test'],
    [{ 'src/ReaderTest.php': '', 'src/Reader.php': '' }, ['src/ReaderTest.php'], 'phpunit'],
    [{ 'phpunit.xml': SUITE, 'checks/a.phpt.php': '' }, ['checks/a.phpt.php'], 'phpunit'],
    [
      { 'pytest.ini': '[pytest]\ntestpaths = checks\n', 'checks/a.py': PY, 'run_tests.py': 'main()\n' },
      ['checks/a.py'],
      'pytest',
    ],
    [{ 'crates/a/src/lib.rs': '#[test]\nfn a() {}\n' }, ['crates/a/src/lib.rs'], 'cargo test'],
    [{ 'packages/a/test/a.js': `require('node:test');\n${JS}` }, ['packages/a/test/a.js'], 'node --test'],
    [
      { 'tests/A.cpp': 'TEST_CASE("a") { CHECK(1); }\n', 'tests/make.py': 'main()\n' },
      ['tests/A.cpp'],
      '--reporter junit',
    ],
    [{ 'x/a_test.go': '', ...scripts }, ['x/a_test.go', ...Object.keys(scripts)], 'go test'],
    [{ 'tests/README.md': MD, 'tests/a/b.kdl': 'node\n' }, ['tests/a/b.kdl'], 'checks the links'],
    [{ 'src/a.test.js': JS, 'web/deploy-test.js': 'deploy();\n' }, ['src/a.test.js'], 'none that smartlinks knows'],
    [
      { 'a/src/commonTest/Waits.kt': '@Test\nfun a() { }\n', 'build.gradle': '' },
      ['a/src/commonTest/Waits.kt'],
      'gradle',
    ],
    [{ 'a [1], {b}/x/a.test.js': JS }, ['a [1], {b}/x/a.test.js'], 'checks the links'],
  ])('and the runner are found in %#, and the sample link works', async (files, wanted, command) => {
    const { scratch, stdout, report } = await init({ ...files, 'SPEC.md': MD });
    expect((await report()).files.map(({ file }) => file)).toEqual(wanted);
    expect(stdout).toContain(command);
    const opening = wanted[0].endsWith('.php') ? '<?php\n' : '';
    scratch.write({ [wanted[0]]: `${opening}${/^ {2}(\S+ L<.*)/m.exec(stdout)[1]}\nf();\n` });
    expect((await report('--strict')).summary).toMatchObject({ links: 1, failures: 0 });
  });

  test('that git ignores are left out', async () => {
    const scratch = project({ 'SPEC.md': MD, '.gitignore': 'lib\n', 'a.test.js': JS, 'lib/a.test.js': JS });
    scratch.commit('start');
    await runIn(scratch.root, 'init');
    expect(JSON.parse(scratch.read('smartlinks.config.json')).tests).toEqual(['**/*.test.js', '!lib/**']);
  });
});

test('the site builds before the runner has written its results', async () => {
  const { scratch, config } = await init({ 'SPEC.md': MD, 'tests/test_a.py': PY });
  expect(config).toMatchObject({ testRes: 'results.xml', snippets: 'test' });
  expect((await runIn(scratch.root, 'build')).status).toBe(0);
});

test('it keeps the snippets of links that exist, and never overwrites a config', async () => {
  const { scratch, config } = await init({ 'specs/a.md': MD, 't/a.t': '# L<a/Rules>\nok;\n' });
  expect(config.snippets).toBeUndefined();
  scratch.write({ 'smartlinks.config.json': '{}' });
  expect((await runIn(scratch.root, 'init')).status).toBe(2);
  expect(scratch.read('smartlinks.config.json')).toBe('{}');
});

test.each([
  [{ '.duvet/config.toml': '[[source]]\npattern = "src/*.rs"\n', 'docs/notes.md': MD }, '.duvet/specifications'],
  [{}, 'specs'],
])("duvet's annotations still count in %#", async (files, folder) => {
  const { stdout, report } = await init({
    ...files,
    [`${folder}/www.rfc-editor.org/rfc/rfc9999.txt`]: RFC,
    'src/a.rs': '//= https://www.rfc-editor.org/rfc/rfc9999#section-1\n//# A sender\n#[test]\nfn a() {}\n',
  });
  expect(stdout).toMatch(new RegExp(`specs: +${folder} [^]*cargo test`));
  expect((await report()).summary).toMatchObject({ links: 1, failures: 0 });
});

describe('what the tests cite and the config does not reach', () => {
  const ids = ['dsn~wait~1', 'dsn~stop~1', 'dsn~log.all~2'];
  const spec = paragraphs('# Design', ...ids.flatMap((id) => ['## Rule', `\`${id}\`\nIt MUST hold.`]));
  const citing = (some) => some.map((id) => `// [utest->${id}]\n${JS}`).join('');

  test.each([[''], ["parse('dsn~data~1');\n"]])('ids get a pattern that reads them, beside %j', async (data) => {
    const { scratch, stdout, config, report } = await init({ 'SPEC.md': spec, 'test/a.js': citing(ids) + data });
    expect(stdout).toContain('name 3 ids of the specs, such as dsn~wait~1');
    const references = [JSON.parse(/\{"pattern".*/.exec(stdout)[0])];
    scratch.write({ 'smartlinks.config.json': JSON.stringify({ ...config, references }) });
    expect((await report()).summary).toMatchObject({ links: 3, failures: 0 });
  });

  test.each([
    [spec, citing(ids.slice(1))],
    [spec, citing(ids) + `// L<SPEC/Design>\n${JS}`.repeat(13)],
    [spec, `f('${ids.join(' ')}');\n${JS}`],
    ['- FR-001: a\n- FR-002: b\n- FR-003: c\n', citing(['FR-001', 'FR-002', 'FR-003'])],
  ])('ids that are few, data or read already get none in %#', async (text, test) => {
    expect((await init({ 'SPEC.md': text, 'test/a.js': test })).stdout).not.toContain('"pattern"');
  });

  test("a feature's design is named", async () => {
    const { stdout } = await init({
      '.kiro/specs/a/requirements.md': RULES,
      '.kiro/specs/a/design.md': RULES,
      'test/a.js': `// design.md 1.2\n${JS}// a/requirements.md §1\n${JS}`,
    });
    expect(stdout).toContain('.kiro/specs/**/design.md (1 file: drafts, plans');
    expect(stdout).toMatch(/not among the specs.*\n +design\.md \(1 reference\): \.kiro\/specs\/a\/design\.md/);
  });
});

test('with no spec in its folder it writes nothing, and points to the root of the repository', async () => {
  expect(await init({})).toMatchObject({ status: 2, stderr: expect.stringContaining('no spec was found here; name') });
  const scratch = project({ '.git/HEAD': '', 'SPEC.md': MD, 'src/a.js': '', 'part/SPEC.md': MD });
  expect((await runIn(`${scratch.root}/src`, 'init')).stderr).toContain("at the repository's root (..)");
  expect((await runIn(`${scratch.root}/part`, 'init')).stdout).toContain('for this folder alone');
});
