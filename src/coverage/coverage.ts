import { groupBy, sum } from '../collections.ts';
import type { Matcher } from '../match/match.ts';
import { paragraphsAt, type Verdict } from '../match/verdict.ts';
import { tally, type Tally } from '../results/outcome.ts';
import type { Document, Section } from '../spec/document.ts';
import { plainTitle, showsNothing } from '../spec/plain.ts';
import { sectionFilter, type SectionFilter } from './ignored.ts';
import type { Snippet } from './snippets.ts';
import { stateOf, weakest, type State } from './state.ts';

export interface Ratio {
  tested: number;
  total: number;
}

export { stateOf, type State };

export interface Standing {
  results: Tally;
  marks: { todo: number; skip: number };
}

export interface SectionCoverage extends Standing {
  section: Section;
  title: string;
  state: State;
  /** Why its weakest snippet is not passing. */
  reason?: string;
  /** Whether a link that resolves has live code. */
  isTested: boolean;
  /** The failing snippets that name it, but whose keyphrases are broken. They cover nothing. */
  failingUnlinked: Snippet[];
  paragraphs: Ratio;
}

export interface Totals extends Standing {
  sections: Ratio;
  paragraphs: Ratio;
  links: number;
  broken: number;
}

export interface DocumentCoverage extends Totals {
  document: Document;
  bySection: SectionCoverage[];
  snippets: Snippet[];
}

export interface Coverage extends Totals {
  documents: DocumentCoverage[];
}

// `name` or `Version` can be a real subject, so these count as boilerplate in capitals only.
const BOILERPLATE_IN_CAPITALS = /^(TITLE|SUBTITLE|NAME|VERSION|SOURCE|SUPPORT|BUGS|HISTORY|CHANGES|THANKS|TOC|INDEX)$/;
const BOILERPLATE_WORD =
  '(authors?|maintainers?|contributors|credits|copyrights?|licen[cs]e|disclaimer|acknowledge?ments?)';
const BOILERPLATE = new RegExp(
  `^(${BOILERPLATE_WORD}(( and| &|,) ${BOILERPLATE_WORD})*|see also|table of contents)$`,
  'i',
);

/** Shared snippets overlap, so each result and mark is counted once. */
export function standingOf(snippets: Snippet[]): Standing {
  if (snippets.length === 0) return { results: tally([]), marks: { todo: 0, skip: 0 } };
  const marks = [...new Set(snippets.flatMap((snippet) => snippet.marks))];
  const marked = (kind: string): number => sum(marks, (mark) => (mark.kind === kind ? mark.count : 0));
  return {
    results: tally(new Set(snippets.flatMap((snippet) => snippet.results))),
    marks: { todo: marked('todo'), skip: marked('skip') },
  };
}

/** Its state may be another than `untested`, since a test whose link broke can still fail. */
export function hasNoLinkedTest({ state, isTested }: SectionCoverage): boolean {
  return state !== 'ignored' && !isTested;
}

export function percent({ tested, total }: Ratio): number {
  // Rounded down, so that 100 means all.
  return total === 0 ? 0 : Math.floor((tested * 1000) / total) / 10;
}

function add(ratios: Ratio[]): Ratio {
  return { tested: sum(ratios, ({ tested }) => tested), total: sum(ratios, ({ total }) => total) };
}

function coverSection(
  document: Document,
  section: Section,
  snippets: Snippet[],
  failingUnlinked: Snippet[],
  isLeftOut: SectionFilter,
): SectionCoverage {
  const title = plainTitle(document, section);
  const blocks = section.blocks.filter((block) => !showsNothing(document, block));
  const standing = standingOf(snippets);
  const { state, reason } = weakest([...snippets, ...failingUnlinked]);
  const isTested = stateOf(snippets) !== 'untested';
  const isIgnored =
    !section.heading ||
    (blocks.length === 0 && state === 'untested') ||
    section.heading.data?.isBoilerplate ||
    BOILERPLATE_IN_CAPITALS.test(title) ||
    BOILERPLATE.test(title) ||
    isLeftOut(document, section);
  const linked = new Set(
    snippets.filter(({ link }) => link.live).flatMap(({ place }) => paragraphsAt(place).map(({ block }) => block)),
  );
  const paragraphs = isIgnored
    ? { tested: 0, total: 0 }
    : { tested: blocks.filter((block) => linked.has(block)).length, total: blocks.length };
  return {
    section,
    title,
    paragraphs,
    state: isIgnored ? 'ignored' : state,
    reason,
    isTested,
    failingUnlinked,
    ...standing,
  };
}

export function measureCoverage(
  { documents, names }: Matcher,
  verdicts: Verdict[],
  snippets: Snippet[],
  ignoreSections: string[] = [],
  failingUnlinked: Snippet[] = [],
): Coverage {
  const isLeftOut = sectionFilter(ignoreSections);
  const verdictsOn = groupBy(verdicts, ({ link, place }) => place?.document ?? names.find(link.document).entries.at(0));
  const snippetsOn = groupBy(snippets, ({ place }) => place.document);
  const snippetsIn = groupBy(snippets, ({ place }) => (place.whole ? undefined : place.section));
  const unlinkedIn = groupBy(failingUnlinked, ({ place }) => place.section);
  const countLinks = (some: Verdict[]): { links: number; broken: number } => ({
    links: some.length,
    broken: some.filter(({ place }) => !place).length,
  });

  const covered = documents.map((document): DocumentCoverage => {
    const bySection = document.sections.map((section) =>
      coverSection(document, section, snippetsIn.get(section) ?? [], unlinkedIn.get(section) ?? [], isLeftOut),
    );
    const counted = bySection.filter(({ state }) => state !== 'ignored');
    const own = snippetsOn.get(document) ?? [];
    return {
      document,
      bySection,
      snippets: own,
      sections: { tested: counted.filter(({ isTested }) => isTested).length, total: counted.length },
      paragraphs: add(counted.map(({ paragraphs }) => paragraphs)),
      ...countLinks(verdictsOn.get(document) ?? []),
      ...standingOf(own),
    };
  });
  return {
    documents: covered,
    sections: add(covered.map(({ sections }) => sections)),
    paragraphs: add(covered.map(({ paragraphs }) => paragraphs)),
    ...countLinks(verdicts),
    ...standingOf(snippets),
  };
}
