import { addTo, getOrAdd } from '../input/collections.ts';
import { perDocument, type Document, type Paragraph, type Section } from '../spec/document.ts';
import { plainParagraph, plainTitle } from '../spec/plain.ts';
import { Sieve } from './sieve.ts';
import { fold, foldTitle } from './tolerance.ts';

/** The forms of one document's text that links are held against, each made when it is first needed. */
class DocumentTexts {
  private readonly document: Document;
  private readonly exactTexts = new Map<Paragraph, string[]>();
  private readonly tolerantTexts = new Map<Paragraph, string[]>();
  private readonly exactSieves = new Map<Section, Sieve>();
  private readonly tolerantSieves = new Map<Section, Sieve>();
  private exactTitles?: Map<string, Section[]>;
  private tolerantTitles?: Map<string, Section[]>;

  constructor(document: Document) {
    this.document = document;
  }

  /** As `exact`, for a caller that goes through all the specs and would fill the memory with a second copy. */
  exactOnce(paragraph: Paragraph): string[] {
    return this.document.markup.exactTexts(paragraph, (one) => plainParagraph(this.document, one));
  }

  exact(paragraph: Paragraph): string[] {
    return getOrAdd(this.exactTexts, paragraph, () => this.exactOnce(paragraph));
  }

  tolerant(paragraph: Paragraph): string[] {
    return getOrAdd(this.tolerantTexts, paragraph, () => [
      ...new Set([plainParagraph(this.document, paragraph), ...this.exact(paragraph)].map(fold)),
    ]);
  }

  exactSieve(section: Section): Sieve {
    return getOrAdd(this.exactSieves, section, () => new Sieve(section, this.document.markup.wordJoints.exact, false));
  }

  tolerantSieve(section: Section): Sieve {
    return getOrAdd(
      this.tolerantSieves,
      section,
      () => new Sieve(section, this.document.markup.wordJoints.tolerant, true),
    );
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
    for (const section of this.document.sections) {
      add(section.title, section);
      add(section.heading?.data?.alias, section);
    }
    return index;
  }
}

export const textsOf = perDocument((document) => new DocumentTexts(document));
