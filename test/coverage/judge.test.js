import { goEvents, junit, reportOn, statesIn } from '../results/support.js';
import { lines } from '../support/documents.js';

const LINK = 'L<S/A>';
const withLinks = (comment, source) => lines(...source.map((line) => (line === 'L' ? `${comment} ${LINK}` : line)));

/** Each link's state, with its reason. */
async function judged(files, options) {
  const { links } = await reportOn(files, options);
  return links.map(({ state, stateReason }) => (stateReason ? `${state}: ${stateReason}` : state));
}

const CHILDREN = {
  passed: '',
  failed: '<failure/>',
  skipped: '<skipped/>',
  todo: '<skipped type="todo"/>',
  unknown: '<odd/>',
};
const result = (name, outcome = 'passed', more = '') =>
  `<testcase file="a.js" name="${name}" ${more}>${CHILDREN[outcome] ?? outcome}</testcase>`;
const named = (source, ...runs) => ({
  'a.js': withLinks('//', source),
  ...Object.fromEntries(runs.map((cases, index) => [`runs/${index}.xml`, junit(...cases)])),
});
const [A, B] = ["it('a', () => {});", "it('b', () => {});"];
const STOPPED = '<testcase/>';

describe('named tests', () => {
  test.each([
    [[[result('a'), result('b')]], 'passing'],
    [[[result('a')], [result('b')]], 'passing'],
    [
      [
        [result('a'), result('b'), STOPPED],
        [result('a'), result('b')],
      ],
      'passing',
    ],
    [[[result('a', 'unknown')], [result('a'), result('b')]], 'passing'],
    [[[result('a'), result('b')], [result('b', 'failed')]], 'failing: "b" failed at line 3'],
    [[[result('a')]], 'unsure: no result was found for its test "b"'],
    [[[result('a'), result('b'), STOPPED]], 'unsure: the run in runs/0.xml stopped in a test that it does not name'],
    [
      [[result('a'), result('b'), result('b', 'unknown')]],
      'unsure: its test "b" has a result that is neither a pass nor a failure',
    ],
    [[[result('a'), result('b'), result('c', 'failed')]], 'unsure: "c" failed at a place that is not known'],
    [
      [[result('a'), result('b'), '<testcase name="c"><failure/></testcase>']],
      'unsure: "c" failed at a place that is not known',
    ],
    [[[result('a'), result('b'), '<error/>']], 'unsure: runs/0.xml has a failure that may be from its file'],
    [[[result('a'), result('b'), result('', 'failed')]], 'unsure: its file failed outside its tests'],
    [[[result('', 'failed')]], 'unrun: its file failed outside its tests'],
    [[[result('c')]], 'unrun: no result was found for its test "a"'],
    [[[result('a', 'skipped')]], 'unrun: no result was found for its test "b"'],
    [[[result('a'), result('b'), result('b', 'skipped')]], 'pending: its test "b" is skipped'],
    [[[result('a'), result('b', 'todo')]], 'pending: its test "b" is a to-do or an expected failure'],
  ])('two in a snippet, %#', async (runs, expected) => {
    expect(await judged(named(['L', A, B], ...runs))).toEqual([expected]);
  });

  test.each([
    ["it.failing('a', () => {});", [result('a')], 'pending: its test "a" is a to-do or an expected failure'],
    ["it.skip('a', () => {});", [result('c')], 'pending: its test "a" is skipped'],
    ["it.skip('a', () => {});", [result('a')], 'passing'],
    ["it.skipIf(x)('a', () => {});", [result('c')], 'unrun: no result was found for its test "a"'],
    [
      "test('a', () => { test.fail(x, 'why'); });",
      [result('a')],
      'unsure: its test "a" may have been expected to fail',
    ],
    ['it(`a ${x} b`, () => {});', [result('c')], 'unrun: no result was found for its test "a … b"'],
    ["myTest('a');", [result('a')], 'unrun: no test that a runner names starts in it'],
    [
      "myTest('a');",
      [result('a', 'passed', 'line="2"')],
      'unsure: its tests are not known by name, so some may not have run',
    ],
    ["myTest('a');", [result('a', 'skipped', 'line="2"')], 'pending: "a" is skipped'],
    ["myTest('a');", [result('a', 'todo', 'line="2"')], 'pending: "a" is a to-do or an expected failure'],
    ["myTest('a');", [result('a', 'failed', 'line="2"')], 'failing: "a" failed at line 2'],
    [`${A} ${A}`, [result('a')], 'unsure: its test "a" cannot be told from another test of that name'],
    ['// later', [result('a')], 'untested'],
  ])('%s, %#', async (source, cases, expected) => {
    expect(await judged(named(['L', source], cases))).toEqual([expected]);
  });

  const GROUP = ['L', "describe('g', () => {", 'L', A, 'L', B, '});'];

  test.each([
    [[result('g a'), result('g b')], 'passing passing passing'],
    [[result('g a'), result('g b', 'failed')], 'failing passing failing'],
    [[result('g a')], 'unsure passing unrun'],
    [[result('g', 'skipped')], 'pending pending pending'],
    [[result('g a'), result('g b'), result('g after all', 'failed')], 'failing unsure unsure'],
  ])('a link above a group alone is for all its tests, %#', async (cases, expected) => {
    expect(await statesIn(named(GROUP, cases))).toBe(expected);
  });

  test('a link above a group and its first test is not for the others', async () => {
    const source = GROUP.toSpliced(2, 1);
    expect(await statesIn(named(source, [result('g a'), result('g b', 'failed')]))).toBe('passing failing');
  });

  test('links inside tests are for those tests, and a failure at a line fails the snippet there', async () => {
    const source = ["it('a', () => {", 'L', 'one();', 'L', 'two();', '});', "it('b', () => {", 'L', 'three();', '});'];
    expect(await statesIn(named(source, [result('a'), result('b', 'failed')]))).toBe('passing passing failing');
    expect(await judged(named(source, [result('a', '<failure>a.js:5</failure>'), result('b')]))).toEqual([
      'unsure: "a" failed at line 5, which may concern it',
      'failing: "a" failed at line 5',
      'passing',
    ]);
  });

  test('a test with a link above it and another inside is in the snippet of a link before it too', async () => {
    const source = ['L', 'L', A, "it('b', () => { // L<S/A>", 'L', 'two();', '});'];
    expect(await statesIn(named(source, [result('a'), result('b', 'failed')]))).toBe('passing passing failing failing');
  });

  const go = (source, ...events) => ({
    'go.mod': 'module m\n',
    'a_test.go': withLinks('//', source),
    'runs/go.json': goEvents(...events.map(([action, name]) => [action, 'm', name])),
  });
  const subtest = (name) => `t.Run("${name}", func(t *testing.T) {})`;
  const ONE_FAILS = [['pass', 'TestA'], ['pass', 'TestB/x'], ['fail', 'TestB/y'], ['fail', 'TestB'], ['fail']];

  test.each([
    [
      ['L', 'func TestA(t *T) {}', 'func TestB(t *T) {', 'L', subtest('x'), 'L', subtest('y'), '}'],
      'passing passing failing',
    ],
    [
      ['L', 'func TestA(t *T) {}', 'func TestB(t *T) {', 't.Error()', 'L', subtest('x'), 'L', subtest('y'), '}'],
      'unsure passing failing',
    ],
    [['func TestA(t *T) {}', 'L', 'func TestB(t *T) {', subtest('x'), 'L', subtest('y'), '}'], 'unsure failing'],
  ])("a subtest's failure may hide one in its parent's own code, %#", async (source, expected) => {
    expect(await statesIn(go(source, ...ONE_FAILS))).toBe(expected);
  });

  test('a benchmark needs no pass, unless it is all that a snippet has', async () => {
    const benchmark = (name) => [`func Benchmark${name}(b *B) {`, 'b.Run("x", func(b *B) {})', '}'];
    const source = [
      'L',
      'func TestA(t *T) {}',
      ...benchmark('A'),
      'L',
      ...benchmark('B'),
      'L',
      'func TestB(t *T) {}',
      'func TestBenchmark(t *T) {}',
    ];
    expect(await statesIn(go(source, ['pass', 'TestA'], ['pass', 'TestB'], ['pass']))).toBe('passing unrun unsure');
    const titled = [
      'L',
      A,
      "describe('Benchmark', () => {",
      B,
      '});',
      'L',
      "it('c', () => {});",
      "it('Benchmarks', () => {});",
    ];
    expect(await statesIn(named(titled, [result('a'), result('c')]))).toBe('unsure unsure');
  });

  test("a run that names a script's subtests proves nothing between them", async () => {
    const source = withLinks('#', [
      'L',
      'subtest a => sub { ok 1 };',
      'L',
      'subtest b => sub { ok 1 };',
      'ok 1;',
      'L',
      'skip "x";',
    ]);
    const cases = ['a', 'b'].map((name) => `<testcase file="a.t" name="${name}"/>`);
    expect(await judged({ 'a.t': source, 'runs/a.xml': junit(...cases) })).toEqual([
      'passing',
      'unsure: the run names no assertion outside a subtest',
      'pending: it is marked as skipped or to do',
    ]);
  });
});

describe('scripts', () => {
  const script = (source, ...runs) => ({
    'a.t': withLinks('#', source),
    ...Object.fromEntries(runs.map((tap, index) => [`runs/${index}.txt`, lines('a.t .. ', ...tap)])),
  });
  const LOOPS = ['L', 'ok $_ for @a;', 'L', 'ok $_ for @b;'];
  const PLAIN = ['L', "ok 1, 'a';", 'L', "ok 1, 'b';"];
  const MAYBE_SKIPPED = 'unsure: a skip or a to-do of its file may be for it';
  const twice = (text) => [text, text];

  test.each([
    [LOOPS, ['ok 1', 'ok 2', 'ok 3', '1..3'], twice('passing')],
    [LOOPS, ['ok 1', 'ok 2', 'not ok 3', '1..3'], twice('unsure: an assertion failed at a place that is not known')],
    [LOOPS, ['ok 1', 'ok 2', 'ok 3 # SKIP', '1..3'], twice(MAYBE_SKIPPED)],
    [LOOPS, ['ok 1', 'not ok 2 # TODO', '1..2'], twice(MAYBE_SKIPPED)],
    [LOOPS, ['ok 1', 'ok 2', 'ok 3', '1..4'], twice('unsure: its file died after 3 of 4 planned tests')],
    [LOOPS, ['1..0 # SKIP no disk'], twice('pending: its file is skipped as a whole: no disk')],
    [
      [...LOOPS, 'L', "ok 0, 'c';"],
      ['ok 1', 'ok 2', 'ok 3', 'not ok 4 - c', '1..4'],
      [...twice('unsure: no result could be tied to it'), 'failing: "c" failed at line 6'],
    ],
    [
      ['L', "ok 1, 'a';", 'L', 'ok $_ for @b;'],
      ['ok 1 - a', 'ok 2', 'not ok 3', '1..3'],
      ['passing', 'failing: an assertion failed'],
    ],
    [PLAIN, ['ok 1 - a', '1..1'], ['passing', 'unrun: no result was found for it']],
    [['L', "ok 1, 'a';", 'L', 'check();'], ['ok 1 - a', '1..1'], twice('passing')],
    [
      ['L', "ok 1, 'a';", 'L', '#?rakudo skip "x"', 'check();'],
      ['ok 1 - a', '1..1'],
      ['passing', 'pending: it is marked as skipped or to do'],
    ],
    [PLAIN, ['ok 1 - a', 'ok 2 - b # TODO', '1..2'], ['passing', 'pending: "b" is a to-do or an expected failure']],
    [PLAIN, ['ok 1 - a # SKIP', 'ok 2 - b', '1..2'], ['pending: "a" is skipped', 'passing']],
    [
      PLAIN,
      ['1..3', 'ok 1 - a', 'boom at a.t line 4.'],
      ['unsure: its file died after 1 of 3 planned tests', 'failing: its file died after 1 of 3 planned tests'],
    ],
    [
      PLAIN,
      ['1..3', 'ok 1 - a'],
      ['unsure: its file died after 1 of 3 planned tests', 'unrun: its file died after 1 of 3 planned tests'],
    ],
    [
      ['L', "skip 'no disk', 2;", 'L', 'ok $x;', "ok 1, 'b';", 'L', "ok 1, 'c';"],
      ['ok 1 # skip no disk', 'ok 2 - b', 'ok 3 - c', '1..3'],
      ['pending: "no disk" is skipped', MAYBE_SKIPPED, 'passing'],
    ],
  ])('%j, %j', async (source, tap, expected) => {
    expect(await judged(script(source, tap))).toEqual(expected);
  });

  test.each([
    ['', 'passing'],
    ['check();', 'unsure'],
  ])(
    'a skip with no line may be for the end of the snippet above, if that has more to run (%j)',
    async (rest, state) => {
      const source = ['L', "ok 1, 'a';", rest, 'L', '#?rakudo skip "x"', 'ok 1;', 'L', 'ok 1;', "ok 1, 'c';"];
      const tap = ['ok 1 - a', 'ok 2 - # SKIP x', 'ok 3', 'ok 4 - c', '1..4'];
      expect(await statesIn(script(source, tap))).toBe(`${state} pending unsure`);
    },
  );

  test('a pass from an old run is not made new by a run that has none', async () => {
    const files = script(PLAIN, ['ok 1 - a', 'ok 2 - b', '1..2'], ['ok 1 - a', '1..1']);
    expect(await judged(files, { times: { 'runs/0.txt': Date.UTC(2019, 0, 1) } })).toEqual([
      'passing',
      'unsure: its file has changed since the run in runs/0.txt',
    ]);
  });

  test('a run that skipped the file takes nothing from one that passed', async () => {
    expect(await statesIn(script(LOOPS, ['1..0 # SKIP'], ['ok 1', 'ok 2', 'ok 3', '1..3']))).toBe('passing passing');
  });

  test("prove's bare verdict proves what stands above the first mark", async () => {
    const source = withLinks('#', ['L', 'ok 1;', 'L', "skip 'x', 2;", 'L', 'ok 1;', 'L', "todo 'x';"]);
    expect(await judged({ 'a.t': source, 'runs/a.txt': 'a.t .. ok\n' })).toEqual([
      'passing',
      'pending: it is marked as skipped or to do',
      'unsure: its file has skips or to-dos, and the run lists no assertions (use prove -v)',
      'pending: it is marked as skipped or to do',
    ]);
  });

  test('a result of unknown outcome is no pass', async () => {
    const events = '[{ type: test, ok: 1, pos: line 2 }, { type: test, pos: line 2 }]';
    const smoke = `test_files:\n- { file: a.t, results: { max: 2 }, events: ${events} }\n`;
    expect(await judged({ 'a.t': withLinks('#', ['L', 'ok 1;']), 'runs/smoke.yml': smoke })).toEqual([
      'unsure: it has a result that is neither a pass nor a failure',
    ]);
  });

  test('in other languages a snippet needs a pass of its own', async () => {
    const source = withLinks('--', ['L', "ok(1, 'a')", 'L', 'go()']);
    expect(await statesIn({ 'a.lua': source, 'runs/a.lua.tap': 'ok 1 - a\n1..1\n' })).toBe('passing unrun');
  });
});

test('a file that was not run has only its marks', async () => {
  const files = { 'b.js': withLinks('//', ['L', A, 'L', "it.skip('b', () => {});"]) };
  const marked = 'pending: it is marked as skipped or to do';
  expect(await judged({ ...files, ...named([A], [result('a')]) })).toEqual([
    'tested: the results have nothing of its file',
    marked,
  ]);
  expect(await judged({ ...files, 'runs/0.xml': junit(result('a')) })).toEqual([
    'unrun: no test file has results',
    marked,
  ]);
  const { requirements } = await reportOn(
    { 'specs/S.md': '# A\n\nIt MUST.\n', 'b.js': `// L<S/A/MUST>\n${A}` },
    { testRes: [], requirements: true },
  );
  expect(requirements[0].state).toBe('tested');
});

test('a failing test whose keyphrases broke keeps its state and message, and covers nothing', async () => {
  const source = ['// L<S/A/gone>', A, '// L<S/A/lost>', B];
  const { links, coverage } = await reportOn(named(source, [result('a', '<failure>no</failure>'), result('b')]));
  expect(links).toMatchObject([
    { status: 'no-paragraph', state: 'failing', failures: [{ description: 'a', line: 2, message: 'no' }] },
    {},
  ]);
  expect([links[1].state, coverage.sections.tested]).toEqual([undefined, 0]);
});
