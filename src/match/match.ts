import { getOrAdd } from '../collections.ts';
import { NameIndex } from '../spec/catalog.ts';
import type { Document, Section } from '../spec/document.ts';
import type { Address, Link } from '../syntax/link.ts';
import { splitKeyphrases } from '../syntax/smartlink/address.ts';
import { holdsKeyphrases } from './search.ts';
import { textsOf } from './texts.ts';
import { tolerantKeyphrases } from './tolerance.ts';
import type { Place, Resolution, Verdict } from './verdict.ts';

/** A section that a link searches. */
interface Scope {
  document: Document;
  section: Section;
}

const MALFORMED: Resolution = { status: 'malformed' };

function found(place: Place, isExact: boolean): Resolution {
  return { status: 'ok', match: isExact ? 'exact' : 'tolerant', place };
}

function wholeOf(document: Document): Place {
  return { document, section: document.sections.find(({ heading }) => heading), whole: true };
}

function scopesOf(documents: Document[], title: string, exactly: boolean): Scope[] {
  return documents.flatMap((document) => {
    const texts = textsOf(document);
    const sections = exactly ? texts.sectionsTitled(title) : texts.sectionsRoughlyTitled(title);
    return sections.map((section) => ({ document, section }));
  });
}

function findExactly(scopes: Scope[], { pattern }: Address): Place | undefined {
  if (pattern === '') return scopes.at(0);
  const keyphrases = splitKeyphrases(pattern);
  const holds = (text: string): boolean => holdsKeyphrases(text, keyphrases);
  for (const { document, section } of scopes) {
    const texts = textsOf(document);
    const paragraph = section.paragraphs.find((one) => texts.exact(one).some(holds));
    if (paragraph) return { document, section, paragraph };
  }
  return undefined;
}

function findTolerantly(scopes: Scope[], { pattern }: Address): Place | undefined {
  for (const { document, section } of scopes) {
    const texts = textsOf(document);
    const readings = tolerantKeyphrases(pattern, document.markup);
    const holds = (text: string): boolean => readings.some((keyphrases) => holdsKeyphrases(text, keyphrases));
    const paragraph = section.paragraphs.find((one) => texts.tolerant(one).some(holds));
    if (paragraph) return { document, section, paragraph };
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
    return { ...(link.malformed ? MALFORMED : this.resolve(link)), link };
  }

  resolve(address: Address): Resolution {
    const key = `${address.document}\n${address.section ?? ''}\n${address.pattern}`;
    return getOrAdd(this.known, key, () => this.search(address));
  }

  private search(address: Address): Resolution {
    const { entries: documents, exact } = this.names.find(address.document);
    if (documents.length === 0) return { status: 'unknown-document' };
    const title = address.section;
    if (title === null) return found(wholeOf(documents[0]), exact);

    const titled = scopesOf(documents, title, true);
    const exactPlace = findExactly(titled, address);
    if (exactPlace) return found(exactPlace, exact);

    const others = scopesOf(documents, title, false).filter(
      ({ section }) => !titled.some((scope) => scope.section === section),
    );
    if (titled.length + others.length === 0) return { status: 'unknown-section' };
    const place = findExactly(others, address) ?? findTolerantly(titled.concat(others), address);
    return place ? found(place, false) : { status: 'no-paragraph' };
  }
}
