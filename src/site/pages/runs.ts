import { sum } from '../../collections.ts';
import {
  describeTally,
  hasFailed,
  isFailed,
  OUTCOMES,
  tally,
  type FileResults,
  type Result,
  type Unmatched,
} from '../../results/outcome.ts';
import { compareText, plural, shorten } from '../../text/strings.ts';
import { h, muted, type Child } from '../hast.ts';
import { listHref } from '../lists/names.ts';
import type { Site } from '../site.ts';
import { testName } from '../test-name.ts';
import { hrefFrom } from '../urls.ts';

const FAILURES_NAMED = 20;
const NAMED_ON_OVERVIEW = 5;

function fileItem(site: Site, file: string, { troubles }: FileResults, listed: Result[], lead: string): Child {
  const failures = listed.filter((result) => isFailed(result) && !result.isTrouble).slice(0, FAILURES_NAMED);
  const items = failures.map(({ description, line, message }) =>
    h(
      'li',
      null,
      `failed${line ? ` at line ${line}` : ''}: ${description || 'a test with no description'}`,
      message && h('pre', { class: 'sl-failure', tabIndex: 0 }, message),
    ),
  );
  return h(
    'li',
    null,
    h('b', null, testName(site, file)),
    troubles.map(({ message }) => ` ${message}.`),
    listed.length > 0 && ` ${lead}${describeTally(tally(listed))}.`,
    items.length > 0 && h('ul', null, items),
  );
}

function unmatchedItem({ name, results, advice }: Unmatched): Child {
  return h('li', null, h('b', null, name), ` ${describeTally(results)}. `, muted(`To match them, ${advice}.`));
}

/** The lists of the links page that tell of test results. */
export function resultParts(site: Site): { id: string; title: string; items: Child[]; className: string }[] {
  if (!site.results) return [];
  const files = [...site.results.byFile].sort(([a], [b]) => compareText(a, b));
  const failed = files
    .filter(([, run]) => hasFailed(run))
    .map(([file, run]) => fileItem(site, file, run, [...run.placed, ...run.unplaced], ''));
  const unplaced = files
    .filter(([, run]) => run.unplaced.length + run.troubles.length > 0)
    .map(([file, run]) => fileItem(site, file, run, run.unplaced, 'Not placed: '));
  return [
    { id: 'failed', title: 'Test files that failed', items: failed },
    { id: 'unplaced', title: 'Files with unplaced results or an early end', items: unplaced },
    { id: 'unmatched', title: 'Results that match no test file', items: site.results.unmatched.map(unmatchedItem) },
  ].map((part) => ({ ...part, className: 'sl-entries' }));
}

/** The results files that are unread, cut off or old. A reader of the pages has no terminal to learn that from. */
export function resultFaults(site: Site): Child {
  const faults = site.results?.faults ?? [];
  const shown = faults.slice(0, FAILURES_NAMED);
  return [
    shown.map(({ file = '', message }) =>
      h('p', { class: 'sl-notice' }, h('b', null, site.labelOf(file)), `: ${message}.`),
    ),
    faults.length > shown.length && h('p', { class: 'sl-notice' }, `And ${faults.length - shown.length} more such.`),
  ];
}

/** What the overview's figures leave out, since they count only results in snippets. */
export function runNotices(site: Site): Child {
  const { byFile = new Map<string, FileResults>(), unmatched = [] } = site.results ?? {};
  const notice = (href: string, lead: string, names: string[], after = ''): Child =>
    names.length > 0 &&
    h(
      'p',
      { class: 'sl-notice' },
      h('a', { href }, lead),
      `: ${names
        .slice(0, NAMED_ON_OVERVIEW)
        .map((name) => shorten(name, 100))
        .join(', ')}${names.length > NAMED_ON_OVERVIEW ? ' and more' : ''}.${after}`,
    );
  const failed = [...byFile]
    .filter(([, run]) => hasFailed(run))
    .map(([file]) => site.labelOf(file))
    .sort(compareText);
  const counts = tally([]);
  for (const outcome of OUTCOMES) counts[outcome] = sum(unmatched, ({ results }) => results[outcome]);
  const names = unmatched.toSorted((a, b) => Number(b.failed) - Number(a.failed)).map(({ name }) => name);
  return [
    resultFaults(site),
    notice(listHref('', site.pages, 'failing'), `${plural(failed.length, 'test file')} failed`, failed),
    notice(
      hrefFrom('', site.pages.stats, 'unmatched'),
      `Results that match no test file (${describeTally(counts)})`,
      names,
      ` To match them, ${unmatched[0]?.advice}.`,
    ),
  ];
}
