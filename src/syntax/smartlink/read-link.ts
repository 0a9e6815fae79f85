import { LIMITS } from '../../problems/limits.ts';
import { shorten } from '../../text/strings.ts';
import type { Wording } from '../link.ts';
import { parseAddress, splitBody } from './address.ts';
import { continuationStart } from './comment.ts';
import { findExtent } from './extent.ts';

export interface LinkReading extends Wording {
  remark?: string;
}

const URL_LINK = /^l<+\s*(?:[^|>/]*\|\s*)?["'“]?(?:https?:|mailto:|news:|[a-z][a-z+]+:\/\/)/;

export function isUrlLink(text: string): boolean {
  return text.includes(':') && URL_LINK.test(text.slice(0, LIMITS.linkLength).toLowerCase());
}

function unreadableLink(text: string, malformed: string): LinkReading {
  const shown = shorten(text, 200);
  return { ...parseAddress(shown.replace(/^L<+/, '')), text: shown, length: text.length, malformed };
}

function readTwoLines(first: string, nextLine: string): LinkReading | undefined {
  const start = continuationStart(nextLine);
  const second = nextLine.slice(start).trimEnd();
  if (second.startsWith('L<') || second.length > LIMITS.linkLength) return undefined;
  const joined = `${first} ${second}`;
  const extent = findExtent(joined);
  const isComment = nextLine.slice(0, start).trim() !== '';
  // A line of code may hold a `>` by chance, so it must end the link beyond doubt.
  const closes = extent && (extent.end === joined.length ? extent.sure || isComment : extent.sure && isComment);
  if (!closes || extent.end <= first.length) return undefined;
  return {
    ...parseAddress(extent.body),
    text: joined.slice(0, extent.end),
    length: first.length,
    runOn: { start, end: start + extent.end - first.length - 1 },
    remark: joined.slice(extent.end).trim() || undefined,
  };
}

/** Reads the link at the start of `first`, which may run on to `nextLine`. */
export function readLink(first: string, nextLine = (): string => ''): LinkReading {
  if (first.length > LIMITS.linkLength) {
    return unreadableLink(first, `it is longer than the limit of ${LIMITS.linkLength} characters`);
  }
  const extent = findExtent(first);
  const twoLines = extent?.sure ? undefined : readTwoLines(first, nextLine());
  const hasKeyphrases = twoLines !== undefined && splitBody(first.replace(/^L<+/, '')).length === 3;
  if (hasKeyphrases && (!extent || !first.endsWith('>') || !twoLines.remark)) return twoLines;
  if (!extent) {
    const cause = twoLines ? 'only keyphrases may run on to a second line' : "no closing '>' on its line or the next";
    return unreadableLink(first, cause);
  }
  const remark = first.slice(extent.end).trim() || undefined;
  return { text: first.slice(0, extent.end), length: extent.end, remark, ...parseAddress(extent.body) };
}
