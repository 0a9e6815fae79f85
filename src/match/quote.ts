import { distance } from 'fastest-levenshtein';
import { firstIndex, getOrAdd, memoize } from '../collections.ts';
import type { Document, Paragraph, Section } from '../spec/document.ts';
import { squeeze } from '../text/strings.ts';
import type { Place } from './verdict.ts';

const SHORTEST_INEXACT = 8;

/** White space is free, around punctuation too. */
export function tightened(text: string): string {
  return squeeze(text).replace(/ (?![\p{L}\p{N}])|(?<![\p{L}\p{N}]) /gu, '');
}

/** A section's own source text, in which quotes are looked for. */
class Quotable {
  readonly text: string;
  private readonly lines: { line: number; text: string; end: number }[] = [];

  constructor(document: Document, section: Section) {
    const all = linesOfDocument(document);
    const next = document.sections[document.sections.indexOf(section) + 1] as Section | undefined;
    let text = '';
    for (let line = section.from; line < (next?.from ?? all.length + 1); line++) {
      const own = document.tree.data?.furniture?.has(line) ? '' : tightened(all[line - 1]);
      if (own === '') continue;
      const isApart = /[\p{L}\p{N}]$/u.test(this.lines.at(-1)?.text.slice(-2) ?? '') && /^[\p{L}\p{N}]/u.test(own);
      text += isApart ? ` ${own}` : own;
      this.lines.push({ line, text: own, end: text.length });
    }
    this.text = text;
  }

  /** The part of each line between two offsets. */
  between(from: number, to: number): { line: number; text: string }[] {
    const first = firstIndex(this.lines, ({ end }) => end > from);
    return this.lines.slice(first, firstIndex(this.lines, ({ end }) => end >= to) + 1).map(({ line, text, end }) => {
      const start = end - text.length;
      return { line, text: text.slice(Math.max(0, from - start), to - start) };
    });
  }
}

const linesOfDocument = memoize(({ text }: Document) => text.split('\n'));
const quotables = new WeakMap<Section, Quotable>();

/** Where a quote stands but for one character that is added, left out or changed. One of its halves is then whole. */
function findOneOff(text: string, quote: string): [from: number, to: number] | undefined {
  const middle = quote.length >> 1;
  for (const [half, offset] of [
    [quote.slice(0, middle), 0],
    [quote.slice(middle), middle],
  ] as const) {
    for (let at = text.indexOf(half), tries = 0; at >= 0 && tries < 200; at = text.indexOf(half, at + 1), tries++) {
      for (const longer of [0, -1, 1]) {
        const from = offset === 0 ? at : at - offset - longer;
        const to = from + quote.length + longer;
        if (from >= 0 && to <= text.length && isOneOff(text.slice(from, to), quote)) return [from, to];
      }
    }
  }
  return undefined;
}

function isOneOff(a: string, b: string): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  return a.slice(same + Number(a.length >= b.length)) === b.slice(same + Number(b.length >= a.length));
}

/** Finds a quote in a section, or with `isInexact` one that is an edit away. */
export function findQuote(document: Document, section: Section, written: string, isInexact = false): Place | undefined {
  const quotable = getOrAdd(quotables, section, () => new Quotable(document, section));
  const quote = tightened(written);
  const at = isInexact ? -1 : quotable.text.indexOf(quote);
  const found =
    at >= 0
      ? [at, at + quote.length]
      : isInexact && quote.length >= SHORTEST_INEXACT && findOneOff(quotable.text, quote);
  if (!found) return undefined;
  const lines = quotable.between(found[0], found[1]);
  const [from, to] = [lines[0].line, lines.at(-1)!.line];
  const paragraphs = section.paragraphs.filter(
    (one) => one.to >= from && one.from <= to && one.node.type !== 'directive',
  );
  const textIn = (one: Paragraph): string =>
    lines.flatMap(({ line, text }) => (line >= one.from && line <= one.to ? text : [])).join(' ');
  return {
    document,
    section,
    paragraph: paragraphs.at(0),
    quoted: { from, to, parts: new Map(paragraphs.map((one) => [one, textIn(one)])) },
  };
}

/** The source text of some lines, on one line. */
export function sourceBetween(document: Document, from: number, to: number): string {
  const lines = linesOfDocument(document).slice(from - 1, to);
  return squeeze(lines.filter((_, index) => !document.tree.data?.furniture?.has(from + index)).join(' '));
}

/** The spec's own words where a quote stands, with its white space and with any word that the quote cuts. */
export function quotedText(place: Place, quote: string): string {
  return getOrAdd(quotedTexts, place, () => closestWords(place, quote));
}

/** A place with `quoted` belongs to one quote. */
const quotedTexts = new WeakMap<Place, string>();

function closestWords({ document, quoted }: Place, quote: string): string {
  const words = sourceBetween(document, quoted!.from, quoted!.to).split(' ');
  const wanted = tightened(quote);
  const miss = (from: number, to: number): number =>
    distance(tightened(words.slice(from, to).join(' ')).slice(0, 5000), wanted.slice(0, 5000));
  const best = (candidates: number[], missOf: (at: number) => number): number =>
    candidates.map((at) => [missOf(at), at]).sort((a, b) => a[0] - b[0])[0][1];
  const count = quote.split(' ').length;
  const near = (at: number, least: number): number[] =>
    Array.from({ length: 21 }, (_, step) => at - 10 + step).filter((one) => one >= least && one <= words.length);
  const head = wanted.slice(0, 60);
  const from = best([...words.keys()].slice(0, 400), (at) =>
    distance(tightened(words.slice(at, at + 60).join(' ')).slice(0, head.length), head),
  );
  const to = best([words.length, ...near(from + count, from + 1)], (end) => miss(from, end));
  const text = words.slice(from, to).join(' ');
  // A quote may stop before a comma or a full stop.
  return /[\p{L}\p{N}]$/u.test(wanted) ? text.replace(/[.,;:]$/, '') : text;
}
