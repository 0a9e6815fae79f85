import { addTo } from '../collections.ts';
import type { Coverage } from '../coverage/coverage.ts';
import { paragraphsAt, targetOf, type Place, type Target, type Verdict } from '../match/verdict.ts';
import type { Block } from '../rule/layout.ts';
import { isWithin, ruleAt, rulePlacesIn } from '../rule/rule.ts';
import { shownText } from '../rule/sameness.ts';
import { plainTitle } from '../spec/plain.ts';
import type { Link } from '../syntax/link.ts';
import { shorten } from '../text/strings.ts';
import type { Versions } from './versions.ts';

/** A rule that no test links to. */
export interface UntestedRule {
  target: Target;
  section: string;
  /** Its words, cut short if they are many. */
  text: string;
}

export interface OrphanedRule extends UntestedRule {
  /** The links that it had, at their earlier lines. */
  tests: { file: string; line: number; link: string }[];
}

const LONGEST_TEXT = 400;

function untested(place: Place): UntestedRule {
  const { document, section } = place;
  const text = shorten(shownText(ruleAt(place)), LONGEST_TEXT);
  return { target: targetOf(place), section: section ? plainTitle(document, section) : '', text };
}

/** Each paragraph, section or document that a live test links to, with that link. */
function testedPlaces(verdicts: Verdict[]): { link: Link; place: Place }[] {
  return verdicts.flatMap(({ link, place }) => {
    if (!place || !link.live) return [];
    const { document, section } = place;
    const paragraphs = paragraphsAt(place).map((paragraph): Place => ({ document, section, paragraph }));
    return (place.paragraph ? paragraphs : [place]).map((one) => ({ link, place: one }));
  });
}

/** A section or document has a test for as long as any of its paragraphs does. */
function identityOf(place: Place): object {
  if (place.paragraph) return ruleAt(place);
  return place.whole || !place.section ? place.document : place.section;
}

/** The rules that still stand, and have lost their last test. @internal */
export function findOrphaned(versions: Versions): OrphanedRule[] {
  const stillTested = new Set(
    testedPlaces(versions.after.verdicts).flatMap(({ place }) => [identityOf(place), place.section, place.document]),
  );
  const places = new Map<object, Place>();
  const tests = new Map<object, OrphanedRule['tests']>();
  for (const { link, place } of testedPlaces(versions.before.verdicts)) {
    const heir = versions.counterparts().of(place);
    if (!heir || stillTested.has(identityOf(heir))) continue;
    places.set(identityOf(heir), heir);
    addTo(tests, identityOf(heir), { file: link.file, line: link.line, link: link.text });
  }
  return [...places].map(([identity, place]) => ({ ...untested(place), tests: tests.get(identity) ?? [] }));
}

/** The new paragraphs that no test links to, in the sections that coverage counts. What one introduces goes with it. @internal */
export function findNewUntested(versions: Versions, { documents }: Coverage): UntestedRule[] {
  const linked = testedPlaces(versions.after.verdicts).filter(({ place }) => place.paragraph);
  const told = new Set<Block>(linked.flatMap(({ place }) => ruleAt(place).body));
  const rules: UntestedRule[] = [];
  for (const { document, bySection } of documents.filter((one) => !versions.isUnknown(one.document))) {
    const ignored = new Set(bySection.filter(({ state }) => state === 'ignored').map(({ section }) => section));
    for (const place of rulePlacesIn(document)) {
      const { body } = ruleAt(place);
      const isCounted = place.section !== undefined && !ignored.has(place.section);
      if (!isCounted || versions.counterparts().of(place) || isWithin(body[0], told)) continue;
      for (const block of body) told.add(block);
      rules.push(untested(place));
    }
  }
  return rules;
}
