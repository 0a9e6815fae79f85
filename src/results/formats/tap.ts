import { runsIn } from '../../collections.ts';
import { checkDepth } from '../../problems/limits.ts';
import { indentOf, plural } from '../../text/strings.ts';
import { LINES } from '../budget.ts';
import { isFailed, type Trouble } from '../outcome.ts';
import { allPoints, exitTrouble, groupOf, outcomeOf, planTrouble, UNOWNED_FAILURE } from '../run.ts';
import type { ResultFormat, Run, TestPoint } from '../run.ts';
import { lateErrorFlaw, messageIn, placesIn, statedPlace } from './failure.ts';
import { filledLines } from './lines.ts';
import { Diagnosis } from './tap-diagnosis.ts';

const POINT = /^(not )?ok(?!\S)(?: +(\d+)\b)? *(?:-(?: +|$))?(.*)/;
const PLAN = /^1\.\.(\d+)\s*(?:#\s*(?:skip\w*:? *)?(.*))?$/i;
/** A `#` with no space on either side is part of a name, as in `List#todo`. */
const DIRECTIVE = /(?:(?<!\S)#\s*|(?<!\\)#\s+)(?:(todo)\b|skip\w*):?\s*(.*)/i;
const POSITION = /#? ?<pos:([^>]*)>/;
/** What vitest and node-tap add to a name. */
const TIME_AND_BRACE = /(?: # time=[\d.]+m?s)?(?: \{)?$/;
const BAIL_OUT = /^Bail out!\s*(.*)/i;
const EXIT = /^# Looks like your test exited with (\d+)/;
const FAILURE_COUNT = /^# fail +(\d+)$/;
const EMPTY_SUBTEST = /^No tests run for subtest "(.*)"$/;
const TAPE_FOOTER = /^# tests \d+\n# pass {2}\d+/m;
const LONGEST_LINE = 10_000;

/** The tests at one indentation. */
interface Level {
  indent: number;
  points: TestPoint[];
  plans: { count: number; reason?: string }[];
  /** The name that a comment has given to its next test. */
  subtest?: string;
  /** The test whose subtests follow it in braces. */
  opened?: TestPoint;
}

/** `title` is from the comment that opens a subtest. A skipped one has no other name. */
function toPoint(isOk: boolean, rest: string, title: string | undefined): TestPoint {
  const position = POSITION.exec(rest);
  const text = rest.replace(POSITION, '').replace(TIME_AND_BRACE, '');
  const directive = DIRECTIVE.exec(text);
  const todo = directive?.[1] !== undefined;
  const skipReason = todo ? undefined : directive?.[2];
  const written = text.slice(0, directive?.index).trim();
  const name = written.replace(/\\([#\\])/g, '$1').replace(EMPTY_SUBTEST, '$1');
  return {
    outcome: outcomeOf({ ok: isOk, todo, skip: skipReason !== undefined }),
    description: name || (title ?? skipReason ?? ''),
    stated: position ? statedPlace(position[1]) : undefined,
  };
}

/** What is inside a to-do is a to-do too, whether it passed or failed. */
function adopt(parent: TestPoint, subtests: TestPoint[]): void {
  parent.subtests = subtests;
  if (parent.outcome !== 'todo') return;
  for (const point of allPoints(subtests)) if (point.outcome !== 'skipped') point.outcome = 'todo';
}

/** Reads TAP line by line, with whatever else the tests printed in between. No line that says `not ok` is dropped. */
class TapReader {
  private readonly top: Level = { indent: 0, points: [], plans: [] };
  private readonly nested: Level[] = [];
  /** Where tape has a test's name in a comment above its assertions. */
  readonly titles = new Map<TestPoint, string>();
  private title = '';
  private last?: TestPoint;
  private diagnosis = new Diagnosis();
  private yamlIndent?: number;
  private bailOut?: string;
  private exit = 0;
  private countedFailures = 0;
  private isOutOfSequence = false;
  private flaw: string | null = null;

  read(line: string): void {
    const indent = indentOf(line);
    const text = line.slice(indent);
    if (this.readYaml(line, indent)) return;
    const point = POINT.exec(text);
    const plan = PLAN.exec(text);
    const bailOut = BAIL_OUT.exec(text);
    if (point) this.point(point, indent);
    else if (plan) this.plan({ count: Number(plan[1]), reason: plan[2] }, indent);
    else if (bailOut) this.bailOut ??= bailOut[1];
    else if (text.startsWith('#')) this.comment(text, indent);
    else if (text === '---' && indent > 0) this.yamlIndent = indent;
    else if (text === '}' && this.levelAround(indent).opened) this.closeAbove(indent);
    else this.diagnosis.printed.push(line);
  }

  finish(isNumberedLoosely: boolean): Run {
    const clue = this.bailOut || [this.top, ...this.nested].findLast(({ subtest }) => subtest)?.subtest;
    const printed = this.diagnosis.printed.join('\n');
    if (this.last) this.diagnosis.applyTo(this.last);
    // A file that dies inside a subtest never closes it.
    const unclosed = this.closeAbove(0)?.points ?? [];
    const points = [...this.top.points, ...unclosed];
    const trouble = this.troubleOf(points, isNumberedLoosely);
    const told = trouble && { ...trouble, clue, stated: placesIn(printed), output: messageIn(printed) };
    return { points, trouble: told, flaw: this.flaw };
  }

  private troubleOf(all: TestPoint[], isNumberedLoosely: boolean): Trouble | undefined {
    const { plans, points } = this.top;
    if (this.bailOut !== undefined)
      return { kind: 'early', message: `bailed out${this.bailOut && `: ${this.bailOut}`}` };
    if (plans.length === 0)
      return { kind: 'early', message: `died with no plan, after ${plural(points.length, 'test')}` };
    if (plans.length > 1) return { kind: 'late', message: 'has more than one plan' };
    const [{ count, reason }] = plans;
    const trouble = planTrouble(points.length, count) ?? exitTrouble(this.exit, points);
    if (trouble) return trouble;
    if (this.countedFailures > allPoints(all).filter(isFailed).length) return UNOWNED_FAILURE;
    if (count === 0) return { kind: 'skipped', message: `skipped as a whole${reason ? `: ${reason}` : ''}` };
    if (this.isOutOfSequence && !isNumberedLoosely)
      return { kind: 'late', message: 'numbered its tests out of sequence' };
    return undefined;
  }

  private get innermost(): Level {
    return this.nested.at(-1) ?? this.top;
  }

  private levelAround(indent: number): Level {
    return this.nested.findLast((level) => level.indent <= indent) ?? this.top;
  }

  private openLevel(indent: number): Level {
    if (this.innermost.indent < indent) this.nested.push({ indent, points: [], plans: [] });
    checkDepth(this.nested.length + 1, 'subtests', 1);
    return this.innermost;
  }

  /** Ends the levels that are indented further, and gives them as one, unless an opening brace has taken them. */
  private closeAbove(indent: number): Level | undefined {
    let closed: Level | undefined;
    while (this.innermost.indent > indent) {
      const level = this.innermost;
      this.nested.pop();
      closed = { ...level, points: level.points.concat(closed?.points ?? []) };
      const outer = this.innermost;
      if (!outer.opened) continue;
      this.giveSubtests(outer.opened, closed);
      outer.opened = undefined;
      closed = undefined;
    }
    return closed;
  }

  private giveSubtests(parent: TestPoint, { points, plans }: Level): void {
    if (points.length === 0) return;
    adopt(parent, points);
    const isMiscounted = plans.some(({ count }) => count !== points.length);
    if (isMiscounted && parent.outcome === 'passed') this.flaw = `does not keep the plan of "${parent.description}"`;
  }

  private plan(plan: Level['plans'][number], indent: number): void {
    const level = indent > this.innermost.indent ? this.openLevel(indent) : this.levelAround(indent);
    if (level.indent === indent) level.plans.push(plan);
  }

  private point([, not, number, rest]: RegExpExecArray, indent: number): void {
    if (this.last) this.diagnosis.applyTo(this.last);
    const point = toPoint(not === undefined, rest, this.levelAround(indent).subtest);
    const closed = this.closeAbove(indent);
    if (closed) this.giveSubtests(point, closed);
    const level = this.openLevel(indent);
    level.points.push(point);
    level.subtest = undefined;
    level.opened = rest.endsWith(' {') ? point : undefined;
    if (indent === 0 && number !== undefined && Number(number) !== level.points.length) this.isOutOfSequence = true;
    this.titles.set(point, this.title);
    this.last = point;
    this.diagnosis = new Diagnosis();
  }

  private comment(text: string, indent: number): void {
    this.levelAround(indent).subtest ??= /^# Subtest: (.*)/.exec(text)?.[1];
    this.title = text.slice(1).trim();
    this.flaw ??= lateErrorFlaw(text);
    this.exit = Number(EXIT.exec(text)?.[1] ?? this.exit);
    if (indent === 0) this.countedFailures = Number(FAILURE_COUNT.exec(text)?.[1] ?? this.countedFailures);
    this.diagnosis.comments.push(text.slice(1));
  }

  /** False for a line that is outside a block, which a death may leave open. */
  private readYaml(line: string, indent: number): boolean {
    if (this.yamlIndent === undefined) return false;
    const isInside = indent >= this.yamlIndent;
    if (isInside && line.slice(this.yamlIndent) !== '...') this.diagnosis.yaml.push(line);
    else this.yamlIndent = undefined;
    return isInside;
  }
}

function isTape(text: string): boolean {
  return TAPE_FOOTER.test(text) || (/^TAP version 13\n# /m.test(text) && !text.includes('# Subtest'));
}

export function parseTap(text: string): Run {
  const reader = new TapReader();
  for (const { line } of filledLines(text)) reader.read(line.slice(0, LONGEST_LINE).trimEnd());
  // Runners that join the output of several files count each from one.
  const run = reader.finish(/^TAP version/m.test(text));
  if (!isTape(text)) return run;
  const titleOf = (point: TestPoint): string => reader.titles.get(point) ?? '';
  const groups = runsIn(run.points, (before, next) => titleOf(before) === titleOf(next));
  return { ...run, points: groups.map((group) => groupOf(titleOf(group[0]), group)) };
}

const SURE_SIGN = /^(?:TAP version|1\.\.\d|(?:not )?ok \d)/m;
/** Any program may print these, so every other format comes first. */
const WEAK_SIGN = /^(?:(?:not )?ok(?: -| #|$)|Bail out!)/m;

function signAt(text: string): number {
  const offset = text.search(SURE_SIGN);
  return offset < 0 && WEAK_SIGN.test(text) ? text.length : offset;
}

function parse(text: string): Run[] {
  const streams = text.split(/^(?=TAP version \d+$)/m);
  return streams.filter((stream) => signAt(stream) >= 0).map(parseTap);
}

export const tap: ResultFormat = { name: 'TAP', unit: LINES, signAt, parse };
