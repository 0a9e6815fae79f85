import { addTo, groupBy, sum } from '../../collections.ts';
import { indentOf, squeeze } from '../../text/strings.ts';
import type { Stretch } from './pages.ts';

const NUMBERED =
  /^\s*(?:(?:Appendix|APPENDIX|Annex) +([A-Z](?:\.\d+)*|[IVX]+|\d+)\b[.:]?(?: +-+)?|(\d{1,2}(?:\.\d{1,3})*)\.?(?= )|([A-Z]\.?\d{1,2}(?:\.\d{1,3})*(?=\.)|[A-Z](?:\.\d{1,3})+)\.?(?= )|([A-Z])\.(?= )) *(.*)$/;
const IN_CONTENTS = /(?:\. ?){4}|[. ] {2}[\divx]+$|\.{2} ?\d+$/;
const UNDERLINE = /^\s*[-=]{3,}$/;

export interface Title {
  /** Such as `4.1` or `A.2`. */
  number?: string;
  words: string;
  /** How many of its stretch's lines it takes. */
  length: number;
}

const partsOf = (number: string): number[] =>
  number
    .replace(/^[A-Z](?=\d)/, '$&.')
    .split('.')
    .map((part) => (/^\d/.test(part) ? Number(part) : 1000 + part.charCodeAt(0) - 64));

/** How many numbers are left out between two sections; negative if the second cannot follow the first. */
function gapBetween(before: number[], next: number[]): number {
  const at = next.findIndex((part, index) => part !== before[index]);
  if (at < 0) return -1;
  const previous = at === 0 && next[0] > 1000 && !(before[0] > 1000) ? 1000 : (before[at] ?? 0);
  const step = next[at] - previous - (next[at] === 0 && at >= before.length ? 0 : 1);
  return step < 0 ? -1 : step + sum(next.slice(at + 1), (part) => Math.max(1, part));
}

/** Tells a document's titles from its text, stretch after stretch. */
export class TitleFinder {
  /** The indent of most prose. */
  readonly margin: number;
  /** Where the titles of a depth start in the first column, indented numbers are those of lists. */
  private readonly flushByDepth = new Map<number, string[]>();
  private last: number[] = [];

  constructor(stretches: Stretch[]) {
    const prose = stretches.filter(({ lines }) => lines.length > 1 && lines[0].length > 60);
    const [commonest] = [...groupBy(prose, ({ lines }) => indentOf(lines[1]))].sort(
      (a, b) => b[1].length - a[1].length,
    );
    this.margin = commonest?.[0] ?? 3;
    for (const { lines } of stretches) {
      const number =
        lines.length === 1 && !IN_CONTENTS.test(lines[0]) ? /^\d+(?:\.\d+)*(?=\.? )/.exec(lines[0])?.[0] : undefined;
      if (number) addTo(this.flushByDepth, number.split('.').length, number);
    }
  }

  titleAt(stretch: Stretch): Title | undefined {
    const { lines } = stretch;
    if (IN_CONTENTS.test(lines[0]) || lines[0].length > 100) return undefined;
    return this.numbered(lines) ?? this.unnumbered(lines);
  }

  private numbered(lines: string[]): Title | undefined {
    const [, appendix, decimal, lettered, letter, first] = NUMBERED.exec(lines[0]) ?? [];
    if (first === undefined) return undefined;
    const number = appendix ?? decimal ?? lettered ?? letter;
    const parts = partsOf(number);
    const indent = indentOf(lines[0]);
    const standsOut = indent === 0 && this.margin > 0;
    // A long title goes on under its own words, and text that follows at once starts at the margin.
    const goesOn = (line: string): boolean =>
      indentOf(line) > Math.max(this.margin, indent) ||
      (lines[0].length > 55 && lines.length === 2 && !line.endsWith('.'));
    const length =
      lines.length <= 3 && lines.slice(1).every((line) => goesOn(line) || UNDERLINE.test(line)) ? lines.length : 1;
    const words = squeeze([first, ...lines.slice(1, length).filter((line) => !UNDERLINE.test(line))].join(' '));
    const gap = gapBetween(this.last, parts);
    if (IN_CONTENTS.test(lines[length - 1]) || (!appendix && !/\p{L}/u.test(words))) return undefined;
    if (standsOut) {
      const isSentence = length < lines.length && indentOf(lines[1]) === 0;
      if (
        isSentence ||
        (!appendix &&
          (gap < 0
            ? !/^\p{Lu}/u.test(words) ||
              lines.length > length ||
              (parts.length === 1 && this.last.length > 0 && parts[0] !== this.last[0])
            : gap > 20))
      )
        return undefined;
    } else {
      const isList =
        indent > 0 &&
        !appendix &&
        parts[0] < 1000 &&
        this.flushByDepth.has(parts.length) &&
        !this.isMissingBetween(parts);
      const isTitle =
        length === lines.length && words.length < 70 && /^(?:$|[^a-z])/.test(words) && !/[.,;:]$/.test(words);
      if (isList || !isTitle || gap < 0 || gap > (appendix ? 30 : 1) || (indent > 0 && letter)) return undefined;
    }
    this.last = parts;
    return { number, words, length };
  }

  /** Whether the flush titles skip just this number, which a slip of the typist has then indented. */
  private isMissingBetween(parts: number[]): boolean {
    const flush = this.flushByDepth.get(parts.length)!;
    const sibling = (step: number): string => [...parts.slice(0, -1), parts.at(-1)! + step].join('.');
    return flush.includes(sibling(1)) && !flush.includes(sibling(0));
  }

  private unnumbered(lines: string[]): Title | undefined {
    const words = squeeze(lines[0]);
    const isUnderlined = lines.length === 2 && UNDERLINE.test(lines[1]) && indentOf(lines[0]) === indentOf(lines[1]);
    if (
      !/^\p{Lu}[\p{L}\d ,.'’/&()-]{2,60}:?$/u.test(words) ||
      / {3}/.test(lines[0].trim()) ||
      /[.,]$|^(?:BEGIN|END|IMPORTS|EXPORTS)$/.test(words)
    )
      return undefined;
    const isAlone = lines.length === 1 || (this.margin > 0 && indentOf(lines[1]) === this.margin);
    const isFlush = indentOf(lines[0]) === 0 && (this.margin > 0 || (!words.endsWith(':') && !/ [a-z]{4}/.test(words)));
    const isCentred =
      lines.length === 1 &&
      !/[a-z]/.test(words) &&
      Math.abs(indentOf(lines[0]) + words.length / 2 - 36) < 3 &&
      /^(?:PREFACE|TABLE OF CONTENTS|GLOSSARY|REFERENCES|ABSTRACT)$/.test(words);
    return isUnderlined || (isAlone && isFlush) || isCentred
      ? { words: words.replace(/:$/, ''), length: isUnderlined ? 2 : 1 }
      : undefined;
  }
}

export function isContentsEntry({ lines }: Stretch): boolean {
  return lines.some((line) => /(?:\. ?){4} *[\divx]+$/.test(line));
}
