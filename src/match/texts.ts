import { addTo, getOrAdd, memoize } from '../collections.ts';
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
    const { document } = this;
    return getOrAdd(this.exactTexts, paragraph, () =>
      document.markup.exactTexts(paragraph, (one) => plainParagraph(document, one)),
    );
  }

  tolerant(paragraph: Paragraph): string[] {
    return getOrAdd(this.tolerantTexts, paragraph, () => [
      ...new Set([plainParagraph(this.document, paragraph), ...this.exact(paragraph)].map(fold)),
    ]);
  }

  sectionsTitled(title: string): Section[] {
    this.exactTitles ??= this.indexTitles((written) => [written]);
    return this.exactTitles.get(title) ?? [];
  }

  sectionsRoughlyTitled(title: string): Section[] {
    this.tolerantTitles ??= this.indexTitles((written, section) => {
      const shown =
        written === section.title && !/^[a-zA-Z\d ]*$/.test(written) ? plainTitle(this.document, section) : written;
      return (shown === written ? [written] : [written, shown]).map(foldTitle);
    });
    return (
      this.tolerantTitles.get(foldTitle(title)) ??
      this.tolerantTitles.get(foldTitle(this.document.markup.plain(title))) ??
      []
    );
  }

  private indexTitles(keysOf: (written: string, section: Section) => string[]): Map<string, Section[]> {
    const index = new Map<string, Section[]>();
    const add = (written: string | undefined, section: Section): void => {
      for (const key of written ? keysOf(written, section) : [])
        if (index.get(key)?.at(-1) !== section) addTo(index, key, section);
    };
    for (const section of this.document.sections) add(section.title, section);
    for (const section of this.document.sections) {
      const { alias, aliases = [] } = section.heading?.data ?? {};
      for (const name of [alias, ...aliases]) if (name !== section.title) add(name, section);
    }
    return index;
  }
}

export const textsOf = memoize((document: Document) => new DocumentTexts(document));
