import { Parser, type Result as Assertion } from 'tap-parser';
import { checkDepth } from '../problems/limits.ts';
import { indentOf, plural, splitLines } from '../text/strings.ts';
import { earlyDeath, outcomeOf, statedPlace, type FileRun, type TestPoint } from './outcome.ts';

const POSITION = /#? ?<pos:([^>]*)>/;
const FAILURE_PLACE = /^#\s+(?:Failed (?:\(TODO\) )?test )?\(?(?:at|in) (.+ line \d+)/;
const FAILURE_NAME = /^#\s+Failed (?:\(TODO\) )?test '(.*)'$/;

function toPoint(assertion: Assertion): TestPoint {
  const { ok, todo, skip, name } = assertion;
  const position = POSITION.exec([name, todo, skip].join(' '));
  const at = (assertion.diag as { at?: { file?: unknown; line?: unknown } } | null)?.at;
  const diagnosed =
    typeof at?.line === 'number'
      ? { file: typeof at.file === 'string' ? at.file : undefined, line: at.line }
      : undefined;
  const description = (name ?? '').replace(POSITION, '').trim().replace(/^-$/, '');
  return {
    outcome: outcomeOf({ ok, todo: Boolean(todo), skip: Boolean(skip) }),
    description: description || (typeof skip === 'string' ? skip.replace(POSITION, '').trim() : ''),
    stated: position ? statedPlace(position[1]) : diagnosed,
  };
}

function collect(parser: Parser): TestPoint[] {
  const points: TestPoint[] = [];
  let subtests: TestPoint[] | undefined;
  let diagnosed: string | undefined;
  parser.on('child', (child: Parser) => (subtests = collect(child)));
  parser.on('assert', (assertion: Assertion) => {
    points.push({ ...toPoint(assertion), subtests });
    subtests = diagnosed = undefined;
  });
  parser.on('comment', (text: string) => {
    const comment = text.trim();
    diagnosed = FAILURE_NAME.exec(comment)?.[1].trim() ?? diagnosed;
    const place = FAILURE_PLACE.exec(comment)?.[1];
    // Standard error can be merged out of step, so a diagnostic that names another test is not this one's.
    const point = points.at(-1);
    if (!place || !point || point.outcome === 'passed' || (diagnosed ?? point.description) !== point.description)
      return;
    point.stated ??= statedPlace(place);
  });
  // A file that dies inside a subtest never closes it.
  parser.on('complete', () => points.push(...(subtests?.slice(0, 10_000) ?? [])));
  return points;
}

export function parseTap(name: string, text: string): FileRun {
  splitLines(text).forEach(
    (line, index) => /^\s*(not )?ok\b/.test(line) && checkDepth(indentOf(line) / 4, 'subtests', index + 1),
  );
  const parser = new Parser();
  const points = collect(parser);
  parser.end(text);

  const { bailout, plan, count } = parser.results ?? { bailout: false, count: 0, plan: undefined };
  const planned = /^1\.\.(\d+)/m.exec(text);
  let trouble: string | undefined;
  if (bailout) trouble = `bailed out${bailout === true ? '' : `: ${bailout}`}`;
  else if (!planned) trouble = `died with no plan, after ${plural(count, 'test')}`;
  else if (planned[1] === '0')
    trouble = `skipped as a whole${plan?.skipReason ? `: ${plan.skipReason.replace(/^skip\w*:? */i, '')}` : ''}`;
  else trouble = earlyDeath(count, Number(planned[1]));
  return { name, points, trouble };
}
