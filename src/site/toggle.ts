import type { Element } from 'hast';
import { groupBy } from '../collections.ts';
import { standingOf, stateOf } from '../coverage/coverage.ts';
import { failuresOf, type Snippet } from '../coverage/snippets.ts';
import type { Ids } from '../match/anchors.ts';
import { quotedPhrases } from '../match/tolerance.ts';
import type { Outcome } from '../results/outcome.ts';
import { plural, shorten, squeeze } from '../text/strings.ts';
import { snippetAnchor } from './addresses.ts';
import { changeNotices } from './changed-rules.ts';
import { h, linkOrText, muted, spoken, type Child } from './hast.ts';
import { shownState } from './shown-state.ts';
import type { Site } from './site.ts';
import type { SnippetFiles } from './snippet-files.ts';
import { externalUrl, fragment } from './urls.ts';
import { badges, OUTCOME_SIGNS, STATE_NAMES, stateMark } from './widgets.ts';

const TROUBLE_FLAGS = {
  early: 'file ended early',
  explained: 'file ended early',
  late: 'file failed',
  skipped: 'file skipped',
};
const FAILURES_SHOWN = 5;
const WORST_FIRST: Outcome[] = ['failed', 'todo', 'skipped', 'passed'];

function numbers(from: number, to: number): string {
  let text = '';
  for (let line = from; line <= to; line++) text += `${line}\n`;
  return text;
}

/** Line numbers and results stand in a column of their own, so that the code stays one text, quick to load and to copy. */
function gutter({ link, results }: Snippet): Element {
  const byLine = groupBy(
    results.filter(({ exact, line }) => exact && line >= link.snippetStart && line <= link.snippetEnd),
    ({ line }) => line,
  );
  const parts: Child[] = [];
  let next = link.snippetStart;
  for (const [line, onLine] of byLine) {
    const worst = WORST_FIRST.find((outcome) => onLine.some((result) => result.outcome === outcome))!;
    const sign = h('span', { class: `sl-is-${worst}`, title: worst }, OUTCOME_SIGNS[worst], spoken(worst), ` ${line}`);
    parts.push(numbers(next, line - 1), sign, '\n');
    next = line + 1;
  }
  parts.push(numbers(next, link.snippetEnd));
  return h('pre', { class: 'sl-gutter', ariaHidden: byLine.size === 0 ? 'true' : undefined }, parts);
}

function notes({ results, run }: Snippet): string[] {
  const lineless = results.filter(({ exact }) => !exact).length;
  return [
    lineless > 0 && `${plural(lineless, 'result')} of this snippet could not be tied to a line.`,
    run && run.unplaced.length > 0 && `${plural(run.unplaced.length, 'result')} of this file could not be placed.`,
    ...(run?.troubles ?? []).map(({ message }) => `This file ${message}.`),
  ].filter((note) => typeof note === 'string');
}

/** Why a snippet is not passing: each failure in the runner's words, or else the reason for its state. */
function explanation(snippet: Snippet): Child {
  const { state, reason } = snippet;
  const failures = failuresOf(snippet);
  if (failures.length === 0)
    return reason && h('p', { class: 'sl-why' }, h('b', null, STATE_NAMES[state]), `: ${reason}.`);
  const shown = failures
    .slice(0, FAILURES_SHOWN)
    .map(({ description, line, message }) => [
      h('p', { class: 'sl-why' }, h('b', null, `Failed at line ${line}`), description && `: ${description}`),
      message && h('pre', { class: 'sl-failure', tabIndex: 0 }, message),
    ]);
  const more = failures.length - FAILURES_SHOWN;
  return [shown, more > 0 && h('p', { class: 'sl-why' }, `And ${plural(more, 'more failure')}.`)];
}

function toggle(snippet: Snippet, site: Site, ids: Ids): Element {
  const { link, place, run, state, results } = snippet;
  const { snippetStart: start, snippetEnd: end } = link;
  const label = site.labelOf(link.file);
  const id = ids.claim(`snippet-${label.replace(/[^\w./-]/g, '_')}-${link.line}`);
  const address = snippetAnchor(site, snippet);
  const extent = `the ${link.kind === 'test' ? 'snippet' : link.kind} from ${label} (line ${start} ~ line ${end}, ${plural(end - start + 1, 'line')})`;
  const source = site.sourceUrlOf(link.file, start, end);
  const flag = (text: string): Child => [' ', h('span', { class: 'sl-badge' }, text)];
  const isOneOfSeveralLines =
    place.paragraph && (place.paragraph.block.type === 'code' || place.paragraph.block.type === 'table');

  const summary = h(
    'summary',
    { id: address },
    h('span', { class: 'sl-closed' }, `Show ${extent}`),
    h('span', { class: 'sl-opened', hidden: true }, `Hide ${extent}`),
    badges(standingOf([snippet])),
    site.changes.has(link) && [' ', h('span', { class: 'sl-badge sl-is-failed' }, 'rule changed')],
    !link.live && link.kind === 'test' && flag('no live code'),
    (state === 'unsure' || state === 'unrun') && [' ', h('span', { class: 'sl-badge sl-is-todo' }, STATE_NAMES[state])],
    state === 'passing' && results.length === 0 && [' ', h('span', { class: 'sl-badge sl-is-passed' }, 'file passed')],
    run?.troubles.slice(0, 1).map(({ kind }) => flag(TROUBLE_FLAGS[kind])),
    site.results && state === 'tested' && flag('no results'),
    isOneOfSeveralLines && [' ', h('code', { class: 'sl-row' }, shorten(squeeze(place.paragraph!.source), 40))],
  );
  const about = h(
    'p',
    { class: 'sl-about' },
    h('a', { href: fragment(address) }, 'Permalink'),
    source !== undefined && h('a', { href: source }, 'Source'),
    notes(snippet).map((note) => h('span', null, note)),
  );
  const quoted = place.quoted?.parts.get(place.paragraph!);
  const keyphrases = quoted === undefined ? quotedPhrases(link, place.document) : [place.document.markup.plain(quoted)];
  const code = h('pre', null, h('code', { dataLanguage: snippet.language.grammar ?? 'text' }, `${snippet.code()}\n`));
  return h(
    'details',
    { class: 'sl-snippet', id, dataKeyphrases: keyphrases.join('\n') || undefined },
    summary,
    about,
    explanation(snippet),
    h('div', { class: 'sl-listing', tabIndex: 0 }, gutter(snippet), code),
  );
}

/** An exception or a todo has no code to show, only its reason or issue. */
function remark(snippet: Snippet, site: Site): Element {
  const { kind, reason, issue, file, line } = snippet.link;
  return h(
    'p',
    { class: 'sl-remark', id: snippetAnchor(site, snippet) },
    h('span', { class: `sl-badge sl-is-${kind === 'todo' ? 'todo' : 'skipped'}` }, kind),
    reason && ` ${reason}`,
    issue && [' ', linkOrText(externalUrl(issue), /^\d+$/.test(issue) ? `issue ${issue}` : issue)],
    muted(' ', linkOrText(site.sourceUrlOf(file, line, line), `${site.labelOf(file)}:${line}`)),
  );
}

/** What stands for the snippets of a place until they are loaded. It tells all that their toggles would. */
function group(site: Site, snippets: Snippet[], id: string): Element {
  const state = shownState(site, { state: stateOf(snippets), snippets });
  const summary = h(
    'summary',
    null,
    h('span', { class: 'sl-closed' }, `Show ${plural(snippets.length, 'snippet')}`),
    h('span', { class: 'sl-opened', hidden: true }, `Hide ${plural(snippets.length, 'snippet')}`),
    badges(standingOf(snippets)),
    state !== 'tested' && state !== 'untested' && [' ', stateMark(state), ` ${STATE_NAMES[state]}`],
  );
  return h('details', { class: 'sl-group', id }, summary, h('p', null, 'They load only with JavaScript.'));
}

export function toggles(
  snippets: Snippet[],
  { site, ids, snippetFiles }: { site: Site; ids: Ids; snippetFiles?: SnippetFiles },
): Element {
  const elements = snippets.map((snippet) =>
    /^(?:exception|todo)$/.test(snippet.link.kind) ? remark(snippet, site) : toggle(snippet, site, ids),
  );
  const holder = snippetFiles && group(site, snippets, `${snippetAnchor(site, snippets[0])}.all`);
  if (holder) snippetFiles.add(holder, elements);
  return h('div', { class: 'sl-snippets' }, changeNotices(snippets, site), holder ?? elements);
}
