import type { RootContent } from 'mdast';
import { LIMITS } from '../problems/limits.ts';
import { nameOf } from '../spec/catalog.ts';
import type { Document, Paragraph, Section } from '../spec/document.ts';
import { textLineOf } from '../spec/tree.ts';
import { printLink, quoteKeyphrase, sectionSpellings, withAnchor } from '../syntax/smartlink/print.ts';
import { readLink } from '../syntax/smartlink/read-link.ts';
import { syntaxOf } from '../syntax/syntaxes.ts';
import { wholePhrase } from '../text/phrases.ts';
import { anchorsOf, sectionAnchor } from './anchors.ts';
import { looksLikeRuleId, type Matcher } from './match.ts';
import { Rivals } from './rivals.ts';
import { textsOf } from './texts.ts';
import { samePlace, type Place } from './verdict.ts';

const PHRASE_LENGTHS = [4, 8, 13];
const WORDS_TRIED = 60;
const MOST_UNTITLED = 50;
const PLAIN_NAME = /^\w(?:[\w ,.:()-]{0,200}[\w)])?$/;

/** Whether a link, read as a test file's comment would be, lands exactly on a place. */
export function resolvesTo(matcher: Matcher, text: string, place: Place): boolean {
  const reading = syntaxOf(text).read(text);
  if (reading.malformed || reading.remark) return false;
  const resolution = matcher.resolve(reading);
  return resolution.match === 'exact' && samePlace(resolution.place, place);
}

/** How a section is written in a link, where it can be. */
export function spellingOf(id: string, title: string): string | undefined {
  if (PLAIN_NAME.test(id) && PLAIN_NAME.test(title)) return title;
  return sectionSpellings(title).find((spelling) => {
    const { document, section, malformed } = readLink(printLink(id, spelling, '"a"'));
    return document === id && section === title && !malformed;
  });
}

/** What all links into one section start with. */
interface Opening {
  document: Document;
  title: string;
  spelling?: string;
  /** Whether it has no quote or bracket that could pair with one in the keyphrases. */
  isSelfContained: boolean;
  rivals: Rivals;
}

const FIRST_WORDS = /^\s*(?:[^ \t]{1,200} +){0,3}[^ \t]{1,200}/;

/** Short runs of a text's words, from its start on, and last all of them apart. */
function* candidateKeyphrases(text: string): Generator<string[]> {
  const opening = text.slice(0, 1000).trim();
  const starts = [0];
  const ends: number[] = [];
  for (const gap of opening.matchAll(/[ \t]+/g)) {
    if (ends.push(gap.index) === WORDS_TRIED) break;
    starts.push(gap.index + gap[0].length);
  }
  if (ends.length < starts.length) ends.push(opening.length);
  for (const length of PHRASE_LENGTHS) {
    for (let first = 0; first === 0 || first + length <= ends.length; first++) {
      const to = ends[Math.min(first + length, ends.length) - 1];
      yield [wholePhrase(opening, starts[first], to)];
    }
    if (length >= ends.length) break;
  }
  const words = text
    .slice(-LIMITS.linkLength / 2)
    .split(/[\s"]+/)
    .filter(Boolean);
  yield words.slice(-PHRASE_LENGTHS[1]);
  if (words.length > PHRASE_LENGTHS[1]) yield words.slice(-LIMITS.keyphrases);
  if (text.length < LIMITS.linkLength / 2) yield [text.trim()];
}

function* firstWordsAndOthers(text: string): Generator<string[]> {
  yield [wholePhrase(text, 0, FIRST_WORDS.exec(text)?.[0].length ?? 0)];
  yield* candidateKeyphrases(text);
}

function patternOf(keyphrases: string[]): string {
  return keyphrases.map(quoteKeyphrase).join(' ');
}

/** Writes short links that resolve exactly to given places. */
export class LinkWriter {
  private readonly matcher: Matcher;
  private readonly repeated = new Map<Section, Rivals>();
  private latest?: Opening;

  constructor(matcher: Matcher) {
    this.matcher = matcher;
  }

  /** Undefined where no link can single the place out, as for the second of two equal paragraphs. */
  linkTo(place: Place): string | undefined {
    const { document, section, paragraph } = place;
    if (!section || place.whole) return place.whole ? printLink(nameOf(document)) : undefined;
    if (paragraph) return this.linkToBlock(document, section, paragraph.block, paragraph.from, paragraph.from);
    const byAnchor = printLink(withAnchor(nameOf(document), sectionAnchor(document, section)));
    const { spelling, isSelfContained } = this.openingOf(document, section);
    const isFirst =
      this.matcher.names.find(nameOf(document)).entries[0] === document &&
      textsOf(document).sectionsTitled(section.title)[0] === section;
    const link = printLink(nameOf(document), spelling ?? '');
    if (spelling !== undefined && (isSelfContained ? isFirst : resolvesTo(this.matcher, link, place))) return link;
    return resolvesTo(this.matcher, byAnchor, place) ? byAnchor : undefined;
  }

  /** A link that quotes a paragraph from an offset in its text on, where those words single it out. */
  linkToWords(place: Place, from: number): string | undefined {
    const { document, section, paragraph } = place;
    const opening = this.openingOf(document, section!);
    if (from === 0 || opening.spelling === undefined || paragraph!.block.data?.rules) return this.linkTo(place);
    const number = opening.rivals.numberAt(paragraph!.block, paragraph!.from);
    const text = opening.rivals.textOf(number).slice(from);
    return this.bestLink(candidateKeyphrases(text), opening, section!, number);
  }

  /** A link that quotes some of `words`, which stand in a paragraph, by keyphrases that `isRight` accepts as written. */
  linkQuoting(place: Place, words: string, isRight: (pattern: string) => boolean): string | undefined {
    const { document, section, paragraph } = place;
    if (!section || !paragraph) return undefined;
    function* accepted(): Generator<string[]> {
      for (const keyphrases of candidateKeyphrases(words)) if (isRight(patternOf(keyphrases))) yield keyphrases;
    }
    const opening = this.openingOf(document, section);
    if (opening.spelling === undefined) return this.anchoredLink(accepted(), document, section, paragraph);
    return this.bestLink(accepted(), opening, section, opening.rivals.numberAt(paragraph.block, paragraph.from));
  }

  /** A link to the first of a block's paragraphs that starts between two lines and can be singled out. */
  linkToBlock(document: Document, section: Section, block: RootContent, from: number, to: number): string | undefined {
    const [rule] = block.data?.rules ?? [];
    // An id lasts when the words change.
    if (rule && from <= textLineOf(block) && anchorsOf(document).nodes.get(rule) === block)
      return printLink(withAnchor(nameOf(document), rule));
    const opening = this.openingOf(document, section);
    if (opening.spelling === undefined) return this.linkByAnchor(document, section, block, from);
    const { paragraphs } = opening.rivals;
    for (let number = opening.rivals.numberAt(block, from); number < paragraphs.length; number++) {
      if (paragraphs[number].block !== block || paragraphs[number].from > to) break;
      const link = this.linkToParagraph(opening, section, number);
      if (link) return link;
    }
    return undefined;
  }

  /** For a section that has no title, or one that no link can spell. */
  private linkByAnchor(document: Document, section: Section, block: RootContent, from: number): string | undefined {
    const paragraph = section.paragraphs.slice(0, MOST_UNTITLED).find((one) => one.block === block && one.from >= from);
    if (!paragraph) return undefined;
    return this.anchoredLink(candidateKeyphrases(textsOf(document).exact(paragraph)[0]), document, section, paragraph);
  }

  private anchoredLink(
    candidates: Iterable<string[]>,
    document: Document,
    section: Section,
    paragraph: Paragraph,
  ): string | undefined {
    for (const keyphrases of candidates) {
      const link = printLink(withAnchor(nameOf(document), sectionAnchor(document, section)), patternOf(keyphrases));
      if (resolvesTo(this.matcher, link, { document, section, paragraph })) return link;
    }
    return undefined;
  }

  private linkToParagraph(opening: Opening, section: Section, number: number): string | undefined {
    return this.bestLink(firstWordsAndOthers(opening.rivals.textOf(number)), opening, section, number);
  }

  /** With the first candidate that fits no other paragraph, or else the first that lands on this one. */
  private bestLink(
    candidates: Iterable<string[]>,
    opening: Opening,
    section: Section,
    number: number,
  ): string | undefined {
    let ambiguous: string | undefined;
    for (const keyphrases of candidates) {
      const link = keyphrases[0] && this.linkWith(keyphrases, opening, section, number);
      if (!link) continue;
      if (!opening.rivals.fitsAfter(number, keyphrases)) return link;
      ambiguous ??= link;
    }
    return ambiguous;
  }

  private linkWith(keyphrases: string[], opening: Opening, section: Section, number: number): string | undefined {
    const { document, spelling, isSelfContained, rivals } = opening;
    if (!rivals.landsOn(number, keyphrases)) return undefined;
    const quoted = keyphrases.map(quoteKeyphrase);
    const link = printLink(nameOf(document), spelling!, quoted.join(' '));
    if (quoted.includes(undefined) || link.length > LIMITS.linkLength) return undefined;
    const paragraph = rivals.paragraphs[number];
    const isCertain = isSelfContained && !looksLikeRuleId(keyphrases[0]);
    return isCertain || resolvesTo(this.matcher, link, { document, section, paragraph }) ? link : undefined;
  }

  /** Pages ask for one section after another, so only the latest is kept. */
  private openingOf(document: Document, { title }: Section): Opening {
    if (this.latest?.document !== document || this.latest.title !== title) {
      const isSelfContained = !/["'“‘<>`#]/.test(document.id + title.replace(/[A-Z]<[^<>\s"']+>/g, ''));
      const spelling = title === '' ? undefined : spellingOf(nameOf(document), title);
      this.latest = { document, title, spelling, isSelfContained, rivals: this.rivalsOf(document, title) };
    }
    return this.latest;
  }

  /** The rivals under a title that stands many times are worth keeping. */
  private rivalsOf(document: Document, title: string): Rivals {
    const sections = textsOf(document).sectionsTitled(title);
    const rivals = this.repeated.get(sections[0]) ?? new Rivals(this.matcher.names.find(document.id).entries, title);
    if (sections.length > 1) this.repeated.set(sections[0], rivals);
    return rivals;
  }
}
