import { causeOfVerdict } from '../match/messages.ts';
import type { Verdict } from '../match/verdict.ts';
import type { InputOptions } from '../project/options.ts';
import type { Snapshot } from '../project/project.ts';
import { suggestRepairs } from '../repair/index.ts';
import type { Repair } from '../repair/repairer.ts';
import { isNews } from '../report/findings.ts';
import type { Report } from '../report/report.ts';
import type { BrokenLink, Notices } from './notices.ts';

/** A repair may take a search of the specs' history, and an old suite has hundreds of broken links. */
const BROKEN_LINKS_SHOWN = 5;

/** A link stays the same one when its line moves. */
function keyOf({ link }: Verdict): string {
  return `${link.file}\n${link.text}`;
}

function brokenLink(verdict: Verdict, repair: Repair | undefined): BrokenLink {
  const { file, line } = verdict.link;
  const repairs = repair?.suggestions.map(({ link, safe, reason }) => ({ link, safe, reason })) ?? [];
  return { place: `${file}:${line}`, cause: causeOfVerdict(verdict, { quote: (text) => `“${text}”` }), repairs };
}

/** Picks the broken links that the preview shows with their repairs: those that broke last. */
export class LatestBreaks {
  private turn = 0;
  private turnOfBreak = new Map<string, number>();

  /** `report` is of the same snapshot. It tells which links the baseline or the config excuses. */
  async noticesOn(
    snapshot: Snapshot,
    report: Report,
    options: InputOptions,
  ): Promise<Pick<Notices, 'broken' | 'brokenCount'>> {
    const broken = snapshot.verdicts.filter(({ place }, index) => !place && isNews(report.links[index]));
    const latest = this.latestFirst(broken).slice(0, BROKEN_LINKS_SHOWN);
    const { byLink } = await suggestRepairs(latest, snapshot, options);
    return { broken: latest.map((one) => brokenLink(one, byLink.get(one.link))), brokenCount: broken.length };
  }

  private latestFirst(broken: Verdict[]): Verdict[] {
    this.turn++;
    const turnOf = (verdict: Verdict): number => this.turnOfBreak.get(keyOf(verdict)) ?? this.turn;
    this.turnOfBreak = new Map(broken.map((verdict) => [keyOf(verdict), turnOf(verdict)]));
    return broken.toSorted((a, b) => turnOf(b) - turnOf(a));
  }
}
