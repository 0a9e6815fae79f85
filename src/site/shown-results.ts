import { groupBy, memoize } from '../collections.ts';
import type { DocumentCoverage, SectionCoverage, Standing } from '../coverage/coverage.ts';
import { failuresUnderBrokenLinks, type Snippet } from '../coverage/snippets.ts';
import { isFailed, type Result } from '../results/outcome.ts';
import { documentNamedBy } from './broken-links.ts';
import type { Site } from './site.ts';

// Coverage counts the results of links that resolve. A test must not look mended because its link broke, so the pages
// add the failures of the others. Their passes prove no rule, and stay out.

const brokenWithFailures = memoize(({ verdicts, tests, results }: Site) =>
  results ? failuresUnderBrokenLinks(verdicts, tests, results.byFile) : [],
);

const brokenWithFailuresByDocument = memoize((site: Site) =>
  groupBy(brokenWithFailures(site), ({ verdict }) => documentNamedBy(site.matcher, verdict)),
);

/** `counted` are the snippets that the standing was made from, which may share a test with a broken link. */
function withFailures(standing: Standing, counted: () => Snippet[], failures: Result[]): Standing {
  if (failures.length === 0) return standing;
  const further = new Set(failures);
  for (const { results } of counted()) for (const result of results) further.delete(result);
  return { marks: standing.marks, results: { ...standing.results, failed: standing.results.failed + further.size } };
}

export function standingOfSite(site: Site): Standing {
  const { coverage } = site;
  const failures = brokenWithFailures(site).flatMap((broken) => broken.failures);
  return withFailures(coverage, () => coverage.documents.flatMap(({ snippets }) => snippets), failures);
}

export function standingOfDocument(site: Site, covered: DocumentCoverage): Standing {
  const own = brokenWithFailuresByDocument(site).get(covered.document) ?? [];
  const failures = own.flatMap((broken) => broken.failures);
  return withFailures(covered, () => covered.snippets, failures);
}

export function standingOfSection(covered: SectionCoverage, ofDocument: Snippet[]): Standing {
  const failures = covered.failingUnlinked.flatMap(({ results }) => results.filter(isFailed));
  const own = (): Snippet[] => ofDocument.filter(({ place }) => !place.whole && place.section === covered.section);
  return withFailures(covered, own, failures);
}
