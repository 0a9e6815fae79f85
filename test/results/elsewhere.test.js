import { lines } from '../support/documents.js';
import { goEvents, junit, statesIn } from './support.js';

const JS = '// L<S/A>';
const PY = '# L<S/A>';
const WRAPPER = 'const check = (name, f) => test(name, f);';
const testCase = (attributes, inside = '') => `<testcase ${attributes}>${inside}</testcase>`;
const inJs = (name, inside) => testCase(`file="a.js" name="${name}"`, inside);
const inPython = (module, name, inside) => testCase(`classname="${module}" name="${name}"`, inside);
const failure = (trace = '') => `<failure>${trace}</failure>`;
const SKIPPED = '<skipped/>';

describe('a result that another test owns', () => {
  const GROUP = [JS, "describe('g', () => {", "test('a', () => {});", 'check(title, () => {});', '});'];
  const OTHER = [JS, "test('g other', () => {});"];

  test.each([
    ['', 'passing passing'],
    [failure(), 'failing passing'],
    [SKIPPED, 'pending passing'],
  ])('counts for the group that it ran in, %j', async (inside, expected) => {
    const run = junit(inJs('g a'), inJs('g b', inside), inJs('g other'));
    expect(await statesIn({ 'a.js': lines(WRAPPER, ...GROUP, ...OTHER), 'runs/a.xml': run })).toBe(expected);
  });

  test.each([
    ['not ok 2 - b', 'failing passing'],
    ['ok 2 - b # SKIP', 'pending passing'],
  ])('and so does one from another file, where the run names no files: %s', async (line, expected) => {
    const tap = lines('    ok 1 - a', `    ${line}`, line.replace(/2.*/, '1 - g'), 'ok 2 - g other', '1..2');
    const files = { 'a.js': lines(...GROUP, ...OTHER), 'shared.js': "test('b', () => {});", 'runs/all.txt': tap };
    expect(await statesIn(files)).toBe(expected);
  });

  test("does not count for a group only because its title starts with the group's", async () => {
    const run = junit(inJs('g a'), inJs('g other', failure()));
    expect(await statesIn({ 'a.js': lines(...GROUP, ...OTHER), 'runs/a.xml': run })).toBe('passing failing');
  });

  test("counts for the Go test that a helper's subtest ran in", async () => {
    const source = lines(
      'func check(t *testing.T, name string) { t.Run(name, func(t *testing.T) {}) }',
      ...[JS, 'func TestA(t *testing.T) {', 't.Run("a", func(t *testing.T) {})', 'check(t, "b")', '}'],
    );
    const run = goEvents(['pass', 'm', 'TestA/a'], ['fail', 'm', 'TestA/b'], ['fail', 'm', 'TestA'], ['fail', 'm']);
    expect(await statesIn({ 'go.mod': 'module m', 'a_test.go': source, 'runs/go.json': run })).toBe('failing');
  });

  test.each([
    [WRAPPER, failure(), 'unsure passing'],
    [WRAPPER, SKIPPED, 'pending passing'],
    ['', SKIPPED, 'pending passing'],
    [WRAPPER, '', 'passing passing'],
  ])('counts for the call that has its title, %#', async (head, inside, expected) => {
    const source = lines(head, JS, "test('a', () => {});", "check('b c', () => {});", JS, "test('d', () => {});");
    const run = junit(inJs('a'), inJs('b c', inside), inJs('d'));
    expect(await statesIn({ 'a.js': source, 'runs/a.xml': run })).toBe(expected);
  });

  test.each([
    ['test_a.py:4', 'unsure passing'],
    ['lib/other.py:4', 'passing passing'],
  ])('counts for the lines that its failure names, in any file: %s', async (trace, expected) => {
    const method = (name) => [`    ${PY}`, `    def ${name}(self):`, '        assert self.v'];
    const files = {
      'test_a.py': lines('class TestA:', ...method('test_x'), ...method('test_y')),
      'test_b.py': 'class TestB(test_a.TestA): v = 0\n',
      'runs/a.xml': junit(
        inPython('test_a.TestA', 'test_x'),
        inPython('test_a.TestA', 'test_y'),
        inPython('test_b.TestB', 'test_x', failure(trace)),
      ),
    };
    expect(await statesIn(files)).toBe(expected);
  });

  test('a failure of one script counts for the line of another that it names', async () => {
    const files = {
      'a.t': lines(PY, 'ok $x;'),
      'b.t': 'do "./a.t";\n',
      'runs/a.t.tap': lines('ok 1', '1..1'),
      'runs/b.t.tap': lines('not ok 1', '#   Failed test at a.t line 2.', '1..1'),
    };
    expect(await statesIn(files)).toBe('unsure');
  });

  test('a file name of Go does not lead into another package', async () => {
    const source = lines(JS, 'func TestA(t *T) {}');
    const run = goEvents(
      ...[
        ['pass', 'm', 'TestA'],
        ['pass', 'm'],
        ['output', 'm/unread', 'TestA', 'a_test.go:2: no'],
      ],
      ...[
        ['fail', 'm/unread', 'TestA'],
        ['fail', 'm/unread'],
      ],
    );
    expect(await statesIn({ 'go.mod': 'module m', 'a_test.go': source, 'runs/go.json': run })).toBe('passing');
  });
});

describe('a run that may have been stopped at a failure', () => {
  const SOURCE = lines(...['plain', 'one', 'two', 'last'].flatMap((name) => [PY, `def test_${name}(db): pass`]));

  test.each([
    ['plain one[1] !two[1]', 'passing unsure failing unrun'],
    ['plain one[1] two[1] !one[2]', 'passing failing unsure unrun'],
    ['one[1] !plain', 'failing unsure unrun unrun'],
    ['plain one[1] !two[1] last', 'passing passing failing passing'],
    ['plain one[1] two[1] !last', 'passing passing passing failing'],
    ['plain one[1] two[1]', 'passing passing passing unrun'],
  ])('proves no test whose rows may go on: %s', async (order, expected) => {
    const cases = order
      .split(' ')
      .map((name) => inPython('test_a', `test_${name.replace('!', '')}`, name.startsWith('!') ? failure() : ''));
    expect(await statesIn({ 'test_a.py': SOURCE, 'runs/a.xml': junit(...cases) })).toBe(expected);
  });

  const LOOP = lines('for (const n of all) describe(`g ${n}`, () => {', JS, "it('a', f);", JS, "it('b', f);", '});');

  test('nor one in a loop', async () => {
    const tap = lines('ok 1 g 1 a', 'not ok 2 g 1 b', '1..2');
    expect(await statesIn({ 'a.js': LOOP, 'runs/all.txt': tap })).toBe('unsure failing');
  });

  test('unless its runner lists what it left out', async () => {
    const result = (title, status) => ({ ancestorTitles: ['g 1'], title, status });
    const testResults = [{ name: 'a.js', assertionResults: [result('a', 'passed'), result('b', 'failed')] }];
    expect(await statesIn({ 'a.js': LOOP, 'runs/a.json': JSON.stringify({ testResults }) })).toBe('passing failing');
  });

  test('the rows inside a test that has ended are whole', async () => {
    const table = (name) => [JS, `func ${name}(t *testing.T) {`, 't.Run(row.name, func(t *testing.T) {})', '}'];
    const events = [['pass', 'TestA/x'], ['pass', 'TestA'], ['fail', 'TestB/x'], ['fail', 'TestB'], ['fail']];
    const run = goEvents(...events.map(([action, name]) => [action, 'm', name]));
    const source = lines(...table('TestA'), ...table('TestB'));
    expect(await statesIn({ 'go.mod': 'module m', 'a_test.go': source, 'runs/go.json': run })).toBe('passing failing');
  });
});

test('the pass of a group in which no test ran proves nothing', async () => {
  const source = lines(JS, "describe('g', () => {", 'if (never) addTests();', '});', JS, "test('a', f);");
  const tap = lines('ok 1 - g', 'ok 2 - a', '1..2');
  expect(await statesIn({ 'a.js': source, 'runs/all.txt': tap })).toBe('unrun passing');
});

test.each([
  ['One.Sums', 'Sums', 'passing'],
  ['One.Slow.Sums', 'Sums', 'unrun'],
  ['One.Sums', 'SumsOfMoney', 'unrun'],
])('a result of .NET for %s leaves the class One.%s %s', async (reported, name, expected) => {
  const source = lines('namespace One;', `class ${name} {`, `${name}() {}`, JS, '[Fact] public void Adds() {}', '}');
  const trx = `<TestRun><UnitTestResult testName="${reported}.Adds" outcome="Passed"/><ResultSummary outcome="Completed"/></TestRun>`;
  expect(await statesIn({ 'a.cs': source, 'runs/a.trx': trx })).toBe(expected);
});
