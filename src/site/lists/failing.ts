import { memoize } from '../../collections.ts';
import type { Snippet } from '../../coverage/snippets.ts';
import { describeTally, isFailed, type Result, type Unmatched } from '../../results/outcome.ts';
import type { TestFile } from '../../syntax/link.ts';
import { compareText, plural, shorten } from '../../text/strings.ts';
import { snippetHref, testFileHref } from '../addresses.ts';
import { h, muted, type Child } from '../hast.ts';
import type { Site } from '../site.ts';
import { testName } from '../test-name.ts';
import { byDocument, type Entry, type List } from './list.ts';
import { command, placeName, ruleQuote, testSnippetsOf } from './parts.ts';

const FAILURES_SHOWN = 3;
const LONGEST_LINE = 200;
const LONGEST_MESSAGE = 1000;
/** The faults of results that may hide a failure altogether. */
const UNREAD = ['unreadable', 'missing-results', 'unknown-results', 'unfinished-results'];

const testsByName = memoize((tests: TestFile[]) => new Map(tests.map((test) => [test.file, test])));
const linesOf = memoize(({ text = '' }: TestFile) => text.split('\n'));

function sourceLine({ tests }: Site, file: string, line: number): string | undefined {
  const test = testsByName(tests).get(file);
  return test && linesOf(test)[line - 1]?.trim();
}

function failure(site: Site, file: string, { description, line, exact, message }: Result): Child {
  const knownLine = exact ? line : undefined;
  const code = knownLine !== undefined && sourceLine(site, file, knownLine);
  return [
    h(
      'p',
      null,
      h('b', { class: 'sl-is-failed' }, 'Failed'),
      knownLine === undefined ? ' in ' : ' at ',
      testName(site, file, knownLine),
      description && `: ${shorten(description, LONGEST_LINE)}`,
    ),
    code && h('pre', { class: 'sl-line' }, shorten(code, LONGEST_LINE)),
    message && h('pre', { class: 'sl-message' }, shorten(message, LONGEST_MESSAGE)),
  ];
}

function failures(site: Site, file: string, failed: Result[]): Child {
  const more = failed.length - FAILURES_SHOWN;
  return [
    failed.slice(0, FAILURES_SHOWN).map((result) => failure(site, file, result)),
    more > 0 && h('p', null, muted(`And ${plural(more, 'more failure')}.`)),
  ];
}

function snippetEntry(site: Site, snippet: Snippet, isLinkBroken: boolean): Entry {
  const { link, place, results } = snippet;
  const content = (page: string): Child => [
    h('p', { class: 'sl-lead' }, h('a', { href: snippetHref(page, site, snippet) }, placeName(site, place))),
    isLinkBroken ? h('p', null, muted('Its link names this section, but fits no paragraph.')) : ruleQuote(place),
    failures(site, link.file, results.filter(isFailed)),
  ];
  return { count: 1, content };
}

function unmatchedEntry({ name, results, advice }: Unmatched): Entry {
  const content = (): Child => [
    h('p', { class: 'sl-lead' }, shorten(name, LONGEST_LINE)),
    h('p', null, `Its results (${describeTally(results)}) match no test file. To match them, ${advice}.`),
  ];
  return { count: 1, content };
}

/** One for each file with a failure that no snippet has. */
function entriesElsewhere(site: Site, failing: Snippet[]): Entry[] {
  if (!site.results) return [];
  const inSnippets = new Set<Result>(failing.flatMap(({ results }) => results));
  const files = [...site.results.byFile].sort(([a], [b]) => compareText(a, b));
  const ofFiles = files.flatMap(([file, { placed, unplaced }]) => {
    const others = [...placed, ...unplaced].filter((result) => isFailed(result) && !inSnippets.has(result));
    const content = (page: string): Child => [
      h('p', { class: 'sl-lead' }, h('a', { href: testFileHref(page, site, file) }, site.labelOf(file))),
      failures(site, file, others),
    ];
    return others.length > 0 ? { count: 1, content } : [];
  });
  return [...ofFiles, ...site.results.unmatched.filter(({ failed }) => failed).map(unmatchedEntry)];
}

export function failingList(site: Site): List {
  const { documents } = site.coverage;
  const tests = testSnippetsOf(site);
  const linked = tests.filter(({ state }) => state === 'failing');
  const unlinked = new Set(documents.flatMap(({ bySection }) => bySection.flatMap((one) => one.failingUnlinked)));
  const failing = [...linked, ...unlinked];
  const elsewhere = entriesElsewhere(site, failing);
  const groups = byDocument(
    site.matcher.documents,
    failing,
    ({ place }) => place.document,
    (own) => own.map((snippet) => snippetEntry(site, snippet, unlinked.has(snippet))),
  );
  const inParts = `${plural(failing.length, 'snippet')}, and ${plural(elsewhere.length, 'file')} under no rule`;
  const list: List = {
    id: 'failing',
    title: 'Failing',
    detail: elsewhere.length > 0 ? inParts : `of ${plural(tests.length + unlinked.size, 'snippet')}`,
    introduction: 'Each rule whose test fails, with the failing line and what the runner said.',
    groups: [...groups, { title: 'Failures under no rule', anchor: 'elsewhere', entries: elsewhere }],
  };
  if (failing.length + elsewhere.length > 0) return list;
  if (!site.results?.byFile.size) {
    const introduction = ['No test has results, so none is known to fail. Give them with ', command('--test-res'), '.'];
    return { ...list, isUnknown: true, detail: 'no test has results', introduction };
  }
  const hasUnread = site.results.faults.some(({ rule }) => UNREAD.includes(rule));
  return hasUnread ? { ...list, isUnknown: true, detail: 'some results were not read' } : list;
}
