import fc from 'fast-check';
import { FUZZ, lines } from '../support/documents.js';
import { goEvents, reportOn } from './support.js';

// Suites with random outcomes are written in each runner's recorded form, whose shape is that of fixtures/runs.
// Their runs are then filtered, stopped, cut, aged and mixed.

const TESTS_CHANGED = Date.UTC(2020, 0, 10);
const DAY = 24 * 60 * 60 * 1000;
const LINK = 'L<S/A>';

const count = (ran, outcome) => ran.filter((test) => test.outcome === outcome).length;
const byFile = (ran) =>
  [...new Set(ran.map(({ file }) => file))].map((file) => [file, ran.filter((test) => test.file === file)]);

function tapLines(ran, withGroup = false) {
  return ran.map(({ name, file, outcome }, index) => {
    const directive = outcome === 'skipped' ? ' # SKIP' : '';
    return `${outcome === 'failed' ? 'not ' : ''}ok ${index + 1} - ${withGroup ? `${file} ` : ''}${name}${directive}`;
  });
}

function junitOf(ran, attributesOf, isStopped) {
  const children = { passed: '', failed: '<failure message="no"/>', skipped: '<skipped/>' };
  return lines(
    `<testsuite tests="${ran.length}" failures="${count(ran, 'failed')}" skipped="${count(ran, 'skipped')}">`,
    ...ran.map((test) => `<testcase ${attributesOf(test)}>${children[test.outcome]}</testcase>`),
    isStopped ? '<testcase time="0.0"/>' : '',
    '</testsuite>',
  );
}

const JAVASCRIPT = {
  path: (file) => `test/${file}.test.js`,
  comment: '//',
  head: (file) => `describe('${file}', () => {`,
  test: (name) => `it('${name}', () => {});`,
  foot: '});',
};

/** `record` gives what the runner leaves for the tests that ran. A stopped run lacks its end, and says so if it can. */
const RUNNERS = {
  pytest: {
    path: (file) => `tests/test_${file}.py`,
    comment: '#',
    test: (name) => `def test_${name}(): pass`,
    record: (ran, isStopped) =>
      junitOf(ran, ({ file, name }) => `classname="tests.test_${file}" name="test_${name}"`, isStopped),
  },
  jest: {
    ...JAVASCRIPT,
    record: (ran, isStopped) =>
      JSON.stringify({
        numTotalTests: ran.length,
        wasInterrupted: isStopped,
        testResults: byFile(ran).map(([file, tests]) => ({
          name: `/ci/test/${file}.test.js`,
          assertionResults: tests.map(({ name, outcome }) => ({
            ancestorTitles: [file],
            title: name,
            status: outcome,
          })),
        })),
      }),
  },
  mocha: {
    ...JAVASCRIPT,
    record: (ran, isStopped) => lines(...tapLines(ran, true), isStopped ? '' : `1..${ran.length}`),
  },
  go: {
    path: (file) => `${file}/a_test.go`,
    comment: '//',
    test: (name) => `func Test_${name}(t *testing.T) {}`,
    record: (ran, isStopped) =>
      byFile(ran)
        .map(([file, tests]) => {
          const path = `example.org/m/${file}`;
          const events = tests.flatMap(({ name, outcome }) => [
            ['run', path, `Test_${name}`],
            [outcome.slice(0, 4), path, `Test_${name}`],
          ]);
          return goEvents(...events, ...(isStopped ? [] : [[count(tests, 'failed') > 0 ? 'fail' : 'pass', path]]));
        })
        .join(''),
  },
  cargo: {
    path: (file) => `tests/${file}.rs`,
    comment: '//',
    test: (name) => `#[test] fn ${name}() {}`,
    record: (ran, isStopped) =>
      lines(
        ...byFile(ran).flatMap(([file, tests]) => {
          const words = { passed: 'ok', failed: 'FAILED', skipped: 'ignored' };
          const [passed, failed, ignored] = Object.keys(words).map((outcome) => count(tests, outcome));
          return [
            `     Running tests/${file}.rs (target/debug/deps/${file}-0123456789abcdef)`,
            `running ${tests.length} tests`,
            ...tests.map(({ name, outcome }) => `test ${name} ... ${words[outcome]}`),
            isStopped
              ? ''
              : `test result: ${failed > 0 ? 'FAILED' : 'ok'}. ${passed} passed; ${failed} failed; ${ignored} ignored`,
          ];
        }),
      ),
  },
  dotnet: {
    path: (file) => `tests/${file}.cs`,
    comment: '//',
    head: (file) => `class ${file} {`,
    test: (name) => `[Fact] public void ${name}() {}`,
    foot: '}',
    record(ran, isStopped) {
      const words = { passed: 'Passed', failed: 'Failed', skipped: 'NotExecuted' };
      const verdict = count(ran, 'failed') > 0 ? 'Failed' : 'Completed';
      return lines(
        '<TestRun><Results>',
        ...ran.map(
          ({ file, name, outcome }) => `<UnitTestResult testName="${file}.${name}" outcome="${words[outcome]}"/>`,
        ),
        `</Results><ResultSummary outcome="${isStopped ? 'Aborted' : verdict}"><Counters total="${ran.length}"/></ResultSummary></TestRun>`,
      );
    },
  },
  prove: {
    path: (file) => `t/${file}.t`,
    comment: '#',
    head: () => 'use Test::More;',
    test: (name) => `ok $x, '${name}';`,
    runsWholeFiles: true,
    record: (ran, isStopped) =>
      lines(
        ...byFile(ran).flatMap(([file, tests]) => [
          `t/${file}.t .. `,
          ...tapLines(tests),
          ...(isStopped
            ? ['Dubious, test returned 255']
            : [`1..${tests.length}`, count(tests, 'failed') > 0 ? 'Failed 1/1 subtests' : 'ok']),
        ]),
      ),
  },
};

const FILES = ['one', 'two'];
// Both files have the same names, so that a result which strays into the other is seen.
const NAMES = ['adds', 'subtracts', 'divides', 'rounds'];
const ALL = FILES.flatMap((file) => NAMES.map((name) => ({ file, name })));

const forEachTest = (arbitrary) => fc.array(arbitrary, { minLength: ALL.length, maxLength: ALL.length });
const rarely = (arbitrary, usual) => fc.oneof({ arbitrary: fc.constant(usual), weight: 3 }, { arbitrary, weight: 1 });
const someRun = fc.record({
  outcomes: forEachTest(rarely(fc.constantFrom('failed', 'skipped'), 'passed')),
  isLeftOut: rarely(forEachTest(fc.boolean()), []),
  stopsAfter: rarely(fc.integer({ min: 1, max: ALL.length }), undefined),
  keptShare: rarely(fc.integer({ min: 0, max: 99 }), 100),
  isOld: rarely(fc.constant(true), false),
});
const someProject = fc.record({
  runner: fc.constantFrom(...Object.keys(RUNNERS)),
  hasLink: forEachTest(fc.boolean()),
  runs: fc.array(someRun, { minLength: 1, maxLength: 2 }),
});

/** The test files, and the tests of each snippet in the order of the links. */
function write({ path, comment, head, test, foot }, hasLink) {
  const snippets = [];
  const files = FILES.map((file) => {
    const body = ALL.flatMap((one, index) => {
      if (one.file !== file) return [];
      const startsSnippet = hasLink[index] || one.name === NAMES[0];
      if (startsSnippet) snippets.push([]);
      snippets.at(-1).push(index);
      return [...(startsSnippet ? [`${comment} ${LINK}`] : []), test(one.name)];
    });
    return [path(file), lines(head?.(file) ?? '', ...body, foot ?? '')];
  });
  return { files: { 'go.mod': 'module example.org/m\n', ...Object.fromEntries(files) }, snippets };
}

function perform(runner, { outcomes, isLeftOut, stopsAfter, keptShare, isOld }) {
  const isChosen = ({ file, index }) => !isLeftOut[runner.runsWholeFiles ? FILES.indexOf(file) : index];
  const chosen = ALL.map((test, index) => ({ ...test, index, outcome: outcomes[index] })).filter(isChosen);
  const ran = chosen.slice(0, stopsAfter);
  const whole = runner.record(ran, stopsAfter !== undefined);
  const text = whole.slice(0, (whole.length * keptShare) / 100);
  const outcomeOf = (index) => ran.find((test) => test.index === index)?.outcome;
  return { text, outcomeOf, isOld, isCut: keptShare < 100, isSound: stopsAfter === undefined && !isOld };
}

test('a snippet is passing only if the runner passed all its tests, in a run that ended and is not older', async () => {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(someProject, async (given) => {
      const runner = RUNNERS[given.runner];
      const { files, snippets } = write(runner, given.hasLink);
      const runs = given.runs.map((run) => perform(runner, run));
      const times = Object.fromEntries(Object.keys(files).map((file) => [file, TESTS_CHANGED]));
      for (const [index, { text, isOld }] of runs.entries()) {
        files[`runs/${index}.out`] = text;
        times[`runs/${index}.out`] = TESTS_CHANGED + (isOld ? -DAY : DAY);
      }
      const { links } = await reportOn(files, { times });
      expect(links).toHaveLength(snippets.length);

      const intact = runs.filter(({ isCut }) => !isCut);
      for (const [index, tests] of snippets.entries()) {
        const { state, stateReason } = links[index];
        const has = (outcome, some) => tests.some((test) => some.some((run) => run.outcomeOf(test) === outcome));
        const isProven = tests.every((test) => runs.some((run) => run.isSound && run.outcomeOf(test) === 'passed'));
        if (state === 'passing')
          expect([isProven, has('failed', intact), has('skipped', intact)]).toEqual([true, false, false]);
        else expect(stateReason).toEqual(expect.any(String));
        if (has('failed', intact)) expect(state).toBe('failing');
        // Doubt must not make it useless.
        const isPlain =
          runs.every(({ isCut, isSound }) => !isCut && isSound) && !has('failed', runs) && !has('skipped', runs);
        if (isPlain && isProven) expect(state).toBe('passing');
        seen.add(state);
      }
    }),
    FUZZ,
  );
  expect([...seen].sort()).toEqual(['failing', 'passing', 'pending', 'tested', 'unrun', 'unsure']);
}, 600_000);
