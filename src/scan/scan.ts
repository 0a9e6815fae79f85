import type { Marker } from '../input/comments.ts';
import { decode, isPlainUtf8 } from '../input/decode.ts';
import { warning, type Problem } from '../input/problem.ts';
import { countOf, lineEndAt, lineStartAt, shorten } from '../input/text.ts';
import { commentOpenedBefore } from './comment.ts';
import { findInertRanges, hasLiveCode, inertRangeAt, type InertRange } from './inert.ts';
import { hasPod, languageOf } from './language.ts';
import type { Link } from './link.ts';
import { isUrlLink, readLink, type LinkReading } from './read-link.ts';

/** A link with the offsets of its whole lines. */
interface Sighting {
  reading: LinkReading;
  line: number;
  column: number;
  from: number;
  to: number;
  marker: Marker;
  afterCode: boolean;
}

export interface Scan {
  links: Link[];
  problems: Problem[];
}

type LineReader = (from: number, to: number) => string;

const SYNOPSIS_LINK = /^L<+\s*S\d\d\b/;
// A line can hold prose links or code such as `URL<T>` before its smartlink, but not without end.
const OPENERS_TRIED_PER_LINE = 20;

function withoutCommentEnd(text: string): string {
  const end = text.indexOf('*/', Math.max(0, text.search(/>\s*\*\//)));
  return (end < 0 ? text : text.slice(0, end)).trimEnd();
}

function sightLink(
  line: string,
  nextLine: () => string,
  inBlockComment: (column: number) => boolean,
): Omit<Sighting, 'line' | 'from' | 'to'> | undefined {
  let column = line.indexOf('L<');
  for (let tried = 0; column >= 0 && tried < OPENERS_TRIED_PER_LINE; tried++, column = line.indexOf('L<', column + 2)) {
    const prefix = line.slice(0, column).trim();
    const comment =
      commentOpenedBefore(line, column) ??
      ((prefix === '' || prefix === '*') && inBlockComment(column)
        ? { marker: '/*' as const, afterCode: false }
        : undefined);
    const rest = line.slice(column).trimEnd();
    if (!comment && (prefix !== '' || !SYNOPSIS_LINK.test(rest))) continue;
    if (isUrlLink(rest)) return undefined;

    const inBlock = comment?.marker === '/*';
    const reading = inBlock
      ? readLink(withoutCommentEnd(rest), () => withoutCommentEnd(nextLine()))
      : readLink(rest, nextLine);
    if (comment) return { reading, column, marker: comment.marker, afterCode: comment.afterCode };
    // With no comment mark, anything more or less than one whole link is prose.
    return reading.malformed || reading.remark ? undefined : { reading, column, marker: '#', afterCode: false };
  }
  return undefined;
}

function sightLinks(text: string, lineBetween: LineReader, inBlockComment: (offset: number) => boolean): Sighting[] {
  const sightings: Sighting[] = [];
  let line = 1;
  let counted = 0;
  for (let at = text.indexOf('L<'); at >= 0;) {
    const from = lineStartAt(text, at);
    const end = lineEndAt(text, at);
    const nextEnd = lineEndAt(text, end + 1);
    const sighting = sightLink(
      lineBetween(from, end),
      () => lineBetween(end + 1, nextEnd),
      (column) => inBlockComment(from + column),
    );
    const to = sighting?.reading.runOn ? nextEnd : end;
    if (sighting) {
      line += countOf('\n', text, counted, from);
      counted = from;
      const { reading, column, marker, afterCode } = sighting;
      sightings.push({ reading, column, marker, afterCode, line, from, to });
    }
    at = text.indexOf('L<', to);
  }
  return sightings;
}

function toLink(file: string, { reading, line, column }: Sighting, snippetEnd: number, live: boolean): Link {
  const { document, section, pattern, keyphrases, text, malformed, length, runOn } = reading;
  const spans = [{ line, start: column, end: column + length }];
  if (runOn) spans.push({ line: line + 1, start: runOn.start, end: runOn.end });
  return { file, line, snippetEnd, document, section, pattern, keyphrases, text, spans, live, malformed };
}

/** The links in a test file's text, each with the extent of its snippet. */
export function scanLinks(file: string, text: string): Scan {
  return scan(file, text, (from, to) => text.slice(from, to));
}

/** As `scanLinks` on the decoded bytes, but for plain UTF-8 it decodes only the lines of links. @internal */
export function scanBytes(file: string, bytes: Buffer): Scan {
  const undecoded = isPlainUtf8(bytes) ? bytes.toString('latin1') : undefined;
  // Apart from links, only the brackets of an embedded comment can be more than ASCII.
  if (undecoded === undefined || /#[`|=][\x80-\xff]/.test(undecoded)) return scanLinks(file, decode(bytes));
  return scan(file, undecoded, (from, to) => bytes.toString('utf8', from, to));
}

function scan(file: string, text: string, lineBetween: LineReader): Scan {
  const language = languageOf(file, text);
  let ranges: InertRange[] | undefined;
  const inert = (): InertRange[] => (ranges ??= findInertRanges(text, language));
  const sightings = sightLinks(
    text,
    lineBetween,
    (offset) => !hasPod(language) && inertRangeAt(inert(), offset) !== undefined,
  );
  const links: Link[] = [];
  const problems: Problem[] = [];

  for (let index = sightings.length - 1; index >= 0; index--) {
    const sighting = sightings[index];
    const { reading, line, from, to, marker } = sighting;
    const next = sightings.at(index + 1);
    const below = next && !next.afterCode && /^[ \t\n]*$/.test(text.slice(to, next.from)) ? links.at(-1) : undefined;
    const end = below?.snippetEnd ?? (next ? next.line - 1 : line + countOf('\n', text, from, text.length - 1));
    const isBare = marker === '#' && text.slice(from, from + sighting.column).trim() === '';
    const live = below?.live || hasLiveCode(text, isBare ? to : from, next?.from ?? text.length, inert(), marker);
    links.push(toLink(file, sighting, end, live));

    if (reading.malformed) continue;
    if (!live) problems.push(warning('no-live-code', 'the snippet has no live code, so it tests nothing', file, line));
    if (reading.remark) {
      const message = `the text after the link is ignored: ${shorten(reading.remark, 60)}`;
      problems.push(warning('text-after-link', message, file, line));
    }
  }
  return { links: links.reverse(), problems: problems.reverse() };
}
