import { firstIndex } from '../../collections.ts';
import { LineIndex } from '../../text/lines.ts';
import { lineEndAt } from '../../text/strings.ts';
import type { Lookalike, Sighting, TestSource } from '../link.ts';
import { localPathOf } from './citation.ts';
import { quoteMarksAfter } from './sight.ts';

const TARGET_LINE = /(?:\/\/[/!]?|[#*]) ?= {0,9}(https?:\/\/[^\s#]{1,500})/g;
const BLANK_OR_COMMENT = /^(?:$|\/\/|[#*](?![[/]))/;
/** How far below an annotation a line of a quote is taken for a lost part of it. */
const MOST_LINES_BETWEEN = 3;

/** Where the first line of a quote starts that blank lines or remarks have cut off from the annotation above. */
function strayQuoteBelow(text: string, { to }: Sighting, marks: string[], limit: number): number | undefined {
  let start = to + 1;
  for (let between = 0; between <= MOST_LINES_BETWEEN && start < limit; between++) {
    const end = lineEndAt(text, start);
    const line = text.slice(start, end).trim();
    if (marks.some((mark) => line.startsWith(`${mark} `))) return start;
    if (!BLANK_OR_COMMENT.test(line)) break;
    start = end + 1;
  }
  return undefined;
}

export function citationLookalikes({ text, citations }: TestSource, sightings: Sighting[]): Lookalike[] {
  if (!citations) return [];
  const lines = new LineIndex(text);
  const targets = [...text.matchAll(TARGET_LINE)].filter(({ index }) => {
    const around = sightings.at(firstIndex(sightings, ({ to }) => to >= index));
    return !around || around.from > index;
  });
  const quotes = sightings.flatMap((sighting, index): Lookalike | [] => {
    const marks = quoteMarksAfter(sighting.marker, citations);
    const nextTarget = targets.at(firstIndex(targets, (target) => target.index > sighting.to))?.index ?? Infinity;
    const start = strayQuoteBelow(
      text,
      sighting,
      marks,
      Math.min(sightings[index + 1]?.from ?? text.length, nextTarget),
    );
    const advice = 'no blank line or remark may stand inside an annotation';
    return start === undefined ? [] : { line: lines.lineAt(start), document: sighting.wording.document, advice };
  });
  return [
    ...targets.map(({ index, 1: url }) => ({
      line: lines.lineAt(index),
      document: localPathOf(url),
      advice: "an annotation's first line must have just its mark and its target",
    })),
    ...quotes,
  ];
}
