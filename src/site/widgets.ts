import type { Element } from 'hast';
import { percent, type Ratio, type Standing } from '../coverage/coverage.ts';
import { OUTCOMES, type Outcome } from '../results/outcome.ts';
import { h, muted, spoken, type Child } from './hast.ts';
import type { ShownState } from './shown-state.ts';

export const STATE_NAMES: Record<ShownState, string> = {
  excused: 'excused',
  untested: 'no linked test',
  tested: 'tested',
  pending: 'has todo or skip',
  passing: 'passing',
  failing: 'failing',
  outdated: 'rule changed',
  unsure: 'unsure',
  unrun: 'not run',
  ignored: 'not counted',
};

export const OUTCOME_SIGNS: Record<Outcome, string> = { passed: '✓', failed: '✗', todo: '◐', skipped: '→' };

/** Each state has its own shape as well as its colour. */
export function stateMark(state: ShownState): Element {
  return h('span', { class: `sl-state sl-${state}`, role: 'img', ariaLabel: STATE_NAMES[state] });
}

export function legend(states: Iterable<ShownState>): Element {
  const used = new Set(states);
  const shown = (Object.keys(STATE_NAMES) as ShownState[]).filter((state) => used.has(state) && state !== 'ignored');
  const item = (state: ShownState): Element =>
    h('span', null, h('span', { class: `sl-state sl-${state}` }), STATE_NAMES[state]);
  return h('p', { class: 'sl-legend' }, shown.map(item));
}

/** Results where there are any, and else the marks in the tests' source. */
export function badges({ results, marks }: Standing): Child[] {
  const badge = (kind: Outcome, text: string): Child => [' ', h('span', { class: `sl-badge sl-is-${kind}` }, text)];
  const outcomes = OUTCOMES.filter((outcome) => results[outcome] > 0);
  if (outcomes.length > 0)
    return outcomes.map((outcome) => badge(outcome, `${OUTCOME_SIGNS[outcome]} ${results[outcome]} ${outcome}`));
  return [
    marks.todo > 0 && badge('todo', `${marks.todo} todo`),
    marks.skip > 0 && badge('skipped', `${marks.skip} skip`),
  ];
}

export function coverageBar(ratio: Ratio): Element {
  if (ratio.total === 0) return muted('–', spoken('nothing to cover'));
  const bar = h('span', { class: 'sl-bar', ariaHidden: 'true' }, h('span', { style: `width:${percent(ratio)}%` }));
  return h(
    'span',
    { class: 'sl-ratio' },
    bar,
    h('b', null, `${Math.floor(percent(ratio))}%`),
    ' ',
    muted(`${ratio.tested}/${ratio.total}`),
  );
}

/** A region that may scroll sideways, and so must be reachable by keyboard. */
export function scrolling(...children: Child[]): Element {
  return h('div', { class: 'sl-scroll', tabIndex: 0 }, children);
}
