import { endOf } from '../language/shared/form.ts';
import type { TestStart, TestSyntax } from '../language/shared/language.ts';
import { checkDepth } from '../problems/limits.ts';
import { extentByBlock, extentByCall, extentByIndent, leadStart, type Extent } from './extents.ts';
import { isComment } from './lexer.ts';
import { nameAt } from './names.ts';
import type { Test } from './parts.ts';
import { matchesOfAll } from './patterns.ts';
import type { Source } from './source.ts';

/** A test or a group, with the offsets of its parts. */
export interface Declaration extends Extent {
  test: Test;
  /** The offset of its first decorator. */
  from: number;
  isClass: boolean;
  parent?: Declaration;
}

/** A class with no tests of its own may inherit some. */
const TEST_CLASS = /Test/;

function extentOf(source: Source, { ends }: TestStart, match: RegExpExecArray, syntax: TestSyntax): Extent {
  if (ends === 'call') return extentByCall(source.code, match, syntax);
  if (ends === 'block') return extentByBlock(source, match.index, endOf(match));
  return extentByIndent(source.code, match.index, endOf(match));
}

/** The comment that is the last thing before an offset. */
function commentBefore({ text, lexer }: Source, offset: number): string {
  const token = lexer.tokenAt(text.slice(0, offset).trimEnd().length - 1);
  return token && isComment(token) ? text.slice(token.from, token.to) : '';
}

function hasSign(source: Source, { sign, docSign }: TestStart, from: number, match: RegExpExecArray): boolean {
  if (!sign || sign.test(source.code.text.slice(from, endOf(match)))) return true;
  return docSign !== undefined && docSign.test(commentBefore(source, from) + source.text.slice(from, match.index));
}

function nameOf(source: Source, match: RegExpExecArray, { nameFrom }: Extent, { format }: TestSyntax): string[] {
  const { suite, name } = match.groups ?? {};
  if (name) return [suite ? `${suite}.${name}` : name];
  return nameAt(source, nameFrom, format?.test(source.code.text.slice(match.index, nameFrom)) ?? false);
}

function declare(
  source: Source,
  start: TestStart,
  match: RegExpExecArray,
  syntax: TestSyntax,
): Declaration | undefined {
  const { code } = source;
  const isDecorated = syntax.decorator && start.ends !== 'call';
  const from = isDecorated ? leadStart(code, match.index, syntax) : match.index;
  if (!hasSign(source, start, from, match)) return undefined;
  const extent = extentOf(source, start, match, syntax);
  if (start.unless?.test(code.text.slice(from, extent.to))) return undefined;
  const line = code.lineAt(from);
  const test: Test = {
    kind: start.kind === 'test' ? 'test' : 'group',
    name: nameOf(source, match, extent, syntax),
    top: line,
    line,
    end: code.lineAt(extent.to - 1),
  };
  // A spread is slow here, with a call for each test of a suite.
  const { nameFrom, body, table, to } = extent;
  return { nameFrom, body, table, to, from, test, isClass: start.kind === 'class' };
}

/** Drops the classes and modules that have nothing to do with tests. */
function withoutPlainClasses(declarations: Declaration[]): Declaration[] {
  const kept = new Set<Declaration | undefined>();
  for (const one of declarations.toReversed()) {
    if (!one.isClass || kept.has(one) || TEST_CLASS.test(one.test.name[0])) kept.add(one).add(one.parent);
  }
  return declarations.filter((one) => kept.has(one));
}

/** The named tests and groups of a text, in order. */
export function findDeclarations(source: Source): Declaration[] {
  const syntax = source.language.tests;
  if (!syntax) return [];
  const declarations: Declaration[] = [];
  const open: Declaration[] = [];
  let readTo = 0;
  for (const { rule, match } of matchesOfAll(syntax.starts, () => source.code.text)) {
    if (match.index < readTo) continue;
    const declaration = declare(source, rule, match, syntax);
    if (!declaration) continue;
    // Of two ways to read one declaration, the first counts.
    readTo = rule.hidesTests ? declaration.to : declaration.nameFrom;
    if (rule.kind === 'helper') continue;
    while ((open.at(-1)?.to ?? Infinity) < declaration.to) open.pop();
    declaration.parent = open.at(-1);
    declaration.test.parent = declaration.parent?.test;
    checkDepth(open.push(declaration), 'tests', declaration.test.line);
    declarations.push(declaration);
  }
  return withoutPlainClasses(declarations);
}
