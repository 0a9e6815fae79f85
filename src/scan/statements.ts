import { firstIndex } from '../collections.ts';
import type { Code } from './code.ts';
import type { Range } from './parts.ts';
import type { Source } from './source.ts';

interface Statement extends Range {
  parent?: Statement;
}

/** The end of a line after which a statement must go on. A lone `:` opens a block, whose statements are its own. */
const OPEN_END = /(?:[,\\=&|.]|=>|\s[-+*/%~?]|\b(?:and|or))$/;
const GOES_ON = /^(?:\??\.\w|[?:]\s|&&|\|\|)/;
/** After a block and a line end, what shows that they did not end the statement. */
const GOES_ON_AFTER_BLOCK = /^(?:[,;.")=?:]|&&|\|\||(?:else|elsif|or|and|catch|finally)\b)/;
const GLANCE = 10;

/** Whether the line end at an offset ends a statement. */
function endsAt({ code, language }: Source, { from, to }: Statement, lineEnd: number): boolean {
  const line = code.lineAt(lineEnd);
  // It is judged once, at the end of its last line of code or of that line's here-documents.
  if (code.isQuoted(line + 1) || (to <= code.lineStart(line) && !code.isQuoted(line))) return false;
  const before = code.text.slice(Math.max(from, to - GLANCE), to);
  const next = code.nextCode(lineEnd);
  const after = code.text.slice(next, next + GLANCE);
  const isDirective = code.text[from] === '#';
  if (!language.needsSemicolons || isDirective) return !OPEN_END.test(before) && !GOES_ON.test(after);
  return before.endsWith('}') && !GOES_ON_AFTER_BLOCK.test(after);
}

/** The statements of a text, as far as brackets, semicolons and line ends show them. */
export class Statements {
  private readonly code: Code;
  private readonly all: Statement[] = [];

  constructor(source: Source) {
    const { code } = source;
    this.code = code;
    /** For each open bracket, the statement that it is in. */
    const open: { closer: number; isBlock: boolean; statement?: Statement }[] = [];
    let current: Statement | undefined;
    for (const { 0: piece, index } of code.text.matchAll(/[^\s()[\]{};]+|\S|\n/g)) {
      const holdsStatements = open.at(-1)?.isBlock ?? true;
      if (piece === '\n') {
        if (current && holdsStatements && endsAt(source, current, index)) current = undefined;
        continue;
      }
      while ((open.at(-1)?.closer ?? Infinity) <= index) current = open.pop()?.statement;
      current ??= this.start(index, open.at(-1)?.statement);
      current.to = index + piece.length;
      const closer = code.brackets.closerOf(index);
      if (closer !== undefined) open.push({ closer, isBlock: piece === '{', statement: current });
      if ((piece === '{' && closer !== undefined) || (piece === ';' && holdsStatements)) current = undefined;
    }
  }

  /** The lines of the innermost statement at an offset, with its here-documents. */
  linesAt(offset: number): { line: number; end: number } | undefined {
    let statement: Statement | undefined = this.all[firstIndex(this.all, ({ from }) => from > offset) - 1];
    while (statement && statement.to <= offset) statement = statement.parent;
    if (!statement) return undefined;
    let end = this.code.lineAt(statement.to - 1);
    while (this.code.isQuoted(end + 1)) end++;
    return { line: this.code.lineAt(statement.from), end };
  }

  private start(from: number, parent: Statement | undefined): Statement {
    const statement = { from, to: from, parent };
    this.all.push(statement);
    return statement;
  }
}
