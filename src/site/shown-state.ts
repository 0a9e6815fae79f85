import type { Properties } from 'hast';
import { groupBy, memoize } from '../collections.ts';
import { hasNoLinkedTest, type SectionCoverage, type State } from '../coverage/coverage.ts';
import type { Snippet } from '../coverage/snippets.ts';
import type { RequirementState } from '../requirements/requirements.ts';
import type { Site } from './site.ts';

// Coverage knows nothing of the lock. Every mark on a page takes its state from here, so none is green for a changed rule.

/** `outdated`: the rule has changed since its link was accepted. */
export type ShownState = State | RequirementState | 'outdated';

/** These vouch for nothing, so a change takes nothing from them. */
const KEPT_ON_CHANGE: ShownState[] = ['failing', 'untested', 'ignored'];

function withChange(state: ShownState, hasChanged: boolean): ShownState {
  return hasChanged && !KEPT_ON_CHANGE.includes(state) ? 'outdated' : state;
}

const changedPlaces = memoize(({ changes, verdicts }: Site) =>
  changes.size === 0 ? [] : verdicts.flatMap(({ link, place }) => (place && changes.has(link) ? place : [])),
);

/** The place of each link whose rule has changed. */
export const changedPlacesByDocument = memoize((site: Site) =>
  groupBy(changedPlaces(site), ({ document }) => document),
);

const changedSections = memoize(
  (site: Site) => new Set(changedPlaces(site).flatMap(({ section, whole }) => (whole ? [] : section))),
);

/** For a requirement, or whatever else has its state from some snippets. */
export function shownState(
  { changes }: Site,
  { state, snippets }: { state: ShownState; snippets: Snippet[] },
): ShownState {
  return withChange(state, changes.size > 0 && snippets.some(({ link }) => changes.has(link)));
}

export function shownSectionState(site: Site, { section, state }: SectionCoverage): ShownState {
  return withChange(state, changedSections(site).has(section));
}

/** What the page's filter reads. A section whose only link broke may be failing, and still has no linked test. */
export function sectionData(site: Site, covered: SectionCoverage): Properties {
  const dataState = shownSectionState(site, covered);
  return dataState !== 'untested' && hasNoLinkedTest(covered) ? { dataState, dataUntested: '' } : { dataState };
}
