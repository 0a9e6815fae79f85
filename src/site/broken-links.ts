import { firstIndex, groupBy, memoize } from '../collections.ts';
import type { Matcher } from '../match/match.ts';
import type { Place, Target, Verdict } from '../match/verdict.ts';
import type { DocumentEntry, Section } from '../spec/document.ts';
import type { Site } from './site.ts';

const documentsByFile = memoize(({ documents }: Matcher) => new Map(documents.map((one) => [one.file, one])));

/** The paragraph that has a target's first line, or else its section. */
export function placeAt(matcher: Matcher, { file, from }: Target): Place | undefined {
  const document = documentsByFile(matcher).get(file);
  if (!document) return undefined;
  const next = firstIndex(document.sections, (section) => section.from > from);
  const section = document.sections.at(Math.max(next - 1, 0));
  const paragraph = section?.paragraphs.find((one) => one.from <= from && from <= one.to);
  return { document, section, paragraph };
}

/** The document that a link names, whether or not the rest of it resolves. */
export function documentNamedBy({ names }: Matcher, { link }: Verdict): DocumentEntry | undefined {
  return names.find(link.document).entries.at(0);
}

/** The section that a broken link still names, or that a safe repair leads to. Nothing is guessed. */
function sectionMeantBy({ matcher, repairs }: Site, { link, status }: Verdict): Section | undefined {
  const repair = repairs?.get(link)?.suggestions.find(({ safe }) => safe);
  if (repair) return placeAt(matcher, repair.target)?.section;
  return status === 'no-paragraph' ? matcher.resolve({ ...link, pattern: '' }).place?.section : undefined;
}

/** The broken links of tests, by the section that they were meant for. Those for no known section are under undefined. */
export const brokenLinksBySection = memoize((site: Site) => {
  const broken = site.verdicts.filter(({ place, link }) => !place && link.kind === 'test');
  return groupBy(broken, (verdict) => sectionMeantBy(site, verdict));
});
