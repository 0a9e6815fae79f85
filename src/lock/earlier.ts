import { getOrAdd } from '../collections.ts';
import type { Place } from '../match/verdict.ts';
import { likeliestRewording, likeness } from '../rule/likeness.ts';
import { ruleAt, sharesText } from '../rule/rule.ts';
import { isSameRule, wordsOf } from '../rule/sameness.ts';
import { standsIn } from '../rule/twins.ts';
import type { Document } from '../spec/document.ts';
import { plainTitle } from '../spec/plain.ts';
import type { Link } from '../syntax/link.ts';
import { leadsInto, type Accepted, type Entry } from './lock.ts';

/** Whether a key names a section that still stands, apart from a place. `names` are those of the place's document. */
function leadsElsewhere(key: string, names: string[], place: Place): boolean {
  const { document } = place;
  const named = document.sections.filter(
    (section) => section.heading && names.some((name) => leadsInto(key, name, plainTitle(document, section))),
  );
  return named.length > 0 && !named.some((section) => sharesText({ document, section }, place));
}

/** Finds, among some of a lock's entries, the one whose link a new link may have replaced after its rule changed. */
export class EarlierWordings {
  private readonly entries: Entry[];
  private readonly documents: Document[];
  private readonly standsSomewhere = new Map<Accepted, boolean>();

  constructor(entries: Entry[], documents: Document[]) {
    this.entries = entries;
    this.documents = documents;
  }

  /** Words that are gone: from anywhere if the link's rule has or resembles them, and else from where the rule stands. */
  of(link: Link, place: Place): Accepted | undefined {
    const rule = ruleAt(place);
    const { document } = place;
    const names = [link.document, ...document.names];
    const isOfDocument = (key: string): boolean => names.some((name) => leadsInto(key, name));
    const gone = this.entries.filter(
      ([key, accepted]) => !standsIn([document], accepted) && (isOfDocument(key) || this.isGone(accepted)),
    );
    const wordings = gone.map(([, accepted]) => accepted);
    const reworded = likeliestRewording(rule, wordings, (accepted) => accepted);
    if (reworded) return reworded;
    const isRespelled = this.entries.some(([, accepted]) => isSameRule(accepted, rule));
    if (isRespelled) return undefined;

    const isWithinRule = (accepted: Accepted): boolean =>
      wordsOf(accepted) !== '' && wordsOf(rule).includes(wordsOf(accepted));
    const stoodHere = ([key, accepted]: Entry): boolean =>
      isOfDocument(key) && this.isGone(accepted) && !leadsElsewhere(key, names, place);
    const replaced = gone.filter(stoodHere).map(([, accepted]) => accepted);
    return wordings.find(isWithinRule) ?? replaced.sort((a, b) => likeness(b, rule) - likeness(a, rule)).at(0);
  }

  /** Words that had a twin may only seem to stand. */
  private isGone(accepted: Accepted): boolean {
    return accepted.hadTwin || !getOrAdd(this.standsSomewhere, accepted, () => standsIn(this.documents, accepted));
  }
}
