import { getOrAdd, groupBy } from '../collections.ts';
import { hasIds, placesNamed, prefixOfRule } from '../match/lookups.ts';
import { targetOf, type Place } from '../match/verdict.ts';
import { nameOf } from '../spec/catalog.ts';
import type { Document } from '../spec/document.ts';
import type { Link, TestFile } from '../syntax/link.ts';
import type { Cited } from './find.ts';
import { hintedAmong } from './hints.ts';
import { Origins } from './origins.ts';
import type { Style } from './style.ts';

/** A test as it is read, before any document is. */
export interface CitingTest extends TestFile {
  cited?: Cited[];
}

function atHome(documents: Document[], { homes }: Style): Document[] {
  const home = documents.filter(({ file }) => homes?.test(file));
  return home.length > 0 ? home : documents;
}

function placesIn(documents: Document[], { style, link: { section: id }, origin }: Cited): Place[] {
  const hasPrefix = (document: Document): boolean =>
    origin?.by !== 'prefix' || prefixOfRule(document, id ?? '') === origin.name;
  return documents.filter(hasPrefix).flatMap((document) => placesNamed(document, style.lookup, id));
}

/** Of the places that declare one id, those in the documents that the test names. */
function meantAmong(places: Place[], { style, link }: Cited, test: TestFile): Place[] {
  if (places.length < 2 || style.numbersAnew) return places;
  const declaring = [...new Set(places.map(({ document }) => document))];
  const meant = atHome(hintedAmong(declaring, test, link) ?? declaring, style);
  return places.filter(({ document }) => meant.includes(document));
}

/** What a broken reference says that its document is, if it is known to mean one. */
function documentOfBroken({ origin }: Cited, searched: Document[]): string {
  if (origin?.by === 'prefix' || searched.length > 1) return '';
  return searched.length === 1 ? nameOf(searched[0]) : (origin?.name ?? '');
}

/** Decides which document each reference means, and so makes it a link. */
export class Binder {
  readonly documents: Document[];
  private readonly origins: Origins<Document>;
  private readonly declarers = new Map<Style, Document[]>();
  private readonly features = new WeakMap<CitingTest, Map<Cited, Document[]>>();

  constructor(documents: Document[]) {
    this.documents = documents;
    this.origins = new Origins(documents);
  }

  /** Whether a reference is the URL of something that is not here. */
  isUnplaced(cited: Cited): boolean {
    return cited.origin?.by === 'url' && this.origins.of(cited)?.length === 0;
  }

  /** Undefined for what turns out to be no link. */
  linkFor(cited: Cited, test: CitingTest): Link | undefined {
    const { link, isTentative } = cited;
    if (this.isUnplaced(cited)) return undefined;
    const searched = this.documentsToSearch(cited, test);
    const places = meantAmong(placesIn(searched, cited), cited, test);
    if (places.length === 0) return isTentative ? undefined : { ...link, document: documentOfBroken(cited, searched) };
    if (places.length === 1) return { ...link, document: nameOf(places[0].document) };
    return { ...link, reference: link.reference && { ...link.reference, rivals: places.map(targetOf) } };
  }

  private documentsToSearch(cited: Cited, test: CitingTest): Document[] {
    const { style } = cited;
    const named = this.origins.of(cited);
    if (named) return atHome(named, style);
    if (!style.numbersAnew) return this.declaring(style);
    return getOrAdd(this.features, test, () => this.featuresIn(test)).get(cited) ?? this.declaring(style);
  }

  /** The documents that have ids of a style's kind. */
  private declaring(style: Style): Document[] {
    return getOrAdd(this.declarers, style, () => {
      const all = this.documents.filter((document) => hasIds(document, style.lookup));
      return style.numbersAnew ? atHome(all, style) : all;
    });
  }

  /**
   * The features that a test names around its numbered ids. One that lacks most of the ids around its name was only
   * mentioned in passing, so the few that it has by chance are not taken for its own.
   */
  private featuresIn(test: CitingTest): Map<Cited, Document[]> {
    const numbered = (test.cited ?? []).filter(({ style, origin }) => style.numbersAnew && !origin);
    const hinted = numbered.flatMap((cited) => {
      const documents = hintedAmong(this.declaring(cited.style), test, cited.link);
      return documents ? { cited, documents, isThere: placesIn(documents, cited).length > 0 } : [];
    });
    const byFeatures = groupBy(hinted, ({ documents }) => documents.map(({ file }) => file).join());
    const trusted = [...byFeatures.values()].flatMap((group) => {
      const missing = group.filter(({ isThere }) => !isThere);
      return missing.length > group.length / 2 ? missing : group;
    });
    return new Map(trusted.map(({ cited, documents }) => [cited, documents]));
  }
}
