import type { Marker } from '../input/comments.ts';
import { checkCount, LIMITS } from '../input/limits.ts';
import { countOf, lineEndAt, lineStartAt } from '../input/text.ts';
import { commentOpenedBefore } from './comment.ts';
import { isUrlLink, type LinkReading, type readLink } from './read-link.ts';

/** A link with the offsets of its whole lines. */
export interface Sighting {
  reading: LinkReading;
  line: number;
  column: number;
  from: number;
  to: number;
  marker: Marker;
  afterCode: boolean;
  /** Whether it stands in no comment. */
  isBare: boolean;
}

export interface TestText {
  /** What offsets count in. It may be undecoded, so only ASCII can be looked for in it. */
  raw: string;
  decoded(from: number, to: number): string;
  inBlockComment(offset: number): boolean;
  readLink: typeof readLink;
}

const SYNOPSIS_LINK = /^L<+\s*S\d\d\b/;
const IN_BLOCK_COMMENT = { marker: '/*', afterCode: false } as const;
const WITHOUT_COMMENT = { marker: '#', afterCode: false } as const;
// A line can hold prose links or code such as `URL<T>` before its smartlink, but not without end.
const OPENERS_TRIED_PER_LINE = 20;

function withoutCommentEnd(text: string): string {
  const end = text.indexOf('*/', Math.max(0, text.search(/>\s*\*\//)));
  return (end < 0 ? text : text.slice(0, end)).trimEnd();
}

/** The link on the line between two offsets. Its line number is left to the caller. */
function sightLink(text: TestText, from: number, end: number): Sighting | undefined {
  const line = text.decoded(from, end);
  const nextLine = (): string => text.decoded(end + 1, lineEndAt(text.raw, end + 1));
  let column = line.indexOf('L<');
  for (let tried = 0; column >= 0 && tried < OPENERS_TRIED_PER_LINE; tried++, column = line.indexOf('L<', column + 2)) {
    const rest = line.slice(column).trimEnd();
    let comment = commentOpenedBefore(line, column);
    if (!comment) {
      const prefix = line.slice(0, column).trim();
      if ((prefix === '' || prefix === '*') && text.inBlockComment(from + column)) comment = IN_BLOCK_COMMENT;
      else if (prefix !== '' || !SYNOPSIS_LINK.test(rest)) continue;
    }
    if (isUrlLink(rest)) return undefined;

    const { marker, afterCode } = comment ?? WITHOUT_COMMENT;
    const reading =
      marker === '/*'
        ? text.readLink(withoutCommentEnd(rest), () => withoutCommentEnd(nextLine()))
        : text.readLink(rest, nextLine);
    // With no comment mark, anything more or less than one whole link is prose.
    if (!comment && (reading.malformed || reading.remark)) return undefined;
    const to = reading.runOn ? lineEndAt(text.raw, end + 1) : end;
    return { reading, line: 0, column, from, to, marker, afterCode, isBare: !comment };
  }
  return undefined;
}

export function sightLinks(text: TestText): Sighting[] {
  const { raw } = text;
  const sightings: Sighting[] = [];
  let line = 1;
  let counted = 0;
  for (let at = raw.indexOf('L<'); at >= 0;) {
    const end = lineEndAt(raw, at);
    const sighting = sightLink(text, lineStartAt(raw, at), end);
    if (sighting) {
      sighting.line = line += countOf('\n', raw, counted, sighting.from);
      counted = sighting.from;
      checkCount(sightings.push(sighting), LIMITS.testLinks, 'links', line);
    }
    at = raw.indexOf('L<', sighting ? sighting.to : end);
  }
  return sightings;
}
