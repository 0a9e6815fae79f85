import { isOlder } from '../results/age.ts';
import type { FileResults, Placed, Result, RunFacts } from '../results/outcome.ts';
import type { Mark } from '../scan/parts.ts';
import type { Link, TestFile } from '../syntax/link.ts';
import { shorten } from '../text/strings.ts';
import type { SnippetTests } from './snippet-tests.ts';
import type { Judgement } from './state.ts';

/** All that is known of a snippet whose file was run. */
export interface Evidence {
  link: Link;
  file: TestFile;
  tests: SnippetTests;
  /** The skips and to-dos in its source. */
  marks: Mark[];
  results: Placed[];
  /** The whole file's results. */
  run: FileResults;
}

const LONGEST_NAME = 80;

export const MARKED: Judgement = { state: 'pending', reason: 'it is marked as skipped or to do' };

export const unsure = (reason: string): Judgement => ({ state: 'unsure', reason });
export const unrun = (reason: string): Judgement => ({ state: 'unrun', reason });

export const quoted = (name: string): string => `"${shorten(name, LONGEST_NAME)}"`;
export const nameOfResult = ({ description }: Result): string => (description ? quoted(description) : 'an assertion');

export function pending(name: string, isSkipped: boolean): Judgement {
  return { state: 'pending', reason: `${name} is ${isSkipped ? 'skipped' : 'a to-do or an expected failure'}` };
}

/** A pass is proof only from a complete run that is not older than the test. Nothing else gives `passing`. */
export function judgePass(facts: RunFacts, { change }: FileResults): Judgement {
  if (facts.flaw !== undefined) return unsure(`the run in ${facts.source} ${facts.flaw}`);
  if (isOlder(facts, change)) return unsure(`its file has changed since the run in ${facts.source}`);
  return { state: 'passing' };
}

/** One run's proof is enough. */
export function bestOf(byRun: Judgement[]): Judgement | undefined {
  return byRun.find(({ state }) => state === 'passing') ?? byRun.at(0);
}
