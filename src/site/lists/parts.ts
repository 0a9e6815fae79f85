import type { Snippet } from '../../coverage/snippets.ts';
import type { Place } from '../../match/verdict.ts';
import { excerptOf } from '../../search/suggestion.ts';
import { nameOf } from '../../spec/catalog.ts';
import { plainParagraph, plainTitle } from '../../spec/plain.ts';
import { shorten } from '../../text/strings.ts';
import { h, type Child } from '../hast.ts';
import type { Site } from '../site.ts';

const LONGEST_RULE = 300;
const LONGEST_TITLE = 100;

export function testSnippetsOf({ coverage }: Site): Snippet[] {
  return coverage.documents.flatMap(({ snippets }) => snippets).filter(({ link }) => link.kind === 'test');
}

export function placeName({ document, section, whole }: Place): string {
  const title = section && !whole ? plainTitle(document, section) : '';
  return title === '' ? nameOf(document) : `${nameOf(document)}: ${shorten(title, LONGEST_TITLE)}`;
}

/** The words of a paragraph, or the first words of a section. */
export function ruleQuote(place: Place): Child {
  const { document, paragraph } = place;
  const words = paragraph ? shorten(plainParagraph(document, paragraph), LONGEST_RULE) : excerptOf(place);
  return words !== '' && h('p', { class: 'sl-words', dir: 'auto' }, words);
}

export function withCommas(items: Child[]): Child {
  return items.map((item, index) => [index > 0 && ', ', item]);
}

export function command(text: string): Child {
  return h('code', null, text);
}
