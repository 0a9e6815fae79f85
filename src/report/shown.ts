import type { Failure } from '../coverage/snippets.ts';
import type { SnippetState } from '../coverage/state.ts';
import type { Target } from '../match/verdict.ts';
import type { LikelyTest } from '../propose/likely.ts';
import type { Tally } from '../results/outcome.ts';
import type { Link } from '../syntax/link.ts';
import { plural } from '../text/strings.ts';

export interface ShownTest {
  file: string;
  line: number;
  snippetEnd: number;
  link: string;
  kind: Link['kind'];
  /** Absent for a broken link, which has a `message`. */
  state?: SnippetState;
  /** Why it is not passing. */
  reason?: string;
  message?: string;
  results?: Tally;
  failures?: Failure[];
}

/** A piece of a spec with its tests. One for broken links has no target. */
export interface ShownRule {
  target: Target | null;
  section?: string;
  text?: string;
  tests: ShownTest[];
  /** Under `propose`: the tests with no link that most likely cover it, likeliest first. */
  likely?: LikelyTest[];
}

/** A link to a section or a document stands for more than a terminal should get. */
const MOST_LINES_OF_RULE = 30;
const MOST_LINES_OF_FAILURE = 8;
const MOST_LIKELY_TESTS = 5;

function excerpt(text: string, most: number, indent: string): string[] {
  const lines = text.split('\n');
  const rest = lines.length > most ? [`… ${plural(lines.length - most, 'more line')}`] : [];
  return [...lines.slice(0, most), ...rest].map((line) => (indent + line).trimEnd());
}

function range(file: string, from: number, to: number): string {
  return to > from ? `${file}:${from}-${to}` : `${file}:${from}`;
}

function stateInWords({ kind, state, reason, results }: ShownTest): string {
  if (state === undefined) return 'broken';
  if (kind !== 'test') return kind;
  if (state === 'untested') return 'no live code';
  const counts = Object.entries(results ?? {}).flatMap(([outcome, count]) => (count > 0 ? `${count} ${outcome}` : []));
  const details = [counts.join(', '), reason].filter(Boolean).join('; ');
  const word = state === 'tested' ? 'no result' : state;
  return details ? `${word}: ${details}` : word;
}

function testLines(test: ShownTest): string[] {
  const { file, line, snippetEnd, link, message, failures = [] } = test;
  return [
    `  ${range(file, line, snippetEnd)}  ${link.split('\n')[0]}  [${stateInWords(test)}]`,
    ...(message === undefined ? [] : [`      ${message}`]),
    ...failures.flatMap((failure) => [
      `      ${file}:${failure.line}: failed: ${failure.description}`,
      ...(failure.message ? excerpt(failure.message, MOST_LINES_OF_FAILURE, '        ') : []),
    ]),
  ];
}

function likelyLines(likely: LikelyTest[]): string[] {
  if (likely.length === 0) return ['  No test without a link seems to be about it.'];
  const lines = likely.map(({ file, line, end, safe, reason }) => {
    return `  likely: ${range(file, line, end)}${safe ? '  (safe)' : ''}  ${reason}`;
  });
  const rest = lines.length > MOST_LIKELY_TESTS ? [`  … ${lines.length - MOST_LIKELY_TESTS} more`] : [];
  return [...lines.slice(0, MOST_LIKELY_TESTS), ...rest];
}

export function ruleLines(
  { target, section, text = '', tests, likely }: ShownRule,
  mostLines = MOST_LINES_OF_RULE,
): string[] {
  const own = tests.length > 0 ? tests.flatMap(testLines) : ['  No test links here.'];
  if (!target) return ['Broken links', ...own];
  const heading = [range(target.file, target.from, target.to), section?.replaceAll('\n', ' ')]
    .filter(Boolean)
    .join('  ');
  return [heading, ...excerpt(text, mostLines, '  | '), ...own, ...(likely ? likelyLines(likely) : [])];
}
