import type { Matcher } from '../match/match.ts';
import { findKeyphrase } from '../match/search.ts';
import { textsOf } from '../match/texts.ts';
import { patternReadings } from '../match/tolerance.ts';
import type { Place } from '../match/verdict.ts';
import { LinkWriter, resolvesTo } from '../match/write-link.ts';
import type { Address, Link } from '../syntax/link.ts';
import { splitBody, splitKeyphrases } from '../syntax/smartlink/address.ts';
import { bodyOf, printLink, quoteKeyphrase, sectionSpellings } from '../syntax/smartlink/print.ts';
import { align } from './align.ts';
import { wordsIn, wordSpans } from './words.ts';

const LONGEST_INSERT = 4;

/** Where much was inserted into a phrase, the longer of its parts stands for it. */
function longestRun(hits: number[]): number[] {
  const runs: number[][] = [];
  hits.forEach((at, index) => (at - hits[index - 1] <= LONGEST_INSERT + 1 ? runs.at(-1)!.push(at) : runs.push([at])));
  return runs.reduce((longest, run) => (run.length > longest.length ? run : longest), []);
}

/** The stretch of a text that a phrase became, with `margin` more words on each side. */
function counterpart(phrase: string, text: string, margin: number): string | undefined {
  const wanted = wordsIn(phrase);
  const { found, quality } = align(
    wanted,
    wanted.map((word) => 2 + word.length),
    wordsIn(text),
  );
  const hits = longestRun(found.filter((at) => at >= 0));
  if (quality < 0.3) return undefined;
  const spans = wordSpans(text);
  // Where the phrase's first or last word changed, the word that took its place comes along, within the clause.
  const widen = (start: number, step: 1 | -1, changed: boolean): number => {
    let at = start;
    const isNumber = (index: number): boolean =>
      /\d/.test(text[spans[index].from]) || text[spans[index].from - 1] === "'";
    for (
      let more = margin + Number(changed);
      spans[at + step] && (more > 0 || (changed && step < 0 && isNumber(at)));
      more--
    ) {
      const between = text.slice(spans[Math.min(at, at + step)].to, spans[Math.max(at, at + step)].from);
      if (margin === 0 && /[.,;:()]/.test(between)) break;
      at += step;
    }
    return at;
  };
  let { from } = spans[widen(hits[0], -1, found[0] < 0)];
  let { to } = spans[widen(hits.at(-1)!, 1, found.at(-1)! < 0)];
  // A phrase that stops inside `foo()` or `Order::Less` would be hard to read.
  while (from > 0 && /\S/.test(text[from - 1])) from--;
  while (to < text.length && /\S/.test(text[to]) && !/^[.,;:](\s|$)/.test(text.slice(to, to + 2))) to++;
  return text.slice(from, to);
}

/** Patterns for a paragraph, from the author's own down to those with the least of it. */
function* patternsFor({ pattern }: Address, text: string, plain: (source: string) => string): Generator<string> {
  yield* patternReadings(pattern);
  const keyphrases = splitKeyphrases(pattern);
  if (/^".*\\".*"$/.test(pattern)) yield quoteKeyphrase(pattern.slice(1, -1).replaceAll('\\"', '"')) ?? '';
  const isQuoted = /^["'“‘]/.test(pattern);
  const spell = (phrase: string): string => {
    const words = phrase.split(/\s+/).join(' ');
    const staysBare = !isQuoted && splitKeyphrases(phrase).join(' ') === words && !/[<>]/.test(phrase);
    return staysBare ? words : (quoteKeyphrase(phrase) ?? phrase);
  };
  const isHeld = (keyphrase: string): boolean => findKeyphrase(text, keyphrase, 0) >= 0;
  if (keyphrases.length > 1 && keyphrases.some((keyphrase) => keyphrase.includes(' '))) {
    const mended = keyphrases.flatMap((keyphrase) =>
      isHeld(keyphrase) ? keyphrase : (counterpart(plain(keyphrase), text, 0) ?? []),
    );
    yield mended
      .map((keyphrase) => (/^\w+$/.test(keyphrase) ? keyphrase : (quoteKeyphrase(keyphrase) ?? keyphrase)))
      .join(' ');
  }
  const whole = plain(splitKeyphrases(patternReadings(pattern).at(-1)!).join(' '));
  for (const margin of [0, 1, 2]) {
    const phrase = counterpart(whole, text, margin);
    // One or two words that happen to be left would make a link that breaks, or moves, at the next edit.
    if (phrase && (wordsIn(phrase).length >= Math.min(3, wordsIn(whole).length) || margin === 2)) yield spell(phrase);
  }
  const kept = keyphrases.filter(isHeld);
  if (kept.length >= 3) yield kept.map(spell).join(' ');
}

/** Writes a broken link anew, so that it resolves exactly to a place, with as much of its wording as can stay. */
export class Rewriter {
  private readonly matcher: Matcher;
  private readonly writer: LinkWriter;

  constructor(matcher: Matcher) {
    this.matcher = matcher;
    this.writer = new LinkWriter(matcher);
  }

  rewrite(link: Link, address: Address, place: Place): string | undefined {
    const { document, section, paragraph } = place;
    const [writtenDocument, writtenSection = '', writtenPattern] = splitBody(bodyOf(link.text));
    const name =
      this.matcher.names.find(link.document).entries[0] === document && document.names.includes(link.document)
        ? writtenDocument
        : document.id;
    if (place.whole || !section) return printLink(name);

    const spellings = sectionSpellings(section.title);
    const titles = [writtenSection, ...(/^\s*"/.test(writtenSection) ? spellings.toReversed() : spellings)];
    const endings = paragraph
      ? [
          writtenPattern ?? '',
          ...patternsFor(address, textsOf(document).exact(paragraph)[0], (text) => document.markup.plain(text)),
        ]
          .filter((pattern) => pattern.trim() !== '')
          .map((pattern) => [pattern])
      : [writtenPattern?.trim() === '' ? [''] : []];
    const texts = endings.flatMap((ending) => titles.map((title) => printLink(name, title, ...ending)));
    return texts.find((text) => resolvesTo(this.matcher, text, place)) ?? this.writer.linkTo(place);
  }
}
