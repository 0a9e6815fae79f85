import type { Address, Link } from '../scan/link.ts';
import { NameIndex } from '../spec/catalog.ts';
import type { Document, Paragraph, Section } from '../spec/document.ts';
import { holdsKeyphrases } from './search.ts';
import { textsOf } from './texts.ts';
import { tolerantKeyphrases } from './tolerance.ts';
import type { Place, Resolution, Verdict } from './verdict.ts';

interface Scope {
  document: Document;
  section: Section;
}

const MALFORMED: Resolution = { status: 'malformed' };

const wordsOf = (keyphrases: string[]): string[] => keyphrases.join(' ').match(/\w+/g) ?? [];

function findExactly(scopes: Scope[], { keyphrases }: Address): Place | undefined {
  if (keyphrases.length === 0) return scopes.at(0);
  for (const { document, section } of scopes) {
    const texts = textsOf(document);
    const holds = (text: string): boolean => holdsKeyphrases(text, keyphrases);
    const paragraph = texts.sieveOf(section).find(wordsOf(keyphrases), false, (one) => texts.exact(one).some(holds));
    if (paragraph) return { document, section, paragraph };
  }
  return undefined;
}

function findTolerantly(scopes: Scope[], { pattern }: Address): Place | undefined {
  for (const { document, section } of scopes) {
    const texts = textsOf(document);
    let first: Paragraph | undefined;
    for (const keyphrases of tolerantKeyphrases(pattern, document.markup)) {
      const holds = (text: string): boolean => holdsKeyphrases(text, keyphrases);
      const found = texts.sieveOf(section).find(wordsOf(keyphrases), true, (one) => texts.tolerant(one).some(holds));
      if (found && (!first || section.paragraphs.indexOf(found) < section.paragraphs.indexOf(first))) first = found;
    }
    if (first) return { document, section, paragraph: first };
  }
  return undefined;
}

/** Finds the places that links name, in a set of documents. */
export class Matcher {
  readonly documents: Document[];
  readonly names: NameIndex<Document>;
  private readonly known = new Map<string, Resolution>();

  constructor(documents: Document[]) {
    this.documents = documents;
    this.names = new NameIndex(documents);
  }

  verdictOn(link: Link): Verdict {
    const { status, match, place } = link.malformed ? MALFORMED : this.resolve(link);
    return { status, match, place, link } as Verdict;
  }

  resolve(address: Address): Resolution {
    const key = `${address.document}\n${address.section ?? ''}\n${address.pattern}`;
    let resolution = this.known.get(key);
    if (!resolution) this.known.set(key, (resolution = this.search(address)));
    return resolution;
  }

  private search(address: Address): Resolution {
    const { entries: documents, exact } = this.names.find(address.document);
    const found = (place: Place, isExact: boolean): Resolution => ({
      status: 'ok',
      match: exact && isExact ? 'exact' : 'tolerant',
      place,
    });
    const [document] = documents;
    if (!document) return { status: 'unknown-document' };
    const title = address.section;
    if (title === null)
      return found({ document, section: document.sections.find(({ heading }) => heading), whole: true }, true);

    const scopesOf = (sectionsIn: (document: Document) => Section[]): Scope[] =>
      documents.flatMap((document) => sectionsIn(document).map((section) => ({ document, section })));
    const titled = scopesOf((document) => textsOf(document).sectionsTitled(title));
    const exactPlace = findExactly(titled, address);
    if (exactPlace) return found(exactPlace, true);

    const others = scopesOf((document) => textsOf(document).sectionsRoughlyTitled(title)).filter(
      ({ section }) => !titled.some((scope) => scope.section === section),
    );
    if (titled.length + others.length === 0) return { status: 'unknown-section' };
    const place = findExactly(others, address) ?? findTolerantly([...titled, ...others], address);
    return place ? found(place, false) : { status: 'no-paragraph' };
  }
}
