import { groupBy } from '../../collections.ts';
import { expandTabs, squeeze } from '../../text/strings.ts';

const FOOTER = /\[page [\divxlc]+\]/i;
const USUAL_HEADER = /^(?:RFC[ -]?\d+|Internet[- ]Draft)\b.* {2}/i;
const LONGEST_HEADER = 4;

/** The lines of a text without what only paging put there, which is blank. */
export interface Unpaged {
  lines: string[];
  /** The numbers of the lines that were headers and footers. */
  furniture: Set<number>;
}

export function unpage(text: string): Unpaged {
  const written = text.split('\n');
  const lines = written.map((line) => expandTabs(line.includes('\f') ? line.replaceAll('\f', '') : line).trimEnd());
  const furniture = new Set<number>();
  const visibleFrom = (start: number, step: 1 | -1): number => {
    let at = start;
    while (lines[at] === '' && Math.abs(at - start) < 70) at += step;
    return at;
  };

  const tops: number[] = [];
  lines.forEach((line, index) => {
    const isFooter =
      line.length >= 8 &&
      (line.endsWith(']') || line.startsWith('[')) &&
      FOOTER.test(line) &&
      lines[index - 1] === '' &&
      !lines[index + 1];
    if (isFooter || written[index].includes('\f')) {
      if (isFooter || line === '') furniture.add(index + 1);
      const top = visibleFrom(index + Number(isFooter), 1);
      if (lines[top] && top !== tops.at(-1)) tops.push(top);
    }
  });
  // A header has no fixed form in old RFCs, but it is the same on page after page.
  const shapes = groupBy(tops, (top) => squeeze(lines[top]));
  const secondLines = groupBy(tops, (top) => lines[top + 1]);
  for (const top of tops.filter(
    (at) => USUAL_HEADER.test(lines[at]) || shapes.get(squeeze(lines[at]))!.length > Math.max(1, tops.length / 5),
  )) {
    const length = lines.slice(top, top + LONGEST_HEADER + 1).indexOf('');
    const isRepeated = secondLines.get(lines[top + 1])!.length > 1;
    for (let at = top; at < top + (length > 0 && (isRepeated || !USUAL_HEADER.test(lines[top])) ? length : 1); at++)
      furniture.add(at + 1);
  }
  for (const line of furniture) lines[line - 1] = '';
  return { lines, furniture };
}

/** Lines with no blank one between them. */
export interface Stretch {
  from: number;
  to: number;
  lines: string[];
  /** Whether it is the first on its page. */
  startsPage: boolean;
}

export function stretchesOf({ lines, furniture }: Unpaged): Stretch[] {
  const stretches: Stretch[] = [];
  let startsPage = false;
  lines.forEach((text, index) => {
    const line = index + 1;
    startsPage ||= furniture.has(line);
    if (text === '') return;
    if (stretches.at(-1)?.to !== index) stretches.push({ from: line, to: line, lines: [], startsPage });
    stretches.at(-1)!.to = line;
    stretches.at(-1)!.lines.push(text);
    startsPage = false;
  });
  return stretches;
}
