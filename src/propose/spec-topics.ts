import { measureCoverage } from '../coverage/coverage.ts';
import type { Matcher } from '../match/match.ts';
import { Topics } from '../search/topics.ts';

/** The topics of the sections that coverage counts. */
export function topicsOf(matcher: Matcher, ignoreSections?: string[]): Topics {
  const { documents } = measureCoverage(matcher, [], [], ignoreSections);
  const places = documents.flatMap(({ document, bySection }) =>
    bySection.filter(({ state }) => state !== 'ignored').map(({ section }) => ({ document, section })),
  );
  return new Topics(places.filter(({ section }) => section.title !== ''));
}
