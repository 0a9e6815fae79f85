import { addTo } from '../input/collections.ts';
import { LIMITS } from '../input/limits.ts';
import { readLink } from '../scan/read-link.ts';
import type { Document, Paragraph, Section } from '../spec/document.ts';
import type { Matcher } from './match.ts';
import { holdsKeyphrases } from './search.ts';
import { textsOf } from './texts.ts';
import { samePlace, type Place } from './verdict.ts';

const PHRASE_LENGTHS = [3, 5, 8, 13];
const WORDS_TRIED = 60;
const INDEXED_FROM = 300;

export function quoteKeyphrase(keyphrase: string): string | undefined {
  if (!keyphrase.includes('"')) return `"${keyphrase}"`;
  return keyphrase.includes("'") ? undefined : `'${keyphrase}'`;
}

/** Whether a link, read as a test file's comment would be, lands exactly on a place. */
export function resolvesTo(matcher: Matcher, text: string, place: Place): boolean {
  const reading = readLink(text);
  if (reading.malformed || reading.remark) return false;
  const resolution = matcher.resolve(reading);
  return resolution.match === 'exact' && samePlace(resolution.place, place);
}

/** Ways to write a section in a link, plainest first. */
export function sectionSpellings({ title }: Section): string[] {
  return [title, `"${title}"`];
}

/** Short runs of a text's words, from its start on, and last all of them apart. */
function* candidateKeyphrases(text: string): Generator<string[]> {
  const opening = text.slice(0, 1000).trim();
  const starts = [0];
  const ends: number[] = [];
  for (const gap of opening.matchAll(/[ \t]+/g)) {
    if (ends.push(gap.index) === WORDS_TRIED) break;
    starts.push(gap.index + gap[0].length);
    if (ends.length === PHRASE_LENGTHS[0]) yield [opening.slice(0, gap.index)];
  }
  if (ends.length < starts.length) ends.push(opening.length);
  for (const length of PHRASE_LENGTHS) {
    for (let first = 0; first === 0 || first + length <= ends.length; first++) {
      yield [opening.slice(starts[first], ends[Math.min(first + length, ends.length) - 1])];
    }
  }
  const words = text
    .slice(-LIMITS.linkLength / 2)
    .split(/[\s"]+/)
    .filter(Boolean);
  yield words.slice(-PHRASE_LENGTHS[1]);
  yield words.slice(-LIMITS.keyphrases);
  if (text.length < LIMITS.linkLength / 2) yield [text.trim()];
}

/** The paragraphs that a link to one title searches, in order. */
class Scope {
  private readonly texts: string[][] = [];
  private readonly order = new Map<Paragraph, number>();
  private readonly byWord?: Map<string, number[]>;

  constructor(documents: Document[], title: string) {
    for (const document of documents) {
      for (const { paragraphs } of textsOf(document).sectionsTitled(title)) {
        for (const paragraph of paragraphs)
          this.order.set(paragraph, this.texts.push(textsOf(document).exact(paragraph)) - 1);
      }
    }
    // In a long section, holding each paragraph against all before it would take quadratic time.
    if (this.texts.length < INDEXED_FROM) return;
    const byWord = (this.byWord = new Map<string, number[]>());
    this.texts.forEach((texts, index) =>
      new Set(texts.join(' ').match(/\w+/g)).forEach((word) => addTo(byWord, word, index)),
    );
  }

  landsOn(paragraph: Paragraph, keyphrases: string[]): boolean {
    const own = this.order.get(paragraph)!;
    for (const index of this.candidates(keyphrases)) {
      if (index > own) break;
      if (this.texts[index].some((text) => holdsKeyphrases(text, keyphrases))) return index === own;
    }
    return false;
  }

  private candidates(keyphrases: string[]): Iterable<number> {
    const words = this.byWord && keyphrases.join(' ').match(/\w+/g);
    if (!words) return this.texts.keys();
    return words.map((word) => this.byWord!.get(word) ?? []).reduce((a, b) => (b.length < a.length ? b : a));
  }
}

/** Writes short links that resolve exactly to given places. */
export class LinkWriter {
  private readonly matcher: Matcher;
  private readonly scopes = new Map<string, Scope>();
  private readonly starts = new Map<Section, string | undefined>();

  constructor(matcher: Matcher) {
    this.matcher = matcher;
  }

  /** Undefined where no link can single the place out, as for the second of two equal paragraphs. */
  linkTo(place: Place): string | undefined {
    const { document, section, paragraph } = place;
    if (!section?.title || place.whole) return place.whole ? `L<${document.id}>` : undefined;
    const start = this.startOf(document, section);
    if (start === undefined) return undefined;
    if (!paragraph) return resolvesTo(this.matcher, `${start}>`, place) ? `${start}>` : undefined;

    const scope = this.scopeOf(document, section);
    for (const keyphrases of candidateKeyphrases(textsOf(document).exact(paragraph)[0])) {
      if (!keyphrases[0] || !scope.landsOn(paragraph, keyphrases)) continue;
      const quoted = keyphrases.map(quoteKeyphrase);
      const link = `${start}/${quoted.join(' ')}>`;
      if (quoted.includes(undefined) || link.length > LIMITS.linkLength) continue;
      if (!/["'<>“‘]/.test(section.title) || resolvesTo(this.matcher, link, place)) return link;
    }
    return undefined;
  }

  /** A link's text up to the end of its section. */
  private startOf(document: Document, section: Section): string | undefined {
    if (!this.starts.has(section)) {
      const starts = sectionSpellings(section).map((spelling) => `L<${document.id}/${spelling}`);
      this.starts.set(
        section,
        starts.find((start) => readLink(`${start}/"a">`).section === section.title),
      );
    }
    return this.starts.get(section);
  }

  private scopeOf(document: Document, { title }: Section): Scope {
    const key = `${document.id}\n${title}`;
    let scope = this.scopes.get(key);
    if (!scope) this.scopes.set(key, (scope = new Scope(this.matcher.names.find(document.id).entries, title)));
    return scope;
  }
}
