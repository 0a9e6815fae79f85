import type { Markup, Paragraph, Section } from '../spec/document.ts';
import { sourceOf } from '../spec/outline.ts';

/** Searches a section, and rules out most of its paragraphs by their source, before their codes are read. */
export class Sieve {
  private readonly section: Section;
  private readonly markup: Markup;
  private readonly sources: (string | undefined)[];
  private readonly lowerCaseSources: (string | undefined)[];
  private readonly mayJoinWords: (boolean | undefined)[];

  constructor(section: Section, markup: Markup) {
    this.section = section;
    this.markup = markup;
    this.sources = section.blocks.map(sourceOf);
    this.lowerCaseSources = new Array<undefined>(section.blocks.length);
    this.mayJoinWords = new Array<undefined>(section.blocks.length);
  }

  /** The first paragraph that `passes`, given that it must have all these words, as they are or in its lower case. */
  find(words: string[], inLowerCase: boolean, passes: (paragraph: Paragraph) => boolean): Paragraph | undefined {
    for (let index = 0; index < this.sources.length; index++) {
      const source = this.sources[index];
      if (source !== undefined) {
        const text = inLowerCase ? (this.lowerCaseSources[index] ??= source.toLowerCase()) : source;
        if (!hasAll(text, words) && !(this.mayJoinWords[index] ??= this.markup.mayJoinWords(source))) continue;
      }
      const paragraphs = this.section.paragraphsAt(index);
      for (let at = 0; at < paragraphs.length; at++) {
        if ((paragraphs.length === 1 || this.mayHold(paragraphs[at], words, inLowerCase)) && passes(paragraphs[at]))
          return paragraphs[at];
      }
    }
    return undefined;
  }

  private mayHold({ source }: Paragraph, words: string[], inLowerCase: boolean): boolean {
    return hasAll(inLowerCase ? source.toLowerCase() : source, words) || this.markup.mayJoinWords(source);
  }
}

function hasAll(text: string, words: string[]): boolean {
  for (let index = 0; index < words.length; index++) if (!text.includes(words[index])) return false;
  return true;
}
