import { addTo } from '../collections.ts';
import type { Document } from '../spec/document.ts';
import { squeeze } from '../text/strings.ts';
import { hrefFrom } from './urls.ts';

/** The text from one heading or term to the next: what a search finds, and what an index leads to. */
export interface Spot {
  documentId: string;
  /** From the site's root. */
  href: string;
  title: string;
  texts: string[];
  terms: string[];
  codes: string[];
  /** The spot of the heading above, for a term. */
  section?: Spot;
}

export function newSpot(document: Document, anchor: string | undefined, title: string, section?: Spot): Spot {
  const href = hrefFrom('', document.page, anchor);
  return { documentId: document.id, href, title: squeeze(title), texts: [], terms: [], codes: [], section };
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

/** A spot's href, where it is, its title and its text. */
export function searchRow({ documentId, href, title, texts, section }: Spot): string[] {
  const place = section?.title ? `${documentId} › ${section.title}` : documentId;
  return [href, place, title, texts.slice(title === '' ? 0 : 1).join('\n')];
}
