import { allPoints } from '../../../src/results/run.ts';
import { read, sketch } from './support.js';

const pointOf = (testCase, suite = '') => read(`<testsuite ${suite}>${testCase}</testsuite>`)[0].points[0].subtests[0];
const PASS = '<testcase name="a"/>';
const FAILURE = '<testcase name="b"><failure/></testcase>';
const UNOWNED = { kind: 'late', message: 'is in a run with a failure that no test owns' };

test.each([
  ['', '', 'passed'],
  ['status="run" result="Completed"', '<system-out/><flakyFailure/><attachment/>', 'passed'],
  ['', '<properties><property name="slow"/></properties>', 'passed'],
  ['', '<properties><property name="slow"/><property name="fail"/></properties>', 'todo'],
  ['', '<failure/>', 'failed'],
  ['', '<error/>', 'failed'],
  ['failure="no"', '', 'failed'],
  ['status="FAILED"', '', 'failed'],
  ['', '<skipped/>', 'skipped'],
  ['status="notrun"', '', 'skipped'],
  ['result="suppressed"', '', 'skipped'],
  ['', '<skipped type="todo"/><failure/>', 'todo'],
  ['', '<skipped/><skipped type="pytest.xfail"/>', 'todo'],
  ['', '<skipped type="pytest.xfail"/><failure/>', 'failed'],
  ['', '<system-out/><rerunFailure/>', 'unknown'],
  ['', '<no-properties/>', 'unknown'],
  ['status="running"', '', 'unknown'],
  ['status="unfailing"', '', 'unknown'],
  ['status="unskipped"', '', 'unknown'],
  ['status="skippedish"', '', 'unknown'],
])('a test with %j and %j is %s', (attributes, children, outcome) => {
  expect(pointOf(`<testcase name="a" ${attributes}>${children}</testcase>`).outcome).toBe(outcome);
});

test('a message is given once, and only for a failure', () => {
  const failures =
    '<failure message="no">no at a.py:3</failure><error message="&#27;[31mthen"><![CDATA[this]]></error>';
  expect(pointOf(`<testcase name="a">${failures}</testcase>`)).toMatchObject({
    message: 'no at a.py:3\nthen\nthis',
    stated: [{ line: 3 }],
  });
  expect(pointOf(`<testcase name="a"><skipped type="todo"/>${failures}</testcase>`).message).toBeUndefined();
});

const inFile = (path) => ({ kind: 'file', path });
const inModule = (...names) => ({ kind: 'module', names });

test.each([
  [
    'classname="t.A$B" name="a[1]"',
    { origin: inModule('t', 'A', 'B'), description: 't A B a[1]', functionName: 't A B a' },
  ],
  [
    'classname="A" name="adds 1, 2()"',
    { origin: inModule('A'), description: 'A adds 1, 2()', functionName: 'A adds 1, 2' },
  ],
  [
    'classname="A" name="a, b() (c)"',
    { origin: inModule('A'), description: 'A a, b() (c)', functionName: 'A a, b() (c)' },
  ],
  [
    'classname="A.B" name="ab with data set #1" file="B.php" line="7"',
    { origin: inFile('B.php'), description: 'A.B ab with data set #1', functionName: 'A B ab', declaredAt: 7 },
  ],
  ['classname="t/a.js" name="a"', { origin: inFile('t/a.js'), description: 'a' }],
  ['name="t/a.js"', { origin: inFile('t/a.js'), description: 't/a.js' }],
  ['classname=" a" name="a "', { description: 'a ' }],
  ['classname="ab" name="ab"', { origin: inModule('ab'), description: 'ab' }],
  ['classname="a b" name="a b"', { description: 'a b' }],
  ['classname="a group" name="a"', { description: 'a group a' }],
  ['classname="A"', { origin: inModule('A'), description: 'A ', functionName: 'A ' }],
  ['name="a.b"', { description: 'a.b' }],
])('the names of %s', (attributes, expected) => {
  expect(pointOf(`<testcase ${attributes}/>`)).toEqual({ outcome: 'passed', ...expected });
});

test("a module that pytest cannot load is the test's origin, and so is the file of its suite", () => {
  const failing = (attributes) => pointOf(`<testcase ${attributes}><error/></testcase>`).origin;
  expect(['name="t.a"', 'name="a"', 'classname="B" name="t.a"'].map(failing)).toEqual([
    inModule('t', 'a'),
    undefined,
    inModule('B'),
  ]);
  expect(pointOf(PASS, 'file="a.js"').origin).toEqual(inFile('a.js'));
});

test.each([
  ['tests="1" skipped="0"', PASS, null],
  ['tests="2"', PASS, 'counts 2 tests, but lists 1'],
  ['skipped="1"', PASS, 'counts 1 skipped test, but lists 0'],
  ['skipped="3"', '<testcase name="a"><skipped/><skipped/></testcase><testcase name="b" status="notrun"/>', null],
  ['', `${PASS}<testcase/>`, 'stopped in a test that it does not name'],
])('the suite %s has the flaw %#', (attributes, cases, flaw) => {
  expect(read(`<testsuites><testsuite ${attributes}>${cases}</testsuite></testsuites>`)[0].flaw).toBe(flaw);
});

test('pytest counts subtests that it does not list', () => {
  expect(
    read(`<testsuites name="pytest tests"><testsuite tests="2">${PASS}</testsuite></testsuites>`)[0].flaw,
  ).toBeNull();
});

test.each([
  [`<testsuite failures="1">${FAILURE}</testsuite>`, undefined],
  ['<testsuite failures="1"><testcase name="a" status="failed"/></testsuite>', undefined],
  ['<testsuite failures="1" errors="1"><testcase name="a"><failure/><error/></testcase></testsuite>', undefined],
  [`<testsuite failures="1" errors="1">${FAILURE}</testsuite>`, UNOWNED],
  [`<testsuite><error/>${PASS}</testsuite>`, UNOWNED],
  [`<testsuites><testsuite/><testsuite errors="1">${PASS}</testsuite></testsuites>`, UNOWNED],
  [`<testsuites errors="1"><testsuite>${PASS}</testsuite></testsuites>`, UNOWNED],
  ['<testsuites errors="1"><testsuite/><testsuite name="t/a.js" errors="1"/></testsuites>', undefined],
  ['<testsuites><error/><testsuite name="t/a.js" errors="1"/></testsuites>', UNOWNED],
])('a failure that no test owns, %#', (xml, trouble) => {
  expect(read(xml)[0].trouble).toEqual(trouble);
});

test('a suite that is one file owns its failure', () => {
  const [run] = read(
    '<testsuites><properties/><testsuite name="t/b.js"/><testsuite name="t/a.js"><error message="no"/></testsuite></testsuites>',
  );
  expect(sketch(run.points)).toBe('failed (failed t/a.js(failed ))');
  expect(allPoints(run.points)).toMatchObject([
    { origin: inFile('t/a.js'), message: 'no' },
    { isUnnamed: true },
    { isUnnamed: true },
  ]);
});

describe('Node', () => {
  const runOf = (cases, counts = '') =>
    read(`<testsuites><testsuite name="g">${cases}</testsuite>${counts}</testsuites>`)[0];

  test('has titles for suites, and escapes its quotes twice', () => {
    const run = runOf('<testcase classname="test" name="&amp;quot;a" file="/t/a.js"/><testcase name="b"/>');
    expect(allPoints(run.points)).toMatchObject([
      { description: '"a', origin: inFile('/t/a.js') },
      { description: 'b' },
      { description: 'g', isUnnamed: false },
      { isUnnamed: true },
    ]);
  });

  test.each([
    [PASS, 'fail 0', undefined],
    [PASS, 'fail 10', UNOWNED],
    [PASS, 'cancelled 1', UNOWNED],
    [FAILURE, 'fail 2', undefined],
    [FAILURE, 'fail 3', UNOWNED],
    [FAILURE, 'suites 5 --><!-- fail 1', undefined],
    [FAILURE, 'suites 1 --><!-- fail 2', UNOWNED],
  ])('tells of a failed parent only in its counts, %#', (cases, counts, trouble) => {
    expect(runOf(cases, `<!-- tests 12 --><!-- ${counts} -->`).trouble).toEqual(trouble);
  });
});

test.each([
  ['name="nextest-run"', 'calc', { packageName: 'calc', target: 'src/lib.rs' }],
  ['uuid="1"', 'calc::it', { packageName: 'calc', name: 'it' }],
  ['uuid="1"', 'calc::bin/tool', { packageName: 'calc', name: 'tool' }],
])('nextest, by %s, names the program %s', (root, classname, origin) => {
  const [run] = read(`<testsuites ${root}><testcase classname="${classname}" name="m::a"/></testsuites>`);
  expect(run.points[0].subtests).toEqual([
    { outcome: 'passed', description: 'm a', origin: { kind: 'crate', ...origin } },
  ]);
});

test('gotestsum has a run for each package', () => {
  const version = '<properties><property name="go.os"/><property name="go.version"/></properties>';
  const runs = read(
    `<testsuites><testsuite name="p" tests="2" errors="1" timestamp="2020-01-02T00:00:00Z">${version}${PASS}</testsuite>`,
    '<testsuite name="q"><testcase name="TestMain"><failure>no</failure></testcase></testsuite><testsuite name="r"/></testsuites>',
  );
  expect(runs).toMatchObject([
    {
      origin: { path: 'p' },
      points: [{ description: 'a' }],
      trouble: UNOWNED,
      flaw: 'counts 2 tests, but lists 1',
      startedAt: Date.UTC(2020, 0, 2),
    },
    { origin: { path: 'q' }, trouble: { kind: 'early', output: 'no' }, flaw: null, startedAt: undefined },
    { trouble: undefined },
  ]);
});

test('a run starts with its earliest suite', () => {
  const suites = [3, 2, 4].map((day) => `<testsuite timestamp="2020-01-0${day}T00:00:00Z"/>`);
  expect(read('<testsuites>', ...suites, '</testsuites>')[0].startedAt).toBe(Date.UTC(2020, 0, 2));
});

test('what is printed around the XML is left out, and counts for the line of a fault', () => {
  expect(
    sketch(read('> npm test', `<?xml version="1.0"?><testsuite name="s">${PASS}\x07</testsuite>`, 'a < b')[0].points),
  ).toBe('passed s(passed a)');
  const refusal = (line, message) => expect.objectContaining({ line, message: expect.stringMatching(message) });
  expect(() => read(...Array(11).fill('> npm'), '<testsuite>', '<testcase>')).toThrow(
    refusal(14, /^it is cut off, or not well-formed XML: unclosed tag: testcase$/),
  );
  expect(() => read('> npm', '<testsuite>'.repeat(200))).toThrow(refusal(2, /XML elements/));
  expect(read('see <testsuite/>')).toBeUndefined();
});
