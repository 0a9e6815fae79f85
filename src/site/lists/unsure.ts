import type { Snippet } from '../../coverage/snippets.ts';
import { plural } from '../../text/strings.ts';
import { snippetHref } from '../addresses.ts';
import { h, type Child } from '../hast.ts';
import type { Site } from '../site.ts';
import { testName } from '../test-name.ts';
import type { Entry, List } from './list.ts';
import { command, placeName, ruleQuote, testSnippetsOf } from './parts.ts';

/** The states that results leave in doubt. Beside results, `tested` means that they have nothing of the test's file. */
const DOUBTS = [
  { state: 'unsure', title: 'Unsure', anchor: 'unsure' },
  { state: 'unrun', title: 'Not run', anchor: 'not-run' },
  { state: 'tested', title: 'Without results', anchor: 'without-results' },
];

function entry(site: Site, snippet: Snippet): Entry {
  const { link, place, reason } = snippet;
  const content = (page: string): Child => [
    h('p', { class: 'sl-lead' }, h('a', { href: snippetHref(page, site, snippet) }, placeName(site, place))),
    ruleQuote(place),
    h('p', null, testName(site, link.file, link.line), reason && `: ${reason}.`),
  ];
  return { count: 1, content };
}

export function unsureList(site: Site): List {
  const list = { id: 'unsure', title: 'Unsure' } as const;
  if (!site.results) {
    const introduction = [
      'No results were given, so no test is known to pass. Give them with ',
      command('--test-res'),
      '.',
    ];
    return { ...list, isUnknown: true, detail: 'no test has results', introduction, groups: [] };
  }
  const tests = testSnippetsOf(site);
  const groups = DOUBTS.map(({ state, title, anchor }) => {
    const entries = tests.filter((snippet) => snippet.state === state).map((snippet) => entry(site, snippet));
    return { title, anchor, entries };
  });
  return {
    ...list,
    detail: `of ${plural(tests.length, 'snippet')}`,
    introduction: 'Each snippet that is not known to fail, but has no proof of a pass, with what is lacking.',
    groups,
  };
}
