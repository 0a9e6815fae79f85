import { LIMITS } from '../input/limits.ts';
import { readLink } from '../scan/read-link.ts';
import type { Document, Section } from '../spec/document.ts';
import type { Matcher } from './match.ts';
import { Scope } from './scope.ts';
import { textsOf } from './texts.ts';
import { samePlace, type Place } from './verdict.ts';

const PHRASE_LENGTHS = [3, 5, 8, 13];
const WORDS_TRIED = 60;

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
export function sectionSpellings(title: string): string[] {
  return [title, `"${title}"`];
}

/** What all links into one section start with. */
interface Opening {
  document: Document;
  title: string;
  /** The link's text up to the end of its section, where the title can be written in one. */
  start?: string;
  /** Whether it has no quote or bracket that could pair with one in the keyphrases. */
  isSelfContained: boolean;
  scope: Scope;
}

/** Short runs of a text's words, from its start on, and last all of them apart. */
function* candidateKeyphrases(text: string): Generator<string[]> {
  const first = /^\s*((?:[^ \t]{1,200} +){2}[^ \t]{1,200}) /.exec(text)?.[1];
  if (first) yield [first];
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

/** Writes short links that resolve exactly to given places. */
export class LinkWriter {
  private readonly matcher: Matcher;
  private readonly repeated = new Map<Section, Scope>();
  private latest?: Opening;

  constructor(matcher: Matcher) {
    this.matcher = matcher;
  }

  /** Undefined where no link can single the place out, as for the second of two equal paragraphs. */
  linkTo(place: Place): string | undefined {
    const { document, section, paragraph } = place;
    if (!section?.title || place.whole) return place.whole ? `L<${document.id}>` : undefined;
    const { start, isSelfContained, scope } = this.openingOf(document, section);
    if (start === undefined) return undefined;
    if (!paragraph) {
      const isFirst =
        this.matcher.names.find(document.id).entries[0] === document &&
        textsOf(document).sectionsTitled(section.title)[0] === section;
      return (isSelfContained ? isFirst : resolvesTo(this.matcher, `${start}>`, place)) ? `${start}>` : undefined;
    }
    for (const keyphrases of candidateKeyphrases(scope.textOf(paragraph))) {
      if (!keyphrases[0] || !scope.landsOn(paragraph, keyphrases)) continue;
      const quoted = keyphrases.map(quoteKeyphrase);
      const link = `${start}/${quoted.join(' ')}>`;
      if (quoted.includes(undefined) || link.length > LIMITS.linkLength) continue;
      if (isSelfContained || resolvesTo(this.matcher, link, place)) return link;
    }
    return undefined;
  }

  /** Pages ask for one section after another, so only the latest is kept. */
  private openingOf(document: Document, { title }: Section): Opening {
    if (this.latest?.document !== document || this.latest.title !== title) {
      const starts = sectionSpellings(title).map((spelling) => `L<${document.id}/${spelling}`);
      const start = starts.find((text) => {
        const { document: name, section, malformed } = readLink(`${text}/"a">`);
        return name === document.id && section === title && !malformed;
      });
      const isSelfContained = !/["'“‘<>]/.test(document.id + title.replace(/[A-Z]<[^<>\s"']+>/g, ''));
      this.latest = { document, title, start, isSelfContained, scope: this.scopeOf(document, title) };
    }
    return this.latest;
  }

  /** A title that stands many times has one scope, which is worth keeping. */
  private scopeOf(document: Document, title: string): Scope {
    const [first, second] = textsOf(document).sectionsTitled(title);
    const scope = this.repeated.get(first) ?? new Scope(this.matcher.names.find(document.id).entries, title);
    if (second) this.repeated.set(first, scope);
    return scope;
  }
}
