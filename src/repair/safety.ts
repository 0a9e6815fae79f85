import type { Candidate } from './rank.ts';

const CLEAR_LEAD = 1.5;
/** The weight from which a link's words would hardly stand together by chance. */
const TELLING_WEIGHT = 18;

/** Whether the evidence for a candidate would do, had it no rival. */
function isConvincing(
  { entry, wording, intact, lineage, inDocument, inSection, weight }: Candidate,
  textIsGone: boolean,
): boolean {
  if (lineage >= 0.75 && (wording >= 0.3 || !entry.paragraph)) return true;
  if (lineage >= 0.45 && wording >= 0.75) return true;
  if (!entry.paragraph)
    return !textIsGone && wording >= 0.85 && (inDocument || (intact && weight >= TELLING_WEIGHT / 2));
  const isTerm = entry.paragraph.node.type === 'term';
  if (intact && wording >= 0.9)
    return weight >= 1.5 * TELLING_WEIGHT || isTerm || (!textIsGone && (inDocument || inSection >= 0.9));
  return !textIsGone && inDocument && weight >= TELLING_WEIGHT && wording >= (inSection >= 0.9 ? 0.7 : 0.8);
}

/** Whether the first candidate is clearly right. `textIsGone` is history's word that the old text has no successor. */
export function isSafe([best, rival]: Candidate[], textIsGone: boolean): boolean {
  const aloneHasTheWords = best.intact && best.weight >= TELLING_WEIGHT && !rival?.intact;
  const lead = best.score - (rival?.score ?? 0);
  return !best.drawback && lead >= (aloneHasTheWords ? CLEAR_LEAD / 3 : CLEAR_LEAD) && isConvincing(best, textIsGone);
}

/** Whether a candidate is worth a reader's time. */
export function isPlausible({ wording, lineage, entry, inSection, inDocument }: Candidate): boolean {
  return (
    wording >= (inDocument ? 0.35 : 0.55) || lineage >= 0.35 || (!entry.paragraph && inSection >= 0.6 && inDocument)
  );
}
