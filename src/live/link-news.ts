import { groupBy } from '../collections.ts';
import { isNews } from '../report/findings.ts';
import type { LinkReport, Report } from '../report/report.ts';
import { findingLines, summaryLine, type Line } from '../report/text.ts';

/** The links of `some` that `others` lacks. A link stays the same one when its line moves. */
function without(some: LinkReport[], others: LinkReport[]): LinkReport[] {
  const keyOf = ({ file, text }: LinkReport): string => `${file}\n${text}`;
  const othersByKey = groupBy(others, keyOf);
  return [...groupBy(some, keyOf)].flatMap(([key, twins]) => twins.slice(othersByKey.get(key)?.length ?? 0));
}

/** Tells of each failing link once, and again when it fails no more. */
export class LinkNews {
  private told?: LinkReport[];

  linesFor({ links, summary }: Report): Line[] {
    const before = this.told;
    const failing = links.filter(isNews);
    this.told = failing;

    const broken = without(failing, before ?? []);
    const over = without(before ?? [], failing);
    if (before && broken.length === 0 && over.length === 0) return [];

    // A link that the baseline or the config now lets pass is not mended.
    const excused = links.filter((link) => link.message !== undefined && !isNews(link));
    const mended = without(over, excused).map(({ file, text }): Line => ({
      label: 'info',
      text: `${file}: ${text} is mended or gone.`,
    }));
    return [...findingLines([], broken), ...mended, summaryLine(summary)];
  }
}
