import { LINES } from '../budget.ts';
import { checkDepth } from '../../problems/limits.ts';
import { indentOf, plural } from '../../text/strings.ts';
import {
  exitTrouble,
  groupOf,
  outcomeOf,
  planTrouble,
  type ResultFormat,
  type Run,
  type TestPoint,
  type Trouble,
} from '../outcome.ts';
import { filledLines } from './lines.ts';
import { placesIn, statedPlace } from './stated.ts';

const POINT = /^( *)(not )?ok\b(?!\S)(?: +(\d+)\b)? *(?:-(?: +|$))?(.*)/;
const PLAN = /^( *)1\.\.(\d+)\s*(?:#\s*(?:skip\w*:? *)?(.*))?$/i;
const DIRECTIVE = /(?:^|(?<![\\\s])\s*|\s)(?<!\\)#\s*(todo|skip)\w*\b:?\s*(.*)/i;
const POSITION = /#? ?<pos:([^>]*)>/;
const FAILURE_PLACE = /^#\s+(?:Failed (?:\(TODO\) )?test )?\(?(?:at|in) (?:test file )?(.+ line \d+)/;
const FAILURE_NAME = /^#\s+Failed (?:\(TODO\) )?test '(.*)'$/;
const EXIT = /^# Looks like your test exited with (\d+)/;
const EMPTY_SUBTEST = /^No tests run for subtest "(.*)"$/;
const TAPE_FOOTER = /^# tests \d+\n# pass {2}\d+/m;
const LONGEST_LINE = 10_000;

/** The tests at one indentation. */
interface Level {
  indent: number;
  points: TestPoint[];
  /** The name that a comment has given to its next test. */
  subtest?: string;
  /** The test whose subtests follow it in braces. */
  opened?: TestPoint;
}

function toPoint(isOk: boolean, rest: string): TestPoint {
  const position = POSITION.exec(rest);
  const text = rest.replace(POSITION, '').replace(/(?: # time=[\d.]+m?s)?(?: \{)?$/, '');
  const directive = text.includes('#') ? DIRECTIVE.exec(text) : null;
  const [todo, skip] = ['todo', 'skip'].map((word) => directive?.[1].toLowerCase() === word);
  const name = text
    .slice(0, directive?.index)
    .trim()
    .replace(/\\([#\\])/g, '$1');
  return {
    outcome: outcomeOf({ ok: isOk, todo, skip }),
    description: name.replace(EMPTY_SUBTEST, '$1') || (skip ? directive![2].trim() : ''),
    stated: position ? statedPlace(position[1]) : undefined,
  };
}

/** Reads TAP line by line, with whatever else the tests printed in between. No line that says `not ok` is dropped. */
class TapReader {
  private readonly levels: Level[] = [{ indent: 0, points: [] }];
  /** Where tape has a test's name in a comment above its assertions. */
  readonly titles = new Map<TestPoint, string>();
  private title?: string;
  private last?: TestPoint;
  private diagnosed?: string;
  private yaml?: { indent: number; lines: string[] };
  /** What was printed since the last test. */
  private printed: string[] = [];
  private readonly plans: { count: number; reason?: string }[] = [];
  private bailOut?: string;
  private exit = 0;
  private isOutOfSequence = false;

  read(line: string): void {
    if (this.yaml && this.readYaml(line)) return;
    const point = POINT.exec(line);
    if (point) return this.point(point);
    const plan = PLAN.exec(line);
    const text = line.trim();
    if (plan?.[1] === '') this.plans.push({ count: Number(plan[2]), reason: plan[3] });
    else if (text === '---' && this.last && line[0] === ' ') this.yaml = { indent: indentOf(line), lines: [] };
    else if (text === '}' && this.levels.some((level) => level.opened && level.indent === indentOf(line)))
      this.closeAbove(indentOf(line));
    else if (/^Bail out!/i.test(text)) this.bailOut ??= text.slice('Bail out!'.length).trim();
    else if (text.startsWith('#')) this.comment(text, indentOf(line));
    else if (text !== '') this.printed.push(text);
  }

  finish(isNumberedLoosely: boolean): Run {
    const clue = this.bailOut || this.levels.findLast(({ subtest }) => subtest)?.subtest;
    const count = this.levels[0].points.length;
    this.closeYaml();
    // A file that dies inside a subtest never closes it.
    const points = this.levels[0].points.concat(this.closeAbove(0) ?? []);
    const trouble = this.troubleOf(count, isNumberedLoosely);
    return { points, trouble: trouble && { ...trouble, clue, stated: placesIn(this.printed.join('\n')) } };
  }

  private troubleOf(count: number, isNumberedLoosely: boolean): Trouble | undefined {
    const { plans, bailOut } = this;
    if (bailOut !== undefined) return { kind: 'early', message: `bailed out${bailOut && `: ${bailOut}`}` };
    if (plans.length === 0) return { kind: 'early', message: `died with no plan, after ${plural(count, 'test')}` };
    if (plans.length > 1) return { kind: 'late', message: 'has more than one plan' };
    const [{ count: planned, reason }] = plans;
    const trouble = planTrouble(count, planned) ?? exitTrouble(this.exit, this.levels[0].points);
    if (trouble) return trouble;
    if (planned === 0) return { kind: 'skipped', message: `skipped as a whole${reason ? `: ${reason}` : ''}` };
    return this.isOutOfSequence && !isNumberedLoosely
      ? { kind: 'late', message: 'numbered its tests out of sequence' }
      : undefined;
  }

  /** Ends the levels that are indented further, and gives their tests unless an opening brace has taken them. */
  private closeAbove(indent: number): TestPoint[] | undefined {
    let points: TestPoint[] | undefined;
    while (this.levels.at(-1)!.indent > indent) {
      points = this.levels.pop()!.points.concat(points ?? []);
      const outer = this.levels.at(-1)!;
      if (outer.opened) [outer.opened.subtests, outer.opened, points] = [points, undefined, undefined];
    }
    return points;
  }

  private point([, { length: indent }, not, number, rest]: RegExpExecArray): void {
    if (this.last?.outcome === 'failed' && this.printed[0])
      this.last.stated ??= placesIn(this.printed.filter((line) => /^at /.test(line)).join('\n'));
    const point: TestPoint = { ...toPoint(!not, rest), subtests: this.closeAbove(indent) };
    if (this.levels.at(-1)!.indent < indent) this.levels.push({ indent, points: [] });
    checkDepth(this.levels.length, 'subtests', 1);
    const level = this.levels.at(-1)!;
    const count = level.points.push(point);
    this.isOutOfSequence ||= indent === 0 && number !== undefined && Number(number) !== count;
    Object.assign(level, { subtest: undefined, opened: rest.endsWith(' {') ? point : undefined });
    if (this.title !== undefined) this.titles.set(point, this.title);
    [this.last, this.diagnosed, this.printed] = [point, undefined, []];
  }

  private comment(text: string, indent: number): void {
    const subtest = /^# Subtest: (.*)/.exec(text)?.[1];
    if (subtest !== undefined) this.levels.findLast((level) => level.indent <= indent)!.subtest ??= subtest;
    this.title = text.slice(1).trim();
    this.exit = Number(EXIT.exec(text)?.[1] ?? this.exit);
    this.diagnosed = FAILURE_NAME.exec(text)?.[1].trim() ?? this.diagnosed;
    const place = FAILURE_PLACE.exec(text)?.[1];
    const { last } = this;
    // Standard error can be merged out of step, so a diagnostic that names another test is not this one's.
    if (place && last && last.outcome !== 'passed' && (this.diagnosed ?? last.description) === last.description)
      last.stated ??= statedPlace(place);
  }

  /** False for a line that is outside the block, which a death may leave open. */
  private readYaml(line: string): boolean {
    const { indent, lines } = this.yaml!;
    const isInside = line.trim() === '' || indentOf(line) >= indent;
    if (isInside && line.slice(indent) !== '...') lines.push(line);
    else this.closeYaml();
    return isInside;
  }

  private closeYaml(): void {
    const text = this.yaml?.lines.join('\n') ?? '';
    this.yaml = undefined;
    // Node gives a place for a group, and for a file that died, but nothing failed there.
    if (!/\b(?:at|location|stack):/.test(text) || /^ +(?:exitCode:|failureType: 'subtestsFailed')/m.test(text)) return;
    const [file, line] = [/^ +file(?:Name)?: *["']?([^\n"']+)/m, /^ +line(?:Number)?: *(\d+)/m].map(
      (field) => field.exec(text)?.[1],
    );
    // A stack leads to the failing line, and `location` only to the start of its test.
    const [location = ''] = /^ +location:.*/m.exec(text) ?? [];
    this.last!.stated ??= line
      ? [{ file, line: Number(line) }]
      : placesIn(`${text.replace(location, '')}\n${location}`);
  }
}

function underTitles(points: TestPoint[], titles: Map<TestPoint, string>): TestPoint[] {
  const groups: TestPoint[][] = [];
  points.forEach((point, index) =>
    index > 0 && titles.get(point) === titles.get(points[index - 1])
      ? groups.at(-1)!.push(point)
      : groups.push([point]),
  );
  return groups.map((group) => groupOf(titles.get(group[0]) ?? '', group));
}

export function parseTap(text: string): Run {
  const reader = new TapReader();
  for (const { line } of filledLines(text)) reader.read(line.slice(0, LONGEST_LINE).trimEnd());
  // Runners that join the output of several files count each from one.
  const hasHeader = /^TAP version/m.test(text);
  const run = reader.finish(hasHeader);
  const isTape =
    TAPE_FOOTER.test(text) || (/^TAP version 13\n# (?!Subtest)/m.test(text) && !text.includes('# Subtest'));
  return isTape ? { ...run, points: underTitles(run.points, reader.titles) } : run;
}

export const tap: ResultFormat = {
  name: 'TAP',
  unit: LINES,
  claims: (text) => /^(?:TAP version|1\.\.\d|(?:not )?ok(?: \d| -| #|$)|Bail out!)/m.test(text),
  parse: (text) =>
    text
      .split(/^(?=TAP version \d+$)/m)
      .filter((part, index) => index > 0 || tap.claims(part))
      .map(parseTap),
};
