import { bracketed } from '../input/brackets.ts';
import { firstIndex } from '../input/collections.ts';
import { LIMITS } from '../input/limits.ts';
import { lineEndAt } from '../input/text.ts';
import { commentStart, type Marker } from '../input/comments.ts';
import { hasPod } from './language.ts';

/** Offsets of text that is never run and that can span lines: Pod, block comments, and what follows the code. */
export interface InertRange {
  from: number;
  to: number;
}

const PERL_OPENERS = /\n[ \t]{0,200}=([a-zA-Z]\w*)|#[`|=](?=[^\s\w])|\n__(?:END|DATA)__\b/g;
const OPENS_THE_FILE = /^[ \t]{0,200}=([a-zA-Z]\w*)|^__(?:END|DATA)__\b/;
const DELIMITER = /\n[ \t]{0,200}=(begin|end)[ \t]+([\w-]*)/g;
const BLOCK_COMMENT = /\/\*/g;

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
function opensHere(text: string, at: number, after: number, marker: Marker): boolean {
  const from = Math.max(after, at - LIMITS.linkLength);
  const before = text.slice(from, at);
  const start = from + before.lastIndexOf('\n') + 1;
  const line = text.slice(start, at + LIMITS.linkLength).split('\n', 1)[0];
  const lineComment = marker === '/*' ? commentStart(line, '//') : -1;
  return commentStart(line, marker) === at - start && (lineComment < 0 || lineComment > at - start);
}

export function findInertRanges(text: string, language: string): InertRange[] {
  const ranges: InertRange[] = [];
  const openers = hasPod(language) ? PERL_OPENERS : BLOCK_COMMENT;
  let lastCut: number | undefined;
  const neverClosed = new Set<string>();

  function endOf(match: RegExpExecArray, at: number): number | undefined {
    const [opener, directive] = match;
    const next = match.index + opener.length;
    const after = ranges.at(-1)?.to ?? 0;
    if (opener === '/*') return opensHere(text, at, after, '/*') ? text.indexOf('*/', next) + 2 : undefined;
    if (opener[0] === '#') {
      if (language !== 'raku' || neverClosed.has(text[next]) || !opensHere(text, at, after, '#')) return undefined;
      const end = bracketed(text, next)?.end;
      if (end === undefined) neverClosed.add(text[next]);
      return end;
    }
    if (!directive) return text.length;
    const isPod5 =
      language === 'perl' ||
      (!/^(begin|finish)$/.test(directive) && (lastCut ??= text.lastIndexOf('\n=cut')) >= match.index);
    if (!isPod5) return pod6End(text, directive, next);
    return text[at] === '=' ? endOfMatchingLine(text, /\n=cut\b/g, match.index) : undefined;
  }

  openers.lastIndex = 0;
  const atStart = hasPod(language) ? OPENS_THE_FILE.exec(text) : null;
  for (let match = atStart ?? openers.exec(text); match; match = openers.exec(text)) {
    const from = match[0][0] === '\n' ? match.index + 1 : match.index;
    const to = endOf(match, from);
    if (to === undefined) continue;
    ranges.push({ from, to: to > from ? to : text.length });
    openers.lastIndex = ranges.at(-1)!.to;
  }
  return ranges;
}

export function inertRangeAt(ranges: InertRange[], offset: number): InertRange | undefined {
  const range = ranges.at(firstIndex(ranges, ({ to }) => to > offset));
  return range && range.from <= offset ? range : undefined;
}

/** Whether anything but blanks, comments and inert text stands between two offsets. */
export function hasLiveCode(text: string, from: number, to: number, ranges: InertRange[], marker: Marker): boolean {
  const lineComment = marker === '/*' ? '//' : marker;
  const visible = /[^ \t\n\r\f]/g;
  visible.lastIndex = from;
  for (let match; (match = visible.exec(text)) && match.index < to;) {
    const inert = inertRangeAt(ranges, match.index);
    if (!inert && !text.startsWith(lineComment, match.index)) return true;
    visible.lastIndex = inert ? inert.to : lineEndAt(text, match.index);
  }
  return false;
}

/** The text with its inert ranges blanked out, and every line where it was. */
export function withoutInertText(text: string, language: string): string {
  let done = '';
  let at = 0;
  for (const { from, to } of findInertRanges(text, language)) {
    done += text.slice(at, from) + text.slice(from, to).replace(/[^\n]+/g, ' ');
    at = to;
  }
  return done + text.slice(at);
}
