import { firstIndex } from '../collections.ts';
import { LIMITS } from '../problems/limits.ts';
import { bracketed } from '../text/brackets.ts';
import { blankOut, lineEndAt } from '../text/strings.ts';
import { commentStart } from './comments.ts';
import type { Language } from './languages.ts';
import { tokensOf, type Token } from './tokens.ts';

/** Offsets of text that is never run and that can span lines: Pod, block comments, docstrings, and what follows the code. */
interface InertRange {
  from: number;
  to: number;
  /** The mark that opens a block comment or a docstring. */
  opener?: string;
}

// It looks for the marks first, since they are rarer than line ends.
const PERL_OPENERS =
  /=(?=[a-zA-Z])(?<=(?:^|\n)([ \t]{0,200})=)(\w+)|#[`|=](?=[^\s\w])|__(?<=(?:^|\n)__)(?:END|DATA)__\b/g;
const DELIMITER = /\n[ \t]{0,200}=(begin|end)[ \t]+([\w-]*)/g;

const VISIBLE = /[^ \t\n\r\f]/g;

function endOfMatchingLine(text: string, pattern: RegExp, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? lineEndAt(text, pattern.lastIndex - 1) : text.length;
}

function pod6End(text: string, directive: string, from: number): number {
  if (directive === 'finish' || directive === 'END') return text.length;
  if (directive !== 'begin') {
    const blank = /\n(?=[ \t]*(?:\n|=begin\b))/g;
    blank.lastIndex = from;
    return blank.exec(text)?.index ?? text.length;
  }
  const name = /^\s*([\w-]*)/.exec(text.slice(from, lineEndAt(text, from)))![1];
  DELIMITER.lastIndex = from;
  for (let depth = 1, found; (found = DELIMITER.exec(text));) {
    if (found[2] === name) depth += found[1] === 'end' ? -1 : Number(name !== 'code');
    if (depth === 0) return lineEndAt(text, DELIMITER.lastIndex);
  }
  return text.length;
}

/** Whether the opener at `at` is code, rather than part of a string or of a line comment. */
function opensHere(text: string, at: number, after: number): boolean {
  const from = Math.max(after, at - LIMITS.linkLength);
  const before = text.slice(from, at);
  const start = from + before.lastIndexOf('\n') + 1;
  const line = text.slice(start, at + LIMITS.linkLength).split('\n', 1)[0];
  return commentStart(line, '#') === at - start;
}

/** A string is a docstring where it is a statement of its own at the start of a file or block. */
function isDocstring(text: string, { from }: Token): boolean {
  const before = text.slice(Math.max(0, from - 2000), from);
  if (/@\w*doc +(?:~[sS])?$/.test(before)) return true;
  const above = before.replace(/[ \t]*#.*/g, '');
  return /(?:^|\n)[ \t]*[rRuU]?$/.test(above) && /(?:^|:)$/.test(above.replace(/[rRuU]$/, '').trimEnd());
}

function commentRanges(text: string, language: Language): InertRange[] {
  const openers = [
    ...(language.blockComments ?? []).map(([open]) => open),
    ...(language.hasDocstrings ? ['"""', "'''"] : []),
  ];
  if (!openers.some((opener) => text.includes(opener))) return [];
  return tokensOf(text, language).flatMap((token) => {
    const opener = openers.find((one) => text.startsWith(one, token.from));
    const isInert = token.kind === 'block' || (opener && token.kind === 'string' && isDocstring(text, token));
    const hasPrefix = token.kind === 'string' && /[rRuU]/.test(text.charAt(token.from - 1));
    return isInert ? { from: token.from - Number(hasPrefix), to: token.to, opener } : [];
  });
}

/** The inert parts of a test file. It is searched only as far as is asked, which is often its first lines. */
export class InertText {
  private readonly text: string;
  private readonly language: Language;
  private ranges: InertRange[] = [];
  private searched = 0;
  private lastCut?: number;
  private neverClosed?: Set<string>;

  constructor(text: string, language: Language) {
    this.text = text;
    this.language = language;
  }

  rangeAt(offset: number): InertRange | undefined {
    if (offset >= this.searched) this.searchUpTo(lineEndAt(this.text, offset));
    const { ranges } = this;
    if (ranges.length === 0) return undefined;
    const range = ranges.at(firstIndex(ranges, ({ to }) => to > offset));
    return range && range.from <= offset ? range : undefined;
  }

  /** Whether anything but blanks, comments and inert text stands between two offsets. */
  hasLiveCode(from: number, to: number, marker: string): boolean {
    const { text } = this;
    const lineComments = [marker, ...this.language.lineComments];
    for (VISIBLE.lastIndex = from; VISIBLE.test(text) && VISIBLE.lastIndex <= to;) {
      const at = VISIBLE.lastIndex - 1;
      const inert = this.rangeAt(at);
      if (!inert && !lineComments.some((mark) => text.startsWith(mark, at))) return true;
      VISIBLE.lastIndex = inert ? inert.to : lineEndAt(text, at);
    }
    return false;
  }

  all(): InertRange[] {
    this.searchUpTo(this.text.length);
    return this.ranges;
  }

  /** The text with its inert ranges blanked out, and every line where it was. */
  blanked(): string {
    return blankOut(this.text, this.all());
  }

  private searchUpTo(lineEnd: number): void {
    if (!this.language.hasPod) {
      if (this.searched === 0) this.ranges = commentRanges(this.text, this.language);
      this.searched = Infinity;
      return;
    }
    const head = this.text.slice(0, lineEnd);
    const openers = PERL_OPENERS;
    openers.lastIndex = this.searched;
    this.searched = Math.max(this.searched, lineEnd);
    for (let match; (match = openers.exec(head));) {
      const from = match.index - (match[1]?.length ?? 0);
      const end = this.endOf(match, from);
      if (end === undefined) continue;
      const to = (openers.lastIndex = end > from ? end : this.text.length);
      this.ranges.push({ from, to });
      this.searched = Math.max(this.searched, to);
    }
  }

  private endOf({ 0: opener, 2: directive, index }: RegExpExecArray, at: number): number | undefined {
    const { text, language } = this;
    const next = index + opener.length;
    const after = this.ranges.at(-1)?.to ?? 0;

    if (opener[0] === '#') {
      const bracket = text[next];
      if (language.name !== 'raku' || this.neverClosed?.has(bracket) || !opensHere(text, at, after)) return undefined;
      const end = bracketed(text, next)?.end;
      if (end === undefined) (this.neverClosed ??= new Set()).add(bracket);
      return end;
    }
    if (!directive) return text.length;
    const lineBreak = Math.max(0, at - 1);
    const isPod5 =
      language.name === 'perl' ||
      (directive !== 'begin' && directive !== 'finish' && (this.lastCut ??= text.lastIndexOf('\n=cut')) >= lineBreak);
    if (!isPod5) return pod6End(text, directive, next);
    return text[at] === '=' ? endOfMatchingLine(text, /\n=cut\b/g, lineBreak) : undefined;
  }
}
