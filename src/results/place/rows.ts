import type { Test } from '../../scan/parts.ts';
import { isFailed } from '../outcome.ts';
import type { NamedResult } from './namesakes.ts';

/** pytest's `test_adds[1-2]`. A fixture's parameters take turns over all the tests that use it. */
function hasFixtureId({ point, candidates }: NamedResult): boolean {
  return point.description.endsWith(']') && candidates.some(({ file }) => file.endsWith('.py'));
}

/** A subtest is left out: its rows have all run once the test around it has ended. */
function mayBeInLoop(test: Test): boolean {
  const { name, parent } = test;
  if (parent?.kind === 'test') return false;
  return name.length > 1 || (parent !== undefined && mayBeInLoop(parent));
}

/** Whether a result is one of several runs of its test, between which other tests may run. */
function isRow(result: NamedResult): boolean {
  return hasFixtureId(result) || result.candidates.some(({ test }) => mayBeInLoop(test));
}

function isInSourceOrder(results: NamedResult[]): boolean {
  const lines = results.map(({ candidates }) => candidates[0].test.line);
  return lines.every((line, index) => index === 0 || lines[index - 1] <= line);
}

/**
 * A run that ends with a failure may have been told to stop there, and most formats don't say so. A test that is left
 * out is then seen to lack a result, but a row of one is not. These are the results whose tests may have had more rows.
 */
export function rowsInDoubt(results: NamedResult[]): NamedResult[] {
  const last = results.at(-1);
  if (!last || !isFailed(last.point)) return [];
  const lastFile = last.candidates.at(0)?.file;
  const inLastFile = results.filter(({ candidates }) => candidates.some(({ file }) => file === lastFile));
  // Unless the run is shuffled, a test with no rows does not come between the rows of another.
  if (!isRow(last) && isInSourceOrder(inLastFile)) return [];
  return [...inLastFile.filter(isRow), ...results.filter(hasFixtureId)];
}
