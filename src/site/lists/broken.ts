import { groupBy } from '../../collections.ts';
import { causeOfVerdict } from '../../match/messages.ts';
import type { Verdict } from '../../match/verdict.ts';
import type { Suggestion } from '../../search/suggestion.ts';
import { plural, shorten } from '../../text/strings.ts';
import { placeHref } from '../addresses.ts';
import { documentNamedBy, placeAt } from '../broken-links.ts';
import { diffText } from '../changed-rules.ts';
import { h, linkOrText, muted, type Child } from '../hast.ts';
import type { Site } from '../site.ts';
import { testName } from '../test-name.ts';
import { byDocument, inPieces, type Entry, type List } from './list.ts';
import { command, withCommas } from './parts.ts';

const LONGEST_LINK = 300;

function suggestionItem(site: Site, page: string, { link, target, safe, reason, excerpt, diff }: Suggestion): Child {
  const place = placeAt(site.matcher, target);
  const words = diff === undefined ? excerpt : diffText(diff);
  return h(
    'li',
    null,
    linkOrText(place && placeHref(page, place), h('code', null, link)),
    safe && [' ', h('span', { class: 'sl-badge sl-is-passed' }, 'safe')],
    ' ',
    muted(reason),
    words && h('p', { class: 'sl-words', dir: 'auto' }, words),
  );
}

/** For links that read the same, and have the same repair. */
function entry(site: Site, alike: Verdict[]): Entry {
  const [first] = alike;
  const repair = site.repairs?.get(first.link);
  const content = (page: string): Child => {
    const suggestions = repair?.suggestions.map((suggestion) => suggestionItem(site, page, suggestion)) ?? [];
    return [
      h('p', { class: 'sl-lead' }, h('code', null, shorten(first.link.text, LONGEST_LINK))),
      h('p', null, 'In ', withCommas(alike.map(({ link }) => testName(site, link.file, link.line)))),
      h('p', null, causeOfVerdict(first, { quote: (text) => `“${text}”` }), repair && ` ${repair.explanation}`),
      suggestions.length > 0 && h('ol', null, suggestions),
    ];
  };
  return { count: alike.length, content };
}

function entries(site: Site, broken: Verdict[]): Entry[] {
  const byText = groupBy(broken, ({ link }) => `${link.text}\n${link.pattern}`);
  const alike = [...byText.values()].flatMap((same) => [
    ...groupBy(same, ({ link }) => site.repairs?.get(link)).values(),
  ]);
  return alike.flatMap((verdicts) => inPieces(verdicts)).map((piece) => entry(site, piece));
}

export function brokenList(site: Site): List {
  const { matcher, verdicts, repairs } = site;
  const broken = verdicts.filter(({ place }) => !place);
  const documents = new Set<unknown>(matcher.documents);
  const elsewhere = broken.filter((verdict) => !documents.has(documentNamedBy(matcher, verdict)));
  const groups = byDocument(
    matcher.documents,
    broken,
    (verdict) => documentNamedBy(matcher, verdict),
    (own) => entries(site, own),
  );
  const advice = repairs
    ? [command('smartlinks fix'), ' writes the safe repairs.']
    : ['With ', command('--suggest'), ', this page offers repairs.'];
  return {
    id: 'broken',
    title: 'Broken',
    detail: `of ${plural(verdicts.length, 'link')}`,
    introduction: ['Each link that leads to no rule, under the document that it names. ', advice],
    groups: [...groups, { title: 'No known document', anchor: 'elsewhere', entries: entries(site, elsewhere) }],
  };
}
