import { groupBy } from '../../collections.ts';
import { nameOf } from '../../spec/catalog.ts';
import type { DocumentEntry } from '../../spec/document.ts';
import type { Child } from '../hast.ts';
import type { ListId } from './names.ts';

export interface Entry {
  /** How much it adds to the list's figure. */
  count: number;
  /** `page` is the page that it is put on. */
  content: (page: string) => Child;
}

/** The entries under one heading, such as those of a document. */
export interface Group {
  title: string;
  anchor: string;
  note?: (page: string) => Child;
  entries: Entry[];
}

/** One kind of thing that needs attention: a figure on the overview, and the pages behind it. */
export interface List {
  id: ListId;
  title: string;
  /** What the figure counts, in a few words. */
  detail: string;
  /** What the entries are, and what to do about them. */
  introduction: Child;
  groups: Group[];
  /** Set where the build lacks what it takes to know, so that an empty list is no good news. */
  isUnknown?: boolean;
}

/** An entry names at most so many links, so that no entry is long. */
const LINKS_PER_ENTRY = 20;

export function inPieces<Value>(values: Value[], size = LINKS_PER_ENTRY): Value[][] {
  const count = Math.ceil(values.length / size);
  return Array.from({ length: count }, (_, index) => values.slice(index * size, (index + 1) * size));
}

/** No other anchor of a list's page starts like it. */
export function documentAnchor({ id }: DocumentEntry): string {
  return `in-${id.replace(/\s/g, '_')}`;
}

export function documentGroup(document: DocumentEntry, entries: Entry[]): Group {
  return { title: nameOf(document), anchor: documentAnchor(document), entries };
}

/** A group for each document that has any of the items, in the order of `documents`. */
export function byDocument<Item>(
  documents: DocumentEntry[],
  items: Item[],
  documentOf: (item: Item) => DocumentEntry | undefined,
  entriesOf: (ofOneDocument: Item[]) => Entry[],
): Group[] {
  const itemsOf = groupBy(items, documentOf);
  return documents.flatMap((document) => {
    const own = itemsOf.get(document);
    return own ? documentGroup(document, entriesOf(own)) : [];
  });
}
