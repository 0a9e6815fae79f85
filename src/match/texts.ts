import { addTo, memoize } from '../input/collections.ts';
import type { Document, Paragraph, Section } from '../spec/document.ts';
import { plainParagraph, plainTitle } from '../spec/plain.ts';
import { fold, foldTitle } from './tolerance.ts';

/** The forms of one document's text that links are held against, each made when it is first needed. */
class DocumentTexts {
  private readonly document: Document;
  private readonly exactTexts = new Map<Paragraph, string[]>();
  private readonly tolerantTexts = new Map<Paragraph, string[]>();
  private exactTitles?: Map<string, Section[]>;
  private tolerantTitles?: Map<string, Section[]>;

  constructor(document: Document) {
    this.document = document;
  }

  exact(paragraph: Paragraph): string[] {
    let texts = this.exactTexts.get(paragraph);
    if (!texts) {
      texts = this.document.markup.exactTexts(paragraph, () => plainParagraph(this.document, paragraph));
      this.exactTexts.set(paragraph, texts);
    }
    return texts;
  }

  tolerant(paragraph: Paragraph): string[] {
    let texts = this.tolerantTexts.get(paragraph);
    if (!texts) {
      const exact = this.exact(paragraph);
      const plain = this.document.markup.hidesText(paragraph, exact[0])
        ? [plainParagraph(this.document, paragraph)]
        : [];
      this.tolerantTexts.set(paragraph, (texts = [...plain, ...exact].map(fold)));
    }
    return texts;
  }

  sectionsTitled(title: string): Section[] {
    this.exactTitles ??= this.indexTitles((section) => [section.title, section.heading?.data?.alias]);
    return this.exactTitles.get(title) ?? [];
  }

  sectionsRoughlyTitled(title: string): Section[] {
    this.tolerantTitles ??= this.indexTitles((section) =>
      [section.title, section.heading?.data?.alias ?? '', plainTitle(this.document, section)].map(foldTitle),
    );
    return (
      this.tolerantTitles.get(foldTitle(title)) ??
      this.tolerantTitles.get(foldTitle(this.document.markup.plain(title))) ??
      []
    );
  }

  private indexTitles(titlesOf: (section: Section) => (string | undefined)[]): Map<string, Section[]> {
    const index = new Map<string, Section[]>();
    for (const section of this.document.sections) {
      for (const title of new Set(titlesOf(section))) if (title) addTo(index, title, section);
    }
    return index;
  }
}

export const textsOf = memoize((document: Document) => new DocumentTexts(document));
