import { getOrAdd, memoize } from '../collections.ts';
import { measureCoverage } from '../coverage/coverage.ts';
import type { Matcher } from '../match/match.ts';
import { Topics } from '../search/topics.ts';

const knownFor = memoize<Matcher, Map<string, Topics>>(() => new Map());

function findTopics(matcher: Matcher, ignoreSections: string[]): Topics {
  const { documents } = measureCoverage(matcher, [], [], ignoreSections);
  const places = documents.flatMap(({ document, bySection }) =>
    bySection.filter(({ state }) => state !== 'ignored').map(({ section }) => ({ document, section })),
  );
  return new Topics(places.filter(({ section }) => section.title !== ''));
}

/** The topics of the sections that coverage counts. They last as long as their matcher. */
export function topicsOf(matcher: Matcher, ignoreSections: string[] = []): Topics {
  return getOrAdd(knownFor(matcher), ignoreSections.join('\n'), () => findTopics(matcher, ignoreSections));
}
