import { groupBy, memoize } from '../../collections.ts';
import type { Coverage } from '../../coverage/coverage.ts';
import type { Snippet } from '../../coverage/snippets.ts';
import type { Place } from '../../match/verdict.ts';
import { excerptOf } from '../../search/suggestion.ts';
import { nameOf } from '../../spec/catalog.ts';
import { plainParagraph, plainTitle } from '../../spec/plain.ts';
import { shorten } from '../../text/strings.ts';
import { h, muted, type Child } from '../hast.ts';
import type { Site } from '../site.ts';

const LONGEST_RULE = 300;
const LONGEST_TITLE = 100;

export function testSnippetsOf({ coverage }: Site): Snippet[] {
  return coverage.documents.flatMap(({ snippets }) => snippets).filter(({ link }) => link.kind === 'test');
}

/** The sections that share their title with another of their document. */
const namesakesIn = memoize(({ documents }: Coverage) => {
  const byTitle = documents.flatMap(({ bySection }) => [...groupBy(bySection, ({ title }) => title).values()]);
  const namesakes = byTitle.filter((alike) => alike.length > 1).flat();
  return new Set(namesakes.map(({ section }) => section));
});

/** No two sections have the same. */
export function placeName({ coverage }: Site, { document, section, whole }: Place): Child {
  const title = section && !whole ? plainTitle(document, section) : '';
  if (!section || title === '') return nameOf(document);
  const line = namesakesIn(coverage).has(section) && muted(` (line ${section.from})`);
  return [`${nameOf(document)}: ${shorten(title, LONGEST_TITLE)}`, line];
}

/** The words of a paragraph, or the first words of a section, after the ids of its rules. */
export function ruleQuote(place: Place): Child {
  const { document, section, paragraph, whole } = place;
  const words = paragraph ? shorten(plainParagraph(document, paragraph), LONGEST_RULE) : excerptOf(place);
  const block = whole ? undefined : (paragraph?.block ?? section?.heading);
  const ids = block?.data?.rules ?? [];
  return [
    ids.length > 0 && h('p', null, withCommas(ids.map((id) => h('code', null, id)))),
    words !== '' && h('p', { class: 'sl-words', dir: 'auto' }, words),
  ];
}

export function withCommas(items: Child[]): Child {
  return items.map((item, index) => [index > 0 && ', ', item]);
}

export function command(text: string): Child {
  return h('code', null, text);
}
