import { lines } from '../support/documents.js';
import { goEvents, junit, reportOn, statesIn } from './support.js';

const RUST = '// L<S/A>\n#[test]\nfn works() {}\n';
const cargo = (header, name = 'works') =>
  lines(
    `     Running ${header}`,
    'running 1 test',
    `test ${name} ... ok`,
    'test result: ok. 1 passed; 0 failed; 0 ignored',
  );
const program = (name) => `target/debug/deps/${name}-0123456789abcdef`;

test.each([
  [cargo(`unittests src/lib.rs (${program('my_one')})`), 'one/src/lib.rs'],
  [cargo(`unittests src/lib.rs (${program('two')})`, 'sub::works'), 'two/src/sub.rs'],
  [cargo(`unittests src/lib.rs (${program('two')})`, 'unread::works'), ''],
  [cargo(`unittests src/lib.rs (${program('three')})`), ''],
  [cargo(`\`${program('two')}\``), 'two/src/lib.rs'],
  [cargo(`\`${program('it')}\``, 'part::works'), 'two/tests/it/part.rs'],
  [cargo(`tests/it/main.rs (${program('it')})`, 'part::works'), 'two/tests/it/part.rs'],
  [cargo(`\`${program('unread')}\``), ''],
])('a result of cargo counts only for its own crate and module, %#', async (run, expected) => {
  const files = { 'one/Cargo.toml': 'name = "my-one"', 'two/Cargo.toml': 'name = "two"', 'runs/cargo.txt': run };
  for (const file of ['one/src/lib.rs', 'two/src/lib.rs', 'two/src/sub.rs', 'two/tests/it/part.rs']) files[file] = RUST;
  const { links } = await reportOn(files);
  expect(links.flatMap(({ file, state }) => (state === 'passing' ? file : [])).join()).toBe(expected);
});

test.each([
  [{ 'go.mod': 'module x.org/m/v2' }, 'x.org/m/v2', 'passing tested'],
  [{ 'go.mod': 'module x.org/m' }, 'x.org/m/util', 'tested passing'],
  [{ 'go.mod': 'module x.org/m' }, 'x.org/m/internal/util', 'unrun unrun'],
  [{ 'go.mod': 'module x.org/m' }, 'x.org/other/util', 'unrun unrun'],
  [{}, 'x.org/m/util', 'tested passing'],
])('with %j, the Go package %s', async (manifest, path, expected) => {
  const source = '// L<S/A>\nfunc TestA(t *T) {}\n';
  const run = goEvents(['pass', path, 'TestA'], ['pass', path]);
  expect(await statesIn({ ...manifest, 'a_test.go': source, 'util/a_test.go': source, 'runs/go.json': run })).toBe(
    expected,
  );
});

test.each([
  ['TestBase', 'passing unrun'],
  ['object', 'unrun unrun'],
])(
  "a method's result counts for the class that it may be inherited from (%s), and never for a function",
  async (base, expected) => {
    const source = lines(
      'class TestBase:',
      '    # L<S/A>',
      '    def test_a(self): pass',
      '# L<>',
      `class TestMore(${base}): pass`,
      '# L<S/A>',
      'def test_a(): pass',
    );
    expect(
      await statesIn({
        'test_a.py': source,
        'runs/a.xml': junit('<testcase classname="test_a.TestMore" name="test_a"/>'),
      }),
    ).toBe(expected);
  },
);

test('a class of .NET is found in a file of any name, by its namespace', async () => {
  const source = (namespace) =>
    lines(`namespace ${namespace};`, 'class Sums {', '// L<S/A>', '[Theory] public void Adds(int x) {}', '}');
  const trx =
    '<TestRun><UnitTestResult testName="Two.Sums.Adds(x: 1)" outcome="Passed"/><ResultSummary outcome="Completed"/></TestRun>';
  expect(await statesIn({ 'a.cs': source('One'), 'b.cs': source('Two'), 'runs/a.trx': trx })).toBe('tested passing');
});

test.each([
  [['[1] a', '[2] b', '[1] c'], 'passing passing'],
  [['[1] a', '[2] b'], 'unsure unsure'],
])("Gradle's numbered runs %j", async (names, expected) => {
  const method = (name) => ['// L<S/A>', '@ParameterizedTest', `void ${name}(String x) {}`];
  const cases = names.map((name) => `<testcase classname="ATest" name="${name}"/>`);
  const source = lines('class ATest {', ...method('one'), ...method('two'), '}');
  expect(await statesIn({ 'ATest.java': source, 'runs/a.xml': junit(...cases) })).toBe(expected);
});

test('GoogleTest without files and lines is placed by name', async () => {
  const run = junit('<testcase classname="Calc" name="Adds"/>');
  expect(await statesIn({ 'a.cc': '// L<S/A>\nTEST(Calc, Adds) {}\n', 'runs/a.xml': run })).toBe('passing');
});

test('a group that a function of the project makes is passed over', async () => {
  const source = lines(
    "describe('g', () => {",
    "myGroup('h', () => {",
    '// L<S/A>',
    "it('a', () => {});",
    '});',
    '});',
  );
  const tap = lines('        ok 1 - a', '    ok 1 - h', 'ok 1 - g', '1..1');
  expect(await statesIn({ 'a.js': source, 'runs/all.txt': tap })).toBe('passing');
});

test('files of an unknown format are named, but not what a runner keeps beside its reports', async () => {
  const { problems } = await reportOn({
    'a.js': "// L<S/A>\nit('a', () => {});\n",
    'runs/a.xml': junit('<testcase name="a"/>'),
    'runs/a.txt': '-----\nTest set: a\n',
    'runs/binary/results.bin': 'x',
    'runs/empty.xml': '',
    'runs/nunit.xml': '<test-run/>',
  });
  expect(problems).toMatchObject([
    { rule: 'unknown-results', file: 'runs', message: expect.stringMatching(/: empty.xml, nunit.xml$/) },
  ]);
});
