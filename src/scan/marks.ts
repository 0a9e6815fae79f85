import { firstIndex } from '../collections.ts';
import type { MarkRule } from '../language/shared/language.ts';
import { indentOf } from '../text/strings.ts';
import type { Declaration } from './declarations.ts';
import { marksOfEmptiedTests } from './emptied.ts';
import { extentByBlock } from './extents.ts';
import { isComment } from './lexer.ts';
import type { FoundMark } from './mark-index.ts';
import type { Mark, Range } from './parts.ts';
import { matchesOf, matchesOfAll } from './patterns.ts';
import type { Source } from './source.ts';

const CONDITION = /(?<![\w$@%-])(?:if|unless|or|and|else|when|case|catch|except|rescue|without)(?![\w-])|&&|\|\|/;
/** In a group, the start of what runs before each of its tests. */
const SET_UP = /set_?up|\bbefore|initialize|\binit\b/i;
const LONGEST_LINE = 1000;
const LONGEST_BODY = 10_000;
const LONGEST_HELPER = 200;
const MOST_STATEMENTS = 200;

function holds({ from, to }: Range, offset: number): boolean {
  return from <= offset && offset < to;
}

function declarationAround(declarations: Declaration[], offset: number): Declaration | undefined {
  let around: Declaration | undefined = declarations[firstIndex(declarations, ({ from }) => from > offset) - 1];
  while (around && around.to <= offset) around = around.parent;
  return around;
}

/** Finds the skips and to-dos of a text. */
export class MarkFinder {
  private readonly source: Source;
  private readonly declarations: () => Declaration[];

  constructor(source: Source, declarations: () => Declaration[]) {
    this.source = source;
    this.declarations = declarations;
  }

  findAll(): FoundMark[] {
    const { source } = this;
    const found: FoundMark[] = [];
    let taken = -1;
    let label: FoundMark | undefined;
    const textFor = ({ seesText }: MarkRule): string => (seesText ? source.text : source.code.text);
    for (const { rule, match } of matchesOfAll(source.language.marks ?? [], textFor)) {
      const one = match.index > taken && this.read(rule, match);
      if (!one) continue;
      taken = match.index;
      // A labelled block and the call that it starts with are one mark.
      if (label?.mark.kind === rule.kind && one.mark.line <= label.end && rule.place !== 'label') {
        Object.assign(label.mark, { ...one.mark, line: label.mark.line });
        label = undefined;
        continue;
      }
      if (rule.place === 'label') label = one;
      found.push(one);
    }
    // A script's marks are found without its tests, which takes less reading.
    const emptied = source.language.isScript ? [] : marksOfEmptiedTests(source, this.declarations());
    return [...found, ...emptied].sort((a, b) => a.mark.line - b.mark.line);
  }

  /** The offset of the last character that a mark at an offset acts on. */
  private reachOf({ place, reach, seesText }: MarkRule, at: number, count: number): number {
    const { source } = this;
    const { brackets, text } = source.code;
    if (place === 'label') return extentByBlock(source, at, at).to - 1;
    if (!reach) return at;
    const blockEnd = brackets.closerOf(brackets.openerAround(at) ?? -1) ?? text.length;
    if (reach === 'block') return blockEnd;
    // A mark that is no comment is a statement itself.
    const statements = Math.min(count, MOST_STATEMENTS) + (seesText ? 0 : 1);
    let to = at;
    for (let passed = 0; passed < statements; passed++) {
      const from = source.code.nextCode(text[to] === ';' ? to + 1 : to);
      if (from >= blockEnd) break;
      to = extentByBlock(source, from, from).to;
    }
    return Math.max(at, to - 1);
  }

  private read(rule: MarkRule, match: RegExpExecArray): FoundMark | undefined {
    const { kind, place, isConditional, expectsFailure, holdsFor } = rule;
    const at = match.index;
    const token = rule.seesText ? this.source.lexer.tokenAt(at) : undefined;
    if (token && !(isComment(token) && token.from === at)) return undefined;
    const mark: Mark = { line: this.source.code.lineAt(at), kind, count: Number(match.groups?.count ?? 1) };
    if (isConditional) mark.isConditional = true;
    if (expectsFailure) mark.expectsFailure = true;
    if (place === 'above' || place === 'label') {
      if (this.hasCondition(mark.line)) mark.isConditional = true;
      const end = this.source.code.lineAt(this.reachOf(rule, at, mark.count));
      return { mark, end, holdsFor: holdsFor && ((implementation) => holdsFor(match, implementation)) };
    }

    const around = declarationAround(this.declarations(), at);
    if (place === 'head') {
      const isInHead = around && !holds(around.body, at) && !(around.table && holds(around.table, at));
      return isInHead ? { mark, end: mark.line, owner: around.test } : undefined;
    }
    const isInPlace = around ? at >= around.nameFrom && this.actsOn(around, mark.line) : place === 'scope';
    if (!isInPlace || (around && this.isOrdinaryCall(rule, match, around))) return undefined;
    const isNested = !rule.seesText && this.indentAt(mark.line) > this.indentOfBody(around);
    if (isNested || this.hasCondition(mark.line)) mark.isConditional = true;
    if (!around) mark.isForFile = true;
    return { mark, end: mark.line, owner: around?.test };
  }

  /** Whether it only looks like a mark: a method of one of the test's own variables, or a stub that may never run. */
  private isOrdinaryCall({ isDirect }: MarkRule, { index, groups }: RegExpExecArray, around: Declaration): boolean {
    const { code, language } = this.source;
    if (isDirect && code.brackets.openerAround(index) !== around.body.from) return true;
    const receiver = groups?.receiver;
    const variable = language.tests?.variable;
    if (!receiver || !variable) return false;
    const above = code.text.slice(Math.max(around.body.from, index - LONGEST_BODY), index);
    return matchesOf(variable, above).some((declared) => declared.groups?.name === receiver);
  }

  private indentAt(line: number): number {
    return indentOf(this.source.code.lines[line - 1]);
  }

  private hasCondition(line: number): boolean {
    return CONDITION.test(this.source.code.lines[line - 1].slice(0, LONGEST_LINE));
  }

  /** The indentation of the statements that stand directly in a body, or in the file. */
  private indentOfBody(around: Declaration | undefined): number {
    if (!around) return 0;
    const { code } = this.source;
    const firstCode = code.nextCode(code.lineEnd(code.lineAt(around.body.from)));
    return this.indentAt(code.lineAt(Math.min(firstCode, around.to - 1)));
  }

  /** A mark in a group's helper acts only on the tests that call it, and those are not known. */
  private actsOn(around: Declaration, line: number): boolean {
    if (around.test.kind === 'test') return true;
    const { code } = this.source;
    const indent = this.indentOfBody(around);
    const limit = Math.max(around.test.line, line - LONGEST_HELPER);
    let start = line;
    while (start > limit && (this.indentAt(start) > indent || !/\w/.test(code.lines[start - 1]))) start--;
    // An attribute above it may say what it is.
    const head = code.lines.slice(Math.max(0, start - 2), start).join('\n');
    return start === line || SET_UP.test(head) || CONDITION.test(code.lines[start - 1]);
  }
}

/** One that always holds comes before a conditional one. */
function stronger(first: Mark | undefined, second: Mark | undefined): Mark | undefined {
  if (!first || !second) return first ?? second;
  return first.isConditional && !second.isConditional ? second : first;
}

/** Where some tests have the focus, a runner may leave out all the others. */
function marksByFocus({ code, language }: Source, declarations: Declaration[]): Pick<FoundMark, 'mark' | 'owner'>[] {
  const focus = language.tests?.focus;
  const focused = declarations.filter(({ from, to }) => focus?.test(code.text.slice(from, to)));
  if (focused.length === 0) return [];
  const running = new Set(focused);
  for (const one of declarations) if (one.parent && running.has(one.parent)) running.add(one);
  for (const one of declarations.toReversed()) if (one.parent && running.has(one)) running.add(one.parent);
  const mark: Mark = { line: focused[0].test.line, kind: 'skip', count: 1, isConditional: true };
  return declarations.filter((one) => !running.has(one)).map(({ test }) => ({ mark, owner: test }));
}

/** Gives each test its own mark, or else that of its group or its file. */
export function markTests(source: Source, declarations: Declaration[], found: FoundMark[]): void {
  let fileMark: Mark | undefined;
  for (const { mark, owner } of [...found, ...marksByFocus(source, declarations)]) {
    if (owner) owner.mark = stronger(owner.mark, mark);
    else if (mark.isForFile) fileMark = stronger(fileMark, mark);
  }
  for (const { test } of declarations) test.mark = stronger(test.mark, test.parent ? test.parent.mark : fileMark);
}
