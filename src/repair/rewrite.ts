import { runsIn } from '../collections.ts';
import { hazardIn } from '../language/languages.ts';
import { sectionAnchor } from '../match/anchors.ts';
import type { Matcher } from '../match/match.ts';
import { quotedText, sourceBetween } from '../match/quote.ts';
import { textsOf } from '../match/texts.ts';
import { patternReadings, quotedPhrases } from '../match/tolerance.ts';
import type { Place } from '../match/verdict.ts';
import { LinkWriter, resolvesTo } from '../match/write-link.ts';
import { nameOf } from '../spec/catalog.ts';
import { printCitation, splitCitation } from '../syntax/duvet/citation.ts';
import type { Address, Link } from '../syntax/link.ts';
import { splitKeyphrases } from '../syntax/keyphrases.ts';
import { splitBody } from '../syntax/smartlink/address.ts';
import { bodyOf, printLink, quoteKeyphrase, sectionSpellings, withAnchor } from '../syntax/smartlink/print.ts';
import { strayBracketIn, wholePhrase, withoutStrayBrackets } from '../text/phrases.ts';
import { squeeze } from '../text/strings.ts';
import { align } from '../search/align.ts';
import type { Survival } from './survival.ts';
import { wordsIn, wordSpans } from '../search/words.ts';

const LONGEST_INSERT = 4;

/** Where much was inserted into a phrase, the longer of its parts stands for it. */
function longestRun(hits: number[]): number[] {
  return runsIn(hits, (before, at) => at - before <= LONGEST_INSERT + 1).reduce(
    (longest, run) => (run.length > longest.length ? run : longest),
    [],
  );
}

/** The stretch of a text that a phrase became, with the words that took the place of its first and last. */
export function counterpart(phrase: string, text: string): { from: number; to: number } | undefined {
  const wanted = wordsIn(phrase);
  const weights = wanted.map((word) => 2 + word.length);
  const { found, quality } = align(wanted, weights, wordsIn(text));
  if (quality < 0.3) return undefined;
  const hits = longestRun(found.filter((at) => at >= 0));
  const spans = wordSpans(text);
  const widen = (start: number, step: 1 | -1, lost: number): number => {
    let at = start;
    for (let more = Math.min(lost, LONGEST_INSERT); more > 0 && spans[at + step]; more--, at += step)
      if (/[.,;:()]\s/.test(text.slice(spans[Math.min(at, at + step)].to, spans[Math.max(at, at + step)].from))) break;
    return at;
  };
  const first = widen(hits[0], -1, found.indexOf(hits[0]));
  // A version goes with the name before it.
  let { from } = spans[first < hits[0] && first > 0 && /\d/.test(text[spans[first].from]) ? first - 1 : first];
  let { to } = spans[widen(hits.at(-1)!, 1, found.length - 1 - found.indexOf(hits.at(-1)!))];
  // A phrase that stops inside `foo()` or `Order::Less` would be hard to read.
  while (from > 0 && /\S/.test(text[from - 1])) from--;
  while (to < text.length && /\S/.test(text[to]) && !/^[.,;:](\s|$)/.test(text.slice(to, to + 2))) to++;
  return { from, to };
}

/** Patterns for a paragraph, from the author's own down to those with the least of it. */
function* patternsFor(address: Address, { document, paragraph }: Place, survival?: Survival): Generator<string> {
  const { pattern } = address;
  const [text] = textsOf(document).exact(paragraph!);
  const isQuoted = /^["'“‘]/.test(pattern);
  const spell = (phrase: string): string => {
    const staysBare =
      (!isQuoted || /^\w+$/.test(phrase)) &&
      splitKeyphrases(phrase).join(' ') === squeeze(phrase) &&
      !/[<>]/.test(phrase);
    return staysBare ? squeeze(phrase) : (quoteKeyphrase(phrase) ?? phrase);
  };
  if (survival) {
    yield* patternReadings(pattern);
    if (/^".*\\".*"$/.test(pattern)) yield quoteKeyphrase(pattern.slice(1, -1).replaceAll('\\"', '"')) ?? '';
    const swapped = survival.swaps.reduce((written, { was, now }) => written.replaceAll(was, now), pattern);
    yield* patternReadings(swapped);
    if (survival.stretch) {
      const { from, to } = survival.stretch;
      const stretch = text.slice(from, to);
      yield spell(strayBracketIn(stretch) < 0 ? stretch : wholePhrase(text, from, to));
    }
    const phrases = survival.phrases.map(withoutStrayBrackets).filter(Boolean);
    yield phrases.map((phrase) => (/\s/.test(phrase) ? (quoteKeyphrase(phrase) ?? phrase) : spell(phrase))).join(' ');
  }
  const stretch = counterpart(quotedPhrases(address, document).join(' '), text);
  const phrase = stretch && wholePhrase(text, stretch.from, stretch.to);
  // One or two words that happen to be left would make a link that breaks, or moves, at the next edit.
  if (phrase && (phrase.split(' ').length >= 3 || phrase === text.trim())) yield spell(phrase);
}

/** The text that a link's words are held against. A quote's is the source, which may go on below its first paragraph. */
export function textFor({ pattern, isQuote }: Address, { document, section, paragraph }: Place): string {
  if (!isQuote) return textsOf(document).exact(paragraph!)[0];
  const own = sourceBetween(document, paragraph!.from, paragraph!.to);
  const rest = sourceBetween(
    document,
    paragraph!.to + 1,
    Math.min(paragraph!.to + 200, section!.paragraphs.at(-1)!.to),
  );
  return `${own} ${rest.slice(0, pattern.length + 50)}`;
}

function* citationsFor(
  link: Link,
  address: Address,
  place: Place,
  matcher: Matcher,
  survival?: Survival,
): Generator<string> {
  const { document, section, paragraph } = place;
  const { location, anchor: written = '' } = splitCitation(link.text);
  const isSame = matcher.names.find(link.document).entries[0] === document;
  const elsewhere = /^[\w-]+(?:\.[\w-]+)+\//.test(document.relative)
    ? `https://${document.relative.replace(/\.txt$/, '')}`
    : document.file;
  if (!section) return;
  const anchor = sectionAnchor(document, section);
  const anchors = [written, /^[\dA-Z]/.test(written) ? anchor.replace(/^(?:section|appendix)-/, '') : anchor];
  const text = paragraph ? textFor(address, place) : '';
  const stretch = survival?.stretch ?? counterpart(address.pattern, text);
  const swapped = survival?.swaps.reduce((quote, { was, now }) => quote.replaceAll(was, now), address.pattern);
  // The full stop of a quoted sentence stays.
  const end = stretch && stretch.to + Number(/[.:]$/.test(address.pattern) && /[.:]/.test(text.charAt(stretch.to)));
  const quotes = paragraph
    ? [swapped, place.quoted && quotedText(place, address.pattern), stretch && text.slice(stretch.from, end)]
    : [''];
  for (const quote of quotes)
    if (quote !== undefined)
      for (const one of anchors) yield printCitation(`${isSame ? location : elsewhere}#${one}`, quote);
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

  rewrite(link: Link, hazards: string[], address: Address, place: Place, survival?: Survival): Rewriting | undefined {
    let first: Rewriting | undefined;
    for (const text of link.isQuote
      ? citationsFor(link, address, place, this.matcher, survival)
      : this.spellings(link, address, place, survival)) {
      if (!text || !resolvesTo(this.matcher, text, place)) continue;
      const hazard = hazardIn(text, hazards);
      if (hazard === undefined) return { text };
      first ??= { text, hazard };
    }
    return first;
  }

  private *spellings(link: Link, address: Address, place: Place, survival?: Survival): Generator<string | undefined> {
    const { document, section, paragraph } = place;
    const [writtenDocument, writtenSection = '', writtenPattern] = splitBody(bodyOf(link.text));
    const name =
      this.matcher.names.find(link.document).entries[0] === document && document.names.includes(link.document)
        ? writtenDocument
        : nameOf(document);
    if (place.whole || !section) {
      yield printLink(name);
      return;
    }

    const spellings = sectionSpellings(section.title);
    const titles = [writtenSection, ...(/^\s*"/.test(writtenSection) ? spellings.toReversed() : spellings)];
    const patterns = paragraph
      ? [...patternsFor(address, place, survival)].filter((pattern) => pattern.trim() !== '')
      : [];
    const endings = paragraph ? patterns.map((pattern) => [pattern]) : [writtenPattern?.trim() === '' ? [''] : []];
    const anchors = link.byAnchor || !section.title ? [writtenSection, sectionAnchor(document, section)] : [];
    for (const ending of endings) {
      for (const anchor of anchors) yield printLink(withAnchor(name, anchor), ...ending);
      for (const title of titles) yield printLink(name, title, ...ending);
    }
    yield this.writer.linkTo(place);
  }
}
