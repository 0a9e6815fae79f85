import { basename, dirname } from 'node:path';
import { groupBy } from '../../collections.ts';
import type { SectionFilter } from '../../coverage/ignored.ts';
import type { Matcher } from '../../match/match.ts';
import { isSuperseded } from '../../search/superseded.ts';
import type { SectionPlace, Topics } from '../../search/topics.ts';
import type { Document, Section } from '../../spec/document.ts';
import { nameWords, stemOf } from '../test-words.ts';
import type { SplitFile, Unit } from '../units.ts';
import { CitationFinder, citedBy, type Citation } from './citations.ts';
import type { Evidence } from './evidence.ts';
import { doubtOnIntent } from './intent.ts';
import { Names } from './names.ts';
import { quotedBy } from './quotes.ts';
import { sayingsOf } from './sayings.ts';

const TEST_PREFIX = /^test[-_]/;

/** A unit, with what else is known that bears on its evidence. */
export interface Inquiry {
  split: SplitFile;
  unit: Unit;
  /** All those of its file. */
  citations: Citation[];
  /** The section that its words fit best, whatever its neighbours link to. */
  bestFit: Section | undefined;
  /** A spec that was not read may have a namesake. */
  hasAllSpecs: boolean;
}

/** Of some evidence for one section, the piece to go by: the surest, and of those the most precise. */
function bestOf(pieces: Evidence[]): Evidence {
  const sure = pieces.filter(({ doubt }) => doubt === undefined);
  return sure.find(({ place }) => place.paragraph) ?? sure.at(0) ?? pieces[0];
}

/** Whether a piece goes before the ranking. A name or a quote that is in doubt is left to that, which has its words. */
function isClaim({ kind, doubt }: Evidence): boolean {
  return kind === 'citation' || doubt === undefined;
}

function areAllElsewhere(places: SectionPlace[], { place }: Evidence): boolean {
  return places.length > 0 && places.every(({ section }) => section !== place.section);
}

/** Finds where the author of a test has named its target. It is the one place that decides what is safe. */
export class EvidenceFinder {
  private readonly matcher: Matcher;
  private readonly topics: Topics;
  private readonly isIgnored: SectionFilter;
  private readonly citations: CitationFinder;
  private readonly names: Names;

  constructor(matcher: Matcher, topics: Topics, isIgnored: SectionFilter) {
    this.matcher = matcher;
    this.topics = topics;
    this.isIgnored = isIgnored;
    this.citations = new CitationFinder(matcher);
    this.names = new Names(matcher.documents);
  }

  citationsIn(split: SplitFile): Citation[] {
    const citations = this.citations.findIn(split);
    return citations.filter(({ place: { document, section } }) => !section || !this.isIgnored(document, section));
  }

  /** `claims` has one piece for each section, those that are cited first. Only a claim that is alone has no doubt. */
  findFor(inquiry: Inquiry): { claims: Evidence[]; hints: Evidence[] } {
    const { split, unit, citations } = inquiry;
    const sayings = sayingsOf(split, unit);
    const named = this.names.namedBy(sayings).filter(({ place }) => this.topics.ofSection(place.section).length > 0);
    const quoted = quotedBy(sayings, this.topics);
    const found = [...citedBy(unit, citations), ...quoted, ...named];
    const pieces = found.map((piece) => ({
      ...piece,
      doubt: piece.doubt ?? this.doubtOn(piece, inquiry) ?? doubtOnIntent(piece, sayings, this.topics),
    }));
    const claims = [...groupBy(pieces.filter(isClaim), ({ place }) => place.section).values()].map(bestOf);
    const inConflict = (claim: Evidence): Evidence => ({
      ...claim,
      doubt: claim.doubt ?? 'it names another section too',
    });
    // A name or a quote that is too weak to make its own section safe still speaks against another.
    const rivals = [this.names.placesOfName(sayings.name ?? ''), quoted.map(({ place }) => place)];
    const isNamedOtherwise = claims.some((claim) => rivals.some((places) => areAllElsewhere(places, claim)));
    return {
      claims: claims.length > 1 || isNamedOtherwise ? claims.map(inConflict) : claims,
      hints: pieces.filter((piece) => !isClaim(piece)),
    };
  }

  private doubtOn({ kind, place }: Evidence, { split, bestFit, hasAllSpecs }: Inquiry): string | undefined {
    if (!hasAllSpecs) return 'some spec cannot be read';
    if (kind !== 'citation' && isSuperseded(place.document)) return 'that document is superseded';
    if (kind !== 'name') return undefined;
    // Shared words can make nothing safe, but they can show that a name is not the only fit.
    if (place.section !== bestFit) return "another section fits the test's words better";
    const namesAnother = (name: string): boolean => {
      const homes = this.documentsCalled(name);
      return homes.length > 0 && !homes.includes(place.document);
    };
    if (namesAnother(basename(dirname(split.file)))) return "the test's folder names another document";
    return namesAnother(stemOf(split.file).replace(TEST_PREFIX, ''))
      ? "the test's file names another document"
      : undefined;
  }

  /** The documents that a file or folder is named for, as `S04-statements` is for S04. */
  private documentsCalled(whole: string): Document[] {
    const names = [whole, whole.split(/[-_]/)[0]].filter((name) => nameWords(name).length > 0);
    return names.flatMap((name) => this.matcher.names.find(name).entries);
  }
}
