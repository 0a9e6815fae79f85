import { squeeze } from '../input/text.ts';
import type { Document } from '../spec/document.ts';
import { hrefFrom } from './urls.ts';

/** The text from one heading or term to the next: what a search finds. */
export interface Spot {
  document: Document;
  /** From the site's root. */
  href: string;
  title: string;
  texts: string[];
  /** The spot of the heading above, for a term. */
  section?: Spot;
}

/** Gathers, as documents are rendered, what the search and the two index pages need. */
export class SiteIndex {
  readonly terms = new Map<string, Spot[]>();
  readonly codes = new Map<string, Spot[]>();
  private readonly spots: Spot[] = [];

  open(document: Document, anchor: string | undefined, title: string, isTerm = false): Spot {
    const last = this.spots.at(-1);
    const section = isTerm ? (last?.section ?? last) : undefined;
    this.spots.push({ document, href: hrefFrom('', document.page, anchor), title: squeeze(title), texts: [], section });
    return this.spots.at(-1)!;
  }

  addTerm(term: string, spot: Spot): void {
    addUse(this.terms, term, spot);
  }

  addCode(code: string, spot: Spot): void {
    addUse(this.codes, code, spot);
  }

  /** Takes back a document whose page could not be made. */
  forget(document: Document): void {
    this.spots.length = 0;
    for (const uses of [this.terms, this.codes]) {
      for (const [term, spots] of uses) {
        while (spots.at(-1)?.document === document) spots.pop();
        if (spots.length === 0) uses.delete(term);
      }
    }
  }

  /** Hands over a row for each spot since the last call: its href, where it is, its title and its text. */
  *takeSearchRows(): Generator<string[]> {
    for (const { document, href, title, texts, section } of this.spots.splice(0)) {
      const place = section?.title ? `${document.id} › ${section.title}` : document.id;
      if (texts.length > 0)
        yield [
          href,
          place,
          title,
          texts
            .splice(0)
            .slice(title === '' ? 0 : 1)
            .join('\n'),
        ];
    }
  }
}

function addUse(uses: Map<string, Spot[]>, written: string, spot: Spot): void {
  const term = squeeze(written);
  const section = spot.section ?? spot;
  const spots = uses.get(term);
  if (!spots && term !== '') uses.set(term, [section]);
  else if (spots && spots.at(-1) !== section) spots.push(section);
}
