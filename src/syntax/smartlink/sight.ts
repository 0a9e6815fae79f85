import { checkCount, LIMITS } from '../../problems/limits.ts';
import { startsWithSynopsisName } from '../../spec/synopses.ts';
import { countOf, lineEndAt, lineStartAt } from '../../text/strings.ts';
import type { Sighting, TestSource } from '../link.ts';
import { commentOpenedBefore } from './comment.ts';
import { isUrlLink, readLink } from './read-link.ts';

const IN_BLOCK_COMMENT = { marker: '/*', afterCode: false } as const;
const WITHOUT_COMMENT = { marker: '#', afterCode: false } as const;
// A line can hold prose links or code such as `URL<T>` before its smartlink, but not without end.
const OPENERS_TRIED_PER_LINE = 20;

function withoutCommentEnd(text: string): string {
  const end = text.indexOf('*/', Math.max(0, text.search(/>\s*\*\//)));
  return (end < 0 ? text : text.slice(0, end)).trimEnd();
}

/** The link on the line between two offsets. Its line number is left to the caller. */
function sightLink({ text, language, inert }: TestSource, from: number, end: number): Sighting | undefined {
  const line = text.slice(from, end);
  const nextLine = (): string => text.slice(end + 1, lineEndAt(text, end + 1));
  let column = line.indexOf('L<');
  for (let tried = 0; column >= 0 && tried < OPENERS_TRIED_PER_LINE; tried++, column = line.indexOf('L<', column + 2)) {
    const rest = line.slice(column).trimEnd();
    let comment = commentOpenedBefore(line, column);
    if (!comment) {
      const prefix = line.slice(0, column).trim();
      if ((prefix === '' || prefix === '*') && !language.hasPod && inert.rangeAt(from + column))
        comment = IN_BLOCK_COMMENT;
      else if (prefix !== '' || !startsWithSynopsisName(rest.replace(/^L<+\s*/, ''))) continue;
    }
    if (isUrlLink(rest)) return undefined;

    const { marker, afterCode } = comment ?? WITHOUT_COMMENT;
    const { remark, ...wording } =
      marker === '/*'
        ? readLink(withoutCommentEnd(rest), () => withoutCommentEnd(nextLine()))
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
