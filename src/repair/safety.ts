import type { Trail } from './history.ts';
import type { Candidate } from './rank.ts';

const CLEAR_LEAD = 1.5;
/** The weight from which a link's words would hardly stand together by chance. */
const TELLING_WEIGHT = 18;

/** Where the link once resolved, only what its text became will do. */
function isHeir({ entry, wording, lineage }: Candidate, { heirs }: Trail): boolean {
  return heirs.has(entry) && (wording >= 0.75 || (lineage >= 0.75 && (wording >= 0.3 || !entry.paragraph)));
}

/** Whether the words and the place would do, with no history and no rival. */
function isConvincing({
  entry,
  address,
  wording,
  intact,
  inDocument,
  isRelated,
  inSection,
  weight,
}: Candidate): boolean {
  if (!entry.paragraph) return wording >= 0.85 && (inDocument || (intact && weight >= TELLING_WEIGHT / 2));
  if (intact && wording >= 0.9) {
    // Many classes have a method of one name, so a term says little outside the link's own document.
    if (entry.paragraph.node.type === 'term') return inDocument || isRelated || inSection >= 0.9;
    return weight >= 1.5 * TELLING_WEIGHT || inSection >= 0.9 || (inDocument && weight >= TELLING_WEIGHT / 2);
  }
  return (
    address.section !== null && inDocument && weight >= TELLING_WEIGHT && wording >= (inSection >= 0.9 ? 0.7 : 0.8)
  );
}

/** Whether the first candidate is clearly right. */
export function isSafe([best, rival]: Candidate[], trail: Trail | undefined): boolean {
  const aloneHasTheWords = best.intact && best.weight >= TELLING_WEIGHT && !rival?.intact;
  const lead = best.score - (rival?.score ?? 0);
  if (best.drawback || lead < (aloneHasTheWords ? CLEAR_LEAD / 3 : CLEAR_LEAD)) return false;
  return trail?.isWhole ? isHeir(best, trail) : isConvincing(best);
}

/** Whether a candidate is worth a reader's time. */
export function isPlausible({ wording, lineage, entry, inSection, inDocument }: Candidate): boolean {
  return (
    wording >= (inDocument ? 0.35 : 0.55) || lineage >= 0.35 || (!entry.paragraph && inSection >= 0.6 && inDocument)
  );
}
