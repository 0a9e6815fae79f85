import { checkCount, LIMITS } from '../../problems/limits.ts';
import { startsWithSynopsisName } from '../../spec/synopses.ts';
import { LineIndex } from '../../text/lines.ts';
import { countOf, escapeRegExp, lineEndAt, lineStartAt } from '../../text/strings.ts';
import type { Lookalike, Sighting, TestSource } from '../link.ts';
import { closerOf, commentOpenedBefore } from './comment.ts';
import { isUrlLink, readLink } from './read-link.ts';

const LOOKALIKE = /(?<!\w)L<+\s*([^\s/#<>|"][^/#<>|\n]{0,200}?)\s*(?:[/#]|(?<=^\W*L<+[^<]*)>)/gm;
const WITHOUT_COMMENT = { marker: '#', afterCode: false } as const;
// A line can hold prose links or code such as `URL<T>` before its smartlink, but not without end.
const OPENERS_TRIED_PER_LINE = 20;

function withoutCommentEnd(text: string, closer: string): string {
  const end = text.indexOf(closer, Math.max(0, text.search(new RegExp(`>\\s*${escapeRegExp(closer)}`))));
  return (end < 0 ? text : text.slice(0, end)).trimEnd();
}

/** The link on the line between two offsets. Its line number is left to the caller. */
function sightLink({ text, scan }: TestSource, from: number, end: number): Sighting | undefined {
  const line = text.slice(from, end);
  const nextLine = (): string => text.slice(end + 1, lineEndAt(text, end + 1));
  const opensComment = (at: number): boolean => scan.commentAt(from + at)?.from === from + at;
  let column = line.indexOf('L<');
  for (let tried = 0; column >= 0 && tried < OPENERS_TRIED_PER_LINE; tried++, column = line.indexOf('L<', column + 2)) {
    const rest = line.slice(column).trimEnd();
    const prefix = line.slice(0, column).trim();
    const around = scan.language.hasPod ? undefined : scan.longCommentAt(from + column)?.opener;
    let comment = commentOpenedBefore(line, column, scan.language, opensComment);
    if (
      !comment &&
      around &&
      (prefix === '' || prefix === '*' || prefix.replace(/^(?:@\w*doc +)?[rRuU]?/, '') === around)
    )
      comment = { marker: around, afterCode: false };
    if (!comment && (prefix !== '' || !startsWithSynopsisName(rest.replace(/^L<+\s*/, '')))) continue;
    if (isUrlLink(rest)) return undefined;

    const { marker, afterCode } = comment ?? WITHOUT_COMMENT;
    const closer = closerOf(marker);
    const { remark, ...wording } = closer
      ? readLink(withoutCommentEnd(rest, closer), () => withoutCommentEnd(nextLine(), closer))
      : readLink(rest, nextLine);
    // With no comment mark, anything more or less than one whole link is prose.
    if (!comment && (wording.malformed || remark)) return undefined;
    const to = wording.runOn ? lineEndAt(text, end + 1) : end;
    return {
      wording,
      remark,
      line: 0,
      column,
      from,
      to,
      marker,
      afterCode,
      isBare: !comment,
      isEnd: /^L<\s*>$/.test(wording.text),
    };
  }
  return undefined;
}

export function sightLinks(source: TestSource): Sighting[] {
  const { text } = source;
  const sightings: Sighting[] = [];
  let line = 1;
  let counted = 0;
  for (let at = text.indexOf('L<'); at >= 0;) {
    const end = lineEndAt(text, at);
    const sighting = sightLink(source, lineStartAt(text, at), end);
    if (sighting) {
      sighting.line = line += countOf('\n', text, counted, sighting.from);
      counted = sighting.from;
      checkCount(sightings.push(sighting), LIMITS.testLinks, 'links', line);
    }
    at = text.indexOf('L<', sighting ? sighting.to : end);
  }
  return sightings;
}

export function linkLookalikes({ text }: TestSource, sightings: Sighting[]): Lookalike[] {
  const lines = new LineIndex(text);
  const found = new Map<number, string>();
  for (let at = text.indexOf('L<'), next = 0; at >= 0; at = text.indexOf('L<', lineEndAt(text, at))) {
    while (next < sightings.length && sightings[next].to < at) next++;
    if (sightings[next]?.from <= at) continue;
    const line = text.slice(
      Math.max(lineStartAt(text, at), at - 200),
      Math.min(lineEndAt(text, at), at + LIMITS.linkLength),
    );
    const [match] = line.matchAll(LOOKALIKE);
    if (match) found.set(lines.lineAt(at), match[1]);
  }
  return [...found].map(([line, document]) => ({
    line,
    document,
    advice: 'a link must be the first thing in a comment',
  }));
}
