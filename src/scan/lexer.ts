import { firstIndex, memoize } from '../collections.ts';
import { endOf, matchAt, restOfLine, textEndAt } from '../language/shared/form.ts';
import type { CommentKind, Ending, Form, LiteralKind, Reader } from '../language/shared/form.ts';
import type { Language } from '../language/shared/language.ts';
import { quoted } from '../language/shared/quotes.ts';
import { LIMITS } from '../problems/limits.ts';
import { escapeRegExp, lineEndAt } from '../text/strings.ts';
import type { Range, Unsure } from './parts.ts';

/** A comment or a literal. */
export interface Token extends Range {
  kind: CommentKind | LiteralKind;
  opener: string;
  closer?: string;
  /** The body of a here-document has none. */
  form?: Form;
}

const COMMENT_KINDS = new Set<Form['kind']>(['line', 'block', 'docstring', 'prose']);
/** How much code, and across how many tokens, a form can look back. */
const LOOK_BACK = { characters: 120, tokens: 200 };
/** How often the text may be read in vain, in search of closers that it lacks. */
const MOST_REREADINGS = 20;

export function isComment({ kind }: Pick<Form, 'kind'>): boolean {
  return COMMENT_KINDS.has(kind);
}

function formsOf({ forms, blockComments = [], nestsComments, lineComments }: Language): Form[] {
  const exactly = (mark: string): RegExp => new RegExp(escapeRegExp(mark));
  return [
    ...forms,
    ...blockComments.map(([open, close]) => quoted('block', exactly(open), { close, open: nestsComments ? open : '' })),
    ...lineComments.map((mark) => restOfLine('line', exactly(mark))),
  ];
}

function searchFor(starts: RegExp[]): RegExp {
  return new RegExp(starts.map(({ source }) => source).join('|') || '(?!)', 'gm');
}

const grammarOf = memoize((language: Language) => {
  const forms = formsOf(language);
  const starts = forms.map(({ start }) => start);
  const longComments = forms.filter((form) => isComment(form) && form.kind !== 'line');
  return {
    forms: forms.map((form) => ({ form, start: new RegExp(form.start.source, 'my') })),
    nextStart: searchFor(starts),
    nextInHole: searchFor([...starts, /[()[\]{}:;]/]),
    nextLongComment: searchFor(longComments.map(({ start }) => start)),
  };
});

/** Finds the comments and literals of a text, and reads only as far as it is asked. */
export class Lexer implements Reader {
  readonly text: string;
  /** What it has met so far. */
  readonly doubts: Unsure[] = [];
  private readonly grammar: ReturnType<typeof grammarOf>;
  private readonly tokens: Token[] = [];
  private reached = 0;
  /** Those whose bodies start on the next line. */
  private heredocs: { offset: number; lastLine: RegExp }[] = [];
  /** Where the code of each hole starts that is being read, innermost last. */
  private readonly holes: number[] = [];
  private readInVain = 0;
  /** Where the next comment of several lines may start, of those that have not been read. */
  private nextLongComment = -1;

  constructor(text: string, language: Language) {
    this.text = text;
    this.grammar = grammarOf(language);
  }

  all(): Token[] {
    this.readPast(this.text.length);
    return this.tokens;
  }

  tokenAt(offset: number): Token | undefined {
    this.readPast(offset);
    return this.knownTokenAt(offset);
  }

  /** The block comment, docstring or prose at an offset. The text is read only up to the last place that may open one. */
  longCommentAt(offset: number): Token | undefined {
    while (this.nextLongComment <= offset) {
      this.readPast(this.nextLongComment);
      const opening = matchAt(this.grammar.nextLongComment, this.text, this.nextLongComment + 1);
      this.nextLongComment = opening?.index ?? Infinity;
    }
    const token = this.knownTokenAt(offset);
    return token && isComment(token) && token.kind !== 'line' ? token : undefined;
  }

  codeBefore(offset: number): string {
    const floor = this.holes.at(-1) ?? 0;
    let code = '';
    let to = offset;
    for (let back = 1; back <= LOOK_BACK.tokens && code.length < LOOK_BACK.characters; back++) {
      const token = this.tokens.at(-back);
      const isInReach = token !== undefined && token.from >= floor;
      const between = this.text.slice(isInReach ? token.to : floor, to);
      code = (code === '' ? between.trimEnd() : between).slice(-LOOK_BACK.characters) + code;
      if (!isInReach) break;
      // The body of a here-document stands apart from the code that uses it.
      if (token.form && !isComment(token)) code = `""${code}`;
      to = token.from;
    }
    return code;
  }

  skipCode(from: number, stops: string): number {
    if (this.holes.length >= LIMITS.nestingDepth) return this.text.length;
    const tokensBefore = this.tokens.length;
    this.holes.push(from);
    const to = this.readHole(from, stops);
    this.holes.pop();
    // What is in a hole is a part of the literal around it.
    this.tokens.length = tokensBefore;
    return to;
  }

  expectHeredoc(offset: number, tag: string, indent: RegExp): void {
    this.heredocs.push({ offset, lastLine: new RegExp(`^${indent.source}${escapeRegExp(tag)}$`, 'gm') });
  }

  doubt(from: number, to: number, reason: string): void {
    this.doubts.push({ from, to, reason });
  }

  private knownTokenAt(offset: number): Token | undefined {
    const token = this.tokens.at(firstIndex(this.tokens, ({ to }) => to > offset));
    return token && token.from <= offset ? token : undefined;
  }

  private readPast(offset: number): void {
    while (this.reached <= offset && this.reached < this.text.length) {
      const at = this.nextMatch(this.grammar.nextStart, this.reached);
      this.reached = at < this.text.length ? (this.readForm(at) ?? at + 1) : at;
    }
  }

  private readHole(from: number, stops: string): number {
    let depth = 0;
    let at = this.nextMatch(this.grammar.nextInHole, from);
    while (at < this.text.length) {
      const afterForm = this.readForm(at);
      const character = afterForm === undefined ? this.text[at] : ' ';
      if (depth <= 0 && stops.includes(character)) return at + 1;
      if ('([{'.includes(character)) depth++;
      if (')]}'.includes(character)) depth--;
      at = this.nextMatch(this.grammar.nextInHole, afterForm ?? at + 1);
    }
    return at;
  }

  /** The offset of a pattern's next match in code, or the text's end. It reads the here-documents on the way. */
  private nextMatch(pattern: RegExp, from: number): number {
    const at = matchAt(pattern, this.text, from)?.index ?? this.text.length;
    if (this.heredocs.length === 0) return at;
    const lineEnd = this.text.slice(from, at).indexOf('\n');
    return lineEnd < 0 ? at : this.nextMatch(pattern, this.readHeredocs(from + lineEnd));
  }

  /** Reads the bodies below a line's end, and gives the offset after them. */
  private readHeredocs(lineEnd: number): number {
    const { text } = this;
    let at = lineEnd;
    for (const { offset, lastLine } of this.heredocs.splice(0)) {
      const from = Math.min(at + 1, text.length);
      const closing = matchAt(lastLine, text, from);
      if (!closing && this.readsOnAfter(offset, text.length, 'a here-document')) continue;
      const to = closing ? textEndAt(text, closing.index) : text.length;
      if (to > from) this.tokens.push({ kind: 'heredoc', from, to, opener: '', closer: closing?.[0] });
      at = lineEndAt(text, to);
    }
    return at;
  }

  /** Reads the first form that fits at an offset, and gives the offset after it. */
  private readForm(at: number): number | undefined {
    for (const { form, start } of this.grammar.forms) {
      const opening = matchAt(start, this.text, at);
      const ending = opening && form.read(opening, this);
      if (ending) return this.take(form, opening, ending);
    }
    return undefined;
  }

  private take(form: Form, opening: RegExpExecArray, ending: Ending): number {
    const { kind } = form;
    const { to, closer, opener = opening[0], isUnclosed } = ending;
    const from = opening.index;
    if (kind === 'code') return to;
    if (isUnclosed && isComment(form)) this.doubt(from, to, 'a comment is never closed');
    else if (isUnclosed && this.readsOnAfter(from, to, 'a literal')) return endOf(opening);
    this.tokens.push({ kind, from, to, opener, closer, form });
    return to;
  }

  /** An opener with no closer may have been something else, so what follows it is read as code, in doubt. */
  private readsOnAfter(from: number, searchedTo: number, what: string): boolean {
    this.doubt(from, this.text.length, `${what} is never closed`);
    this.readInVain += searchedTo - from;
    return this.readInVain <= MOST_REREADINGS * this.text.length;
  }
}
