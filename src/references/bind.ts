import { getOrAdd } from '../collections.ts';
import { hasIds, placesNamed, prefixOfRule } from '../match/lookups.ts';
import { targetOf, type Place } from '../match/verdict.ts';
import { nameOf } from '../spec/catalog.ts';
import type { Document } from '../spec/document.ts';
import type { Link, TestFile } from '../syntax/link.ts';
import type { Cited } from './find.ts';
import { hintedAmong } from './hints.ts';
import { Origins } from './origins.ts';
import type { Style } from './style.ts';

function atHome(documents: Document[], { homes }: Style): Document[] {
  const home = documents.filter(({ file }) => homes?.test(file));
  return home.length > 0 ? home : documents;
}

const documentsOf = (places: Place[]): Document[] => [...new Set(places.map(({ document }) => document))];

/** Decides which document each reference means, and so makes it a link. */
export class Binder {
  readonly documents: Document[];
  private readonly origins: Origins<Document>;
  private readonly declarers = new Map<Style, Document[]>();

  constructor(documents: Document[]) {
    this.documents = documents;
    this.origins = new Origins(documents);
  }

  /** Whether a reference is the URL of something that is not here. */
  isUnplaced(cited: Cited): boolean {
    return cited.origin?.by === 'url' && this.origins.of(cited)?.length === 0;
  }

  /** Undefined for what turns out to be no link. */
  linkFor(cited: Cited, test: TestFile): Link | undefined {
    const { link, origin, isTentative } = cited;
    if (this.isUnplaced(cited)) return undefined;
    const searched = this.documentsToSearch(cited, test);
    const places = this.placesIn(searched, cited, test);
    if (places.length === 0 && isTentative) return undefined;
    if (places.length > 1 && link.reference)
      return { ...link, reference: { ...link.reference, rivals: places.map(targetOf) } };

    const meant = places.length > 0 ? documentsOf(places) : searched;
    if (meant.length === 1 && (places.length > 0 || origin?.by !== 'prefix'))
      return { ...link, document: nameOf(meant[0]) };
    const isNamed = origin !== undefined && origin.by !== 'prefix';
    return isNamed && meant.length === 0 ? { ...link, document: origin.name } : link;
  }

  private documentsToSearch(cited: Cited, test: TestFile): Document[] {
    const { style, link } = cited;
    const named = this.origins.of(cited);
    if (named) return atHome(named, style);
    const all = getOrAdd(this.declarers, style, () => this.documents.filter((one) => hasIds(one, style.lookup)));
    if (!style.numbersAnew) return all;
    const homes = atHome(all, style);
    return hintedAmong(homes, test, link) ?? homes;
  }

  private placesIn(searched: Document[], { style, link, origin }: Cited, test: TestFile): Place[] {
    const { section: id } = link;
    const hasPrefix = (document: Document): boolean =>
      origin?.by !== 'prefix' || prefixOfRule(document, id ?? '') === origin.name;
    const places = searched.filter(hasPrefix).flatMap((document) => placesNamed(document, style.lookup, id));
    if (places.length <= 1) return places;
    const declaring = documentsOf(places);
    const meant = atHome(hintedAmong(declaring, test, link) ?? declaring, style);
    return places.filter(({ document }) => meant.includes(document));
  }
}
