import fc from 'fast-check';
import { sum } from '../../src/collections.ts';
import { checkProject } from '../../src/jobs/check.ts';
import { measure } from '../../src/jobs/measure.ts';
import { InputError } from '../../src/problems/problem.ts';
import { Project } from '../../src/project/project.ts';
import { coverageTable } from '../../src/report/coverage.ts';
import { parseResults } from '../../src/results/formats/index.ts';
import { parseTap } from '../../src/results/formats/tap.ts';
import { isFailed } from '../../src/results/outcome.ts';
import { h } from '../../src/site/hast.ts';
import { overviewPage } from '../../src/site/pages/overview.ts';
import { choosePageNames } from '../../src/site/publish.ts';
import { serialize } from '../../src/site/serialize.ts';
import { FUZZ, inMemory, lines, textFrom } from '../support/documents.js';

/** Each statement is written as Perl, and says what running it prints. */
const statement = fc.record({
  kind: fc.constantFrom('named', 'same', 'bare', 'loop', 'helper', 'imported', 'subtest', 'skipped', 'die', 'exit'),
  passes: fc.array(fc.constantFrom(true, true, true, false), { minLength: 2, maxLength: 2 }),
  startsSnippet: fc.boolean(),
});
const script = fc.record({
  statements: fc.array(statement, { minLength: 1, maxLength: 8 }),
  plan: fc.constantFrom('none', 'right', 'low'),
  isMerged: fc.boolean(),
  snippets: fc.constantFrom('link', 'test'),
});

function run({ statements, plan, isMerged }) {
  const source = ['use Test::More;', 'sub check { ok $_[0] }'];
  const tap = [];
  const broken = new Set();
  let [count, link, hasEnded] = [0];
  for (const { kind, passes, startsSnippet } of statements) {
    if (startsSnippet || !link) link = source.push('# L<Doc/A>');
    const name = { named: `test ${source.length}`, same: 'same', subtest: `group ${source.length}` }[kind];
    const line = source.push(
      {
        loop: 'ok $_ for @two;',
        helper: 'check($x);',
        imported: 'imported($x);',
        subtest: `subtest '${name}' => sub { ok $x };`,
        skipped: 'ok $x if $never;',
        die: 'die;',
        exit: 'exit;',
      }[kind] ?? `ok $x${name ? `, '${name}'` : ''};`,
    );
    if (hasEnded || kind === 'skipped') continue;
    hasEnded = kind === 'die' || kind === 'exit';
    if (kind === 'die' && isMerged) tap.push(`Died at t/a.t line ${line}.`);
    for (const isOk of hasEnded ? [] : passes.slice(0, kind === 'loop' ? 2 : 1)) {
      if (kind === 'subtest') tap.push(`# Subtest: ${name}`, `    ${isOk ? '' : 'not '}ok 1`, '    1..1');
      tap.push(`${isOk ? '' : 'not '}ok ${++count}${name ? ` - ${name}` : ''}`);
      if (!isOk && isMerged)
        tap.push(
          `#   Failed test at ${kind === 'imported' ? 'lib/a.pm' : 't/a.t'} line ${kind === 'helper' ? 2 : line}.`,
        );
      if (!isOk) broken.add(line);
    }
    if (hasEnded) broken.add(line);
  }
  const isOverrun = !hasEnded && plan === 'low' && count > 1;
  if (!hasEnded) tap.push(`1..${isOverrun ? count - 1 : count}`);
  else if (plan !== 'none') tap.unshift(`1..${count + 1}`);
  const failures = tap.filter((text) => text.startsWith('not ok')).length + Number(hasEnded || isOverrun);
  return { source: lines(...source), tap: lines(...tap), broken, failures };
}

test('if the runner calls a file failed, the pages, --coverage and the JSON all say so, and no failure is lost', async () => {
  await fc.assert(
    fc.asyncProperty(script, async (given) => {
      const { source, tap, broken, failures } = run(given);
      const options = { tests: ['t'], testRes: 'a.tap', snippets: given.snippets, coverage: true, version: '1' };
      const opened = new Project(
        inMemory({ 'specs/Doc.pod': '=head1 A\n\nText.\n', 't/a.t': source, 'a.tap': tap }),
        options,
      );
      const { links, coverage } = await checkProject(opened, options);
      expect(coverage.runs).toMatchObject([{ failed: failures > 0, results: { failed: failures } }]);
      expect(coverageTable(coverage).some((text) => text.startsWith('failed: t/a.t'))).toBe(failures > 0);
      for (const { line, snippetEnd, state } of links) {
        const isBroken = [...broken].some((at) => line <= at && at <= snippetEnd);
        if (isBroken || coverage.runs[0].unplaced.failed > 0) expect(state).toMatch(/^(failing|unsure|unrun)$/);
      }

      const snapshot = await opened.snapshot('all');
      const pages = choosePageNames(() => true, [], true);
      const site = {
        ...snapshot,
        ...(await measure(snapshot, options)),
        pages,
        chapters: [],
        changes: new Map(),
        labelOf: String,
        facts: { time: new Date(0), revisions: {} },
      };
      const overview = serialize([h('main', null, overviewPage(site).main)]);
      expect(overview.includes('1 test file failed')).toBe(failures > 0);
      expect(overview.includes('sl-has-failing')).toBe(failures > 0);
    }),
    FUZZ,
  );
});

test('any text gives runs, or a clear refusal, and TAP loses no failure', () => {
  const pieces = [
    '\nok',
    '\nnot ok',
    '\n    not ok',
    ' 1',
    ' - a',
    ' {',
    '\n}',
    '\n    ok',
    '\n1..2',
    '\n# a',
    '\nBail out!',
    '\n',
    '\nt/a.t .. ',
    '<testsuite>',
    '</testsuite>',
    '<testcase/>',
    '\n{"Action":"fail"',
    ',"Package":"a"}',
    '\nrunning 1 test\n',
    '\ntest a ... ',
    '{"testResults":[',
    '1]}',
    '\nmeat: ',
  ];
  fc.assert(
    fc.property(textFrom(pieces), (text) => {
      const count = (points = []) => sum(points, (point) => Number(isFailed(point)) + count(point.subtests));
      expect(count(parseTap(text).points)).toBe(text.match(/^ *not ok(?!\S)/gm)?.length ?? 0);
      try {
        parseResults(text);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    FUZZ,
  );
});
