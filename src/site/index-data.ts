import { addTo } from '../collections.ts';
import type { Document } from '../spec/document.ts';
import { squeeze } from '../text/strings.ts';
import { hrefFrom } from './urls.ts';

/** What a search finds: a paragraph, a table or a piece of code. `lead` is the code that it starts with, and tests may cite it by its `ids`. */
export type Passage = [anchor: string, text: string, lead?: string, ids?: string[]];

/** The text from one heading or term to the next, which an index leads to. */
export interface Spot {
  documentId: string;
  /** From the site's root. */
  href: string;
  title: string;
  /** Where it has a title, that is the first. */
  passages: Passage[];
  terms: string[];
  codes: string[];
  /** The spot of the heading above, for a term. */
  section?: Spot;
}

export function newSpot(document: Document, anchor: string | undefined, title: string, section?: Spot): Spot {
  const href = hrefFrom('', document.page, anchor);
  return { documentId: document.id, href, title: squeeze(title), passages: [], terms: [], codes: [], section };
}

/** The cells of a table have one anchor, and make one passage. */
export function addPassage({ passages }: Spot, passage: Passage, ids: string[]): void {
  const latest = passages.at(-1);
  const holder = latest?.[0] === passage[0] ? latest : passage;
  if (holder === passage) passages.push(passage);
  else holder[1] += ` ${passage[1]}`;
  if (ids.length === 0) return;
  holder[2] ??= '';
  holder[3] ??= [];
  holder[3].push(...ids);
}

/** The sections that use each term, or each piece of code. */
export function usesOf(spots: Spot[], kind: 'terms' | 'codes'): Map<string, Spot[]> {
  const uses = new Map<string, Spot[]>();
  for (const spot of spots) {
    const section = spot.section ?? spot;
    for (const term of spot[kind].map(squeeze))
      if (term !== '' && uses.get(term)?.at(-1) !== section) addTo(uses, term, section);
  }
  return uses;
}

/** A spot as the page's search reads it. */
export function searchRow(spot: Spot): [page: string, place: string, title: string, passages: Passage[]] {
  const { documentId, href, title, passages, section } = spot;
  const place = section?.title ? `${documentId} › ${section.title}` : documentId;
  return [href.split('#')[0], place, title, passages];
}
