import { hazardIn } from '../language/languages.ts';
import { sectionAnchor } from '../match/anchors.ts';
import type { Matcher } from '../match/match.ts';
import { quotedText } from '../match/quote.ts';
import { patternReadings, quotedPhrases } from '../match/tolerance.ts';
import type { Place } from '../match/verdict.ts';
import { LinkWriter, resolvesTo } from '../match/write-link.ts';
import { nameOf } from '../spec/catalog.ts';
import type { Document, Section } from '../spec/document.ts';
import { printCitation, splitCitation } from '../syntax/duvet/citation.ts';
import { splitKeyphrases } from '../syntax/keyphrases.ts';
import type { Address, Link } from '../syntax/link.ts';
import { splitBody } from '../syntax/smartlink/address.ts';
import { bodyOf, printLink, quoteKeyphrase, sectionSpellings, withAnchor } from '../syntax/smartlink/print.ts';
import { strayBracketIn, wholePhrase, withoutStrayBrackets } from '../text/phrases.ts';
import { squeeze } from '../text/strings.ts';
import { counterpart, textFor } from './counterpart.ts';
import { findSameWords } from './same-words.ts';

/** One or two words that happen to be left would make a link that breaks, or moves, at the next edit. */
const FEWEST_WORDS = 3;
const STARTS_WITH_QUOTE = /^["'“‘]/;
const HAS_ESCAPED_QUOTE = /^".*\\".*"$/;
const STARTS_WITH_HOST = /^[\w-]+(?:\.[\w-]+)+\//;
const BARE_SECTION_NUMBER = /^[\dA-Z]/;
const SENTENCE_END = /[.:]$/;

const quoted = (phrase: string): string => quoteKeyphrase(phrase) ?? phrase;

/** A phrase in the manner of the author's pattern: bare where that is, and where it can be. */
function spelledLike(pattern: string, phrase: string): string {
  const wantsBare = !STARTS_WITH_QUOTE.test(pattern) || /^\w+$/.test(phrase);
  const canBeBare = splitKeyphrases(phrase).join(' ') === squeeze(phrase) && !/[<>]/.test(phrase);
  return wantsBare && canBeBare ? squeeze(phrase) : quoted(phrase);
}

/** Patterns for a paragraph, from the author's own down to those with the least of it. */
function* patternsFor(address: Address, place: Place): Generator<string> {
  const { pattern } = address;
  yield* patternReadings(pattern);
  if (HAS_ESCAPED_QUOTE.test(pattern)) yield quoted(pattern.slice(1, -1).replaceAll('\\"', '"'));

  const text = textFor(address, place);
  const phrases = quotedPhrases(address, place.document);
  const same = findSameWords([phrases.join(' ')], text) ?? findSameWords(phrases, text);
  if (same?.stretch) {
    const { from, to } = same.stretch;
    const phrase = text.slice(from, to);
    yield spelledLike(pattern, strayBracketIn(phrase) < 0 ? phrase : wholePhrase(text, from, to));
  }
  if (same) {
    const whole = same.phrases.map(withoutStrayBrackets).filter(Boolean);
    yield whole.map((phrase) => (/\s/.test(phrase) ? quoted(phrase) : spelledLike(pattern, phrase))).join(' ');
  }

  const changed = counterpart(phrases.join(' '), text);
  const phrase = changed ? wholePhrase(text, changed.from, changed.to) : '';
  if (phrase.split(' ').length >= FEWEST_WORDS || phrase === text.trim()) yield spelledLike(pattern, phrase);
}

/** Quotes of a paragraph, from the author's own down to the one with the least of it. */
function* quotesFor(address: Address, place: Place): Generator<string> {
  const { pattern } = address;
  yield pattern;
  if (place.quoted) yield quotedText(place, pattern);
  const text = textFor(address, place);
  const stretch = findSameWords([pattern], text)?.stretch ?? counterpart(pattern, text);
  if (!stretch) return;
  // The full stop of a quoted sentence stays.
  const hasFullStop = SENTENCE_END.test(pattern) && SENTENCE_END.test(text.charAt(stretch.to));
  yield text.slice(stretch.from, hasFullStop ? stretch.to + 1 : stretch.to);
}

/** How an annotation names a document: by the URL that it was fetched from, or by its path. */
function locationOf({ relative, file }: Document): string {
  return STARTS_WITH_HOST.test(relative) ? `https://${relative.replace(/\.txt$/, '')}` : file;
}

export interface Rewriting {
  text: string;
  /** What it has that cannot stand in the link's comment, where no spelling does without. */
  hazard?: string;
}

/** Writes a broken link anew, so that it resolves exactly to a place, with as much of its wording as can stay. */
export class Rewriter {
  private readonly matcher: Matcher;
  private readonly writer: LinkWriter;

  constructor(matcher: Matcher) {
    this.matcher = matcher;
    this.writer = new LinkWriter(matcher);
  }

  /** `address` is the reading of the link whose keyphrases are to stay. */
  rewrite(link: Link, hazards: string[], address: Address, place: Place): Rewriting | undefined {
    let first: Rewriting | undefined;
    for (const text of link.isQuote ? this.citations(link, address, place) : this.smartlinks(link, address, place)) {
      if (!text || !resolvesTo(this.matcher, text, place)) continue;
      const hazard = hazardIn(text, hazards);
      if (hazard === undefined) return { text };
      first ??= { text, hazard };
    }
    return first;
  }

  private names(link: Link, document: Document): boolean {
    return this.matcher.names.find(link.document).entries[0] === document;
  }

  private *citations(link: Link, address: Address, place: Place): Generator<string> {
    const { document, section, paragraph } = place;
    if (!section) return;
    const written = splitCitation(link.text);
    const location = this.names(link, document) ? written.location : locationOf(document);
    if (place.whole) yield location;
    const anchor = sectionAnchor(document, section);
    const isBare = BARE_SECTION_NUMBER.test(written.anchor ?? '');
    const anchors = [written.anchor ?? '', isBare ? anchor.replace(/^(?:section|appendix)-/, '') : anchor];
    for (const quote of paragraph ? quotesFor(address, place) : ['']) {
      for (const one of anchors) yield printCitation(`${location}#${one}`, quote);
    }
  }

  private *smartlinks(link: Link, address: Address, place: Place): Generator<string | undefined> {
    const { document, section, paragraph } = place;
    const [writtenDocument, writtenSection = '', writtenPattern] = splitBody(bodyOf(link.text));
    const keepsName = this.names(link, document) && document.names.includes(link.document);
    const name = keepsName ? writtenDocument : nameOf(document);
    if (place.whole || !section) {
      yield printLink(name);
      return;
    }
    const starts = startsOfLinks(link, name, writtenSection, document, section);
    if (paragraph) {
      for (const pattern of patternsFor(address, place)) {
        if (pattern.trim() !== '') yield* starts.map((start) => printLink(start, pattern));
      }
    } else {
      const endsInSlash = writtenPattern?.trim() === '';
      yield* starts.map((start) => (endsInSlash ? printLink(start, '') : printLink(start)));
    }
    yield this.writer.linkTo(place);
  }
}

/** Ways to write a document and a section, the closest to the author's first. */
function startsOfLinks(link: Link, name: string, written: string, document: Document, section: Section): string[] {
  const anchors = link.byAnchor || !section.title ? [written, sectionAnchor(document, section)] : [];
  const spellings = sectionSpellings(section.title);
  const titles = [written, ...(written.trimStart().startsWith('"') ? spellings.toReversed() : spellings)];
  return [...anchors.map((anchor) => withAnchor(name, anchor)), ...titles.map((title) => `${name}/${title}`)];
}
