import type { HistoryGap } from '../workspace/depth.ts';
import type { Trail } from './history.ts';
import type { Candidate } from './rank.ts';
import { isSuperseded } from '../search/superseded.ts';

const CLEAR_LEAD = 1.5;
/** The weight from which a link's words would hardly stand together by chance. */
const TELLING_WEIGHT = 18;

/** Where the link once resolved, only what its text became will do. */
function isHeir({ entry, wording, lineage }: Candidate, { heirs }: Trail): boolean {
  return heirs.has(entry) && (wording >= 0.75 || (lineage >= 0.75 && (wording >= 0.3 || !entry.paragraph)));
}

/** Whether the words and the place would do, with no history and no rival. */
function isConvincing({ entry, wording, intact, inDocument, isRelated, inSection, weight }: Candidate): boolean {
  if (!entry.paragraph) return wording >= 0.85 && (inDocument || (intact && weight >= TELLING_WEIGHT / 2));
  if (wording < 0.9) return inDocument && weight >= TELLING_WEIGHT && wording >= 0.7;
  // Many classes have a method of one name, so a term says little outside the link's own document.
  if (entry.paragraph.node.type === 'term') return inDocument || isRelated || inSection >= 0.9;
  return weight >= 1.5 * TELLING_WEIGHT || inSection >= 0.9 || (inDocument && weight >= TELLING_WEIGHT / 2);
}

/** Only history tells text that moved from a twin that stood there all along. */
function needsHistory(best: Candidate, rival: Candidate | undefined, gap: HistoryGap, hasSection: boolean): boolean {
  if (best.inDocument && (best.entry.paragraph ? best.inSection >= 0.9 : best.intact && !best.isTerm)) return false;
  if (gap.exists || rival?.survival || !(best.inDocument || best.isRelated)) return true;
  // Where no history exists, a quotation that stands whole in one place is all that can be had.
  return !best.survival || (hasSection && !best.survival.stretch);
}

export interface Evidence {
  trail?: Trail;
  gap?: HistoryGap;
  /** Whether the section that the link names is still there. */
  hasSection: boolean;
}

/** Whether the first candidate is clearly the same rule in its new place; `unknown` where only history could tell. */
export function safetyOf(
  [best, ...others]: Candidate[],
  { trail, gap, hasSection }: Evidence,
): 'safe' | 'unsafe' | 'unknown' {
  const rival = others.find(({ drawback }) => !drawback);
  // The old paragraph is still in its place with other words, so these are a twin's.
  if (
    others.some(
      ({ entry, inDocument, inSection, lineage }) =>
        entry.paragraph &&
        inDocument &&
        inSection >= 0.9 &&
        lineage >= Math.min(0.7, best.lineage) &&
        trail?.heirs.has(entry) &&
        best.inSection < 0.9,
    )
  )
    return 'unsafe';
  const aloneHasTheWords = best.survival && (best.weight >= TELLING_WEIGHT || best.isTerm) && !rival?.survival;
  const lead = best.score - (rival?.score ?? 0);
  if (best.drawback || lead < (aloneHasTheWords ? CLEAR_LEAD / 3 : CLEAR_LEAD)) return 'unsafe';
  // A section that is renamed keeps its rules, so a link that quotes none may follow it.
  const followsSection = trail?.isWhole && trail.oldText === undefined && !best.entry.paragraph;
  if (!best.survival && !followsSection) return 'unsafe';
  if (trail?.isWhole) {
    const hasLiveHeir = [...trail.heirs].some(({ document }) => !isSuperseded(document));
    return isHeir(best, trail) || (best.isTerm && !best.entry.paragraph && best.inDocument && !hasLiveHeir)
      ? 'safe'
      : 'unsafe';
  }
  if (!isConvincing(best)) return 'unsafe';
  return gap && needsHistory(best, rival, gap, hasSection) ? 'unknown' : 'safe';
}

/** Whether a candidate is worth a reader's time. */
export function isPlausible(found: Candidate, trail: Trail | undefined): boolean {
  const { wording, lineage, entry, inSection, inDocument, isRelated, weight, survival } = found;
  if (!entry.paragraph)
    return wording >= (inDocument ? 0.35 : 0.55) || lineage >= 0.35 || (inSection >= 0.6 && inDocument);
  if (lineage >= 0.5 && (wording >= 0.3 || trail?.heirs.has(entry))) return true;
  if (survival) return wording >= 0.6 && (inDocument || isRelated || inSection >= 0.9 || weight >= TELLING_WEIGHT / 2);
  // A word or two that are only like the link's can be found anywhere.
  const least = trail?.isGone ? 0.7 : inSection >= 0.6 ? 0.45 : inDocument ? 0.6 : 0.7;
  return wording >= least && wording * weight >= TELLING_WEIGHT / (inSection >= 0.6 ? 4 : 2);
}
