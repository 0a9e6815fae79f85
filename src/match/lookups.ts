import { addTo, memoize } from '../collections.ts';
import { criteriaIn } from '../spec/criteria.ts';
import type { Document } from '../spec/document.ts';
import { declaredIds, type DeclaredId } from '../spec/ids.ts';
import type { Lookup } from '../syntax/link.ts';
import { placeAtFragment } from './fragments.ts';
import { placeOfExtent, wholeOf, type Extent, type Place } from './verdict.ts';

// How the id in a reference is looked up in a document.

type Named = Extent & { id: string };

/** Which ids of a document count, and the keys that an id is compared by, strictest first. */
interface Table {
  idsIn: (document: Document) => Named[];
  keys: ((id: string) => string)[];
  /** What else to try, in order, for an id that is not there. */
  readings?(id: string): string[];
}

const LABEL = /^(?:test|scenario|requirement)+/;
/** Where a remark may start after a title. */
const BEFORE_REMARK = / [-–—(]|[:;,.] /g;
const MARKER_OF_RULE = /^[> \t]*(?<prefix>[a-z][a-z\d]*)\[(?<id>\w[\w.-]*)(?:\+(?<version>\d+))?[\] ]/gm;

const asWritten = (id: string): string => id;
/** `FR-1` is `FR-001`. */
const withoutZeros = (id: string): string => id.toUpperCase().replace(/(?<!\d)0+(?=\d)/g, '');
/** A title is the same in a function's name. Signs that change its meaning stay. */
const lettersOf = (title: string): string => title.toLowerCase().replace(/[^\p{L}\p{N}<>=+]/gu, '');
const withoutLabel = (title: string): string => lettersOf(title).replace(LABEL, '');

function declared(counts: (id: DeclaredId) => boolean): Table['idsIn'] {
  return (document) => declaredIds(document).filter(counts);
}

function idsInBrackets(id: string): string[] {
  return [...id.matchAll(/\[([^\s[\]]+)\]/g)].map(([, inner]) => inner);
}

function withoutRemarks(title: string): string[] {
  return [...title.matchAll(BEFORE_REMARK)].map(({ index }) => title.slice(0, index)).reverse();
}

const TABLES: Record<Exclude<Lookup, 'fragment'>, Table> = {
  anchor: { idsIn: declared(({ kind }) => kind === 'anchor'), keys: [asWritten] },
  rule: { idsIn: declared(({ kind }) => kind === 'rule'), keys: [asWritten] },
  criterion: { idsIn: criteriaIn, keys: [asWritten] },
  item: {
    idsIn: declared(({ kind, id }) => kind !== 'anchor' && /^[A-Z]+-[\w.-]*\d[a-z]?$/.test(id)),
    keys: [withoutZeros],
  },
  scenario: {
    idsIn: declared(({ label }) => label === 'Scenario'),
    keys: [asWritten, lettersOf, withoutLabel],
    readings: (id) => [...idsInBrackets(id), ...withoutRemarks(id)],
  },
  id: { idsIn: declaredIds, keys: [asWritten, lettersOf], readings: idsInBrackets },
};

/** A document's places by each kind of key. A place that declares an id in two ways is there once. */
function indexOf(document: Document, { idsIn, keys }: Table): Map<string, Place[]>[] {
  const ids = idsIn(document);
  const placeOf = new Map(ids.map((one) => [one.paragraphs?.[0] ?? one.section, placeOfExtent(document, one)]));
  return keys.map((keyOf) => {
    const index = new Map<string, Place[]>();
    for (const { id, section, paragraphs } of ids) {
      const key = keyOf(id);
      const place = placeOf.get(paragraphs?.[0] ?? section)!;
      if (key !== '' && !index.get(key)?.includes(place)) addTo(index, key, place);
    }
    return index;
  });
}

const indexesOf = memoize((document: Document) => memoize((table: Table) => indexOf(document, table)));

/** The places that a document gives an id to. More than one makes it ambiguous. */
export function placesNamed(document: Document, lookup: Lookup, id: string | null): Place[] {
  if (id === null) return [wholeOf(document)];
  if (lookup === 'fragment') return [placeAtFragment(document, id) ?? []].flat();
  const table = TABLES[lookup];
  const indexes = indexesOf(document)(table);
  for (const reading of [id, ...(table.readings?.(id) ?? [])]) {
    const places = table.keys.map((keyOf, level) => indexes[level].get(keyOf(reading))).find(Boolean);
    if (places) return places;
  }
  return [];
}

/** The ids that a lookup can find in a document, as they are written there. */
export function idsIn(document: Document, lookup: Lookup): string[] {
  return TABLES[lookup === 'fragment' ? 'anchor' : lookup].idsIn(document).map(({ id }) => id);
}

export function hasIds(document: Document, lookup: Lookup): boolean {
  return lookup === 'fragment' || indexesOf(document)(TABLES[lookup])[0].size > 0;
}

const markersIn = memoize(({ text }: Document) => {
  const markers = [...text.matchAll(MARKER_OF_RULE)].map(({ groups }) => groups as Partial<Record<string, string>>);
  return new Map(markers.map((marker) => [marker.id, marker]));
});

/** The `r` of `r[id]`, by which tracey tells its specs apart. */
export function prefixOfRule(document: Document, id: string): string | undefined {
  return markersIn(document).get(id)?.prefix;
}

/** The 2 of `r[id+2]`, which its authors raise when the rule changes. */
export function versionOfRule(document: Document, id: string): number {
  return Number(markersIn(document).get(id)?.version ?? 1);
}
