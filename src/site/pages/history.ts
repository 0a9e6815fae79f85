import { percent } from '../../coverage/coverage.ts';
import type { Day } from '../../history/history.ts';
import { h, muted, type Child } from '../hast.ts';
import { scrolling } from '../widgets.ts';

/** The drawing's own units, in each direction. The page stretches it. */
const SIZE = 1000;
/** A scale starts and ends at a multiple of this, so that a small change does not fill the drawing. */
const SCALE_STEP = 5;
const DAYS_IN_TABLE = 60;

interface Series {
  title: string;
  unit: string;
  figureOf: (day: Day) => number | undefined;
  isFault?: boolean;
}

interface Point {
  date: string;
  value: number;
  /** Whether the build before it had no such figure. */
  isAfterGap: boolean;
}

const SERIES: Series[] = [
  { title: 'Sections tested', unit: '%', figureOf: ({ sections }) => percent(sections) },
  { title: 'Paragraphs tested', unit: '%', figureOf: ({ paragraphs }) => percent(paragraphs) },
  { title: 'Broken links', unit: '', figureOf: ({ broken }) => broken, isFault: true },
  { title: 'Failed tests', unit: '', figureOf: ({ results }) => results?.failed, isFault: true },
];

function pointsOf(days: Day[], { figureOf }: Series): Point[] {
  return days.flatMap((day, index) => {
    const value = figureOf(day);
    const isAfterGap = index > 0 && figureOf(days[index - 1]) === undefined;
    return value === undefined ? [] : { date: day.date, value, isAfterGap };
  });
}

function scaleOf(points: Point[]): { low: number; high: number } {
  const values = points.map(({ value }) => value);
  const high = Math.max(Math.ceil(Math.max(...values) / SCALE_STEP), 1) * SCALE_STEP;
  const low = Math.floor(Math.min(...values) / SCALE_STEP) * SCALE_STEP;
  return { low: Math.min(low, high - SCALE_STEP), high };
}

/** The days are spaced by their dates. A single day stands at the right end. */
function drawing(points: Point[], low: number, high: number, label: string): Child {
  const start = Date.parse(points[0].date);
  const span = Date.parse(points[points.length - 1].date) - start;
  const places = points.map(({ date, value }) => {
    const x = span === 0 ? 1 : (Date.parse(date) - start) / span;
    const y = (high - value) / (high - low);
    return `${Math.round(x * SIZE)},${Math.round(y * SIZE)}`;
  });
  const steps = places.map((place, index) => (index === 0 || points[index].isAfterGap ? `M${place}` : `L${place}`));
  // A dot ends each stretch, so that one of a single day is seen.
  const ends = places.filter((_, index) => points.at(index + 1)?.isAfterGap ?? true);
  return h(
    'svg',
    { viewBox: `0 0 ${SIZE} ${SIZE}`, preserveAspectRatio: 'none', role: 'img', ariaLabel: label },
    h('path', { d: steps.join('') }),
    h('path', { class: 'sl-latest', d: ends.map((place) => `M${place}h0`).join('') }),
  );
}

function chart(days: Day[], series: Series): Child {
  const { title, unit, isFault } = series;
  const points = pointsOf(days, series);
  const [first, last] = [points[0], points[points.length - 1]];
  const { low, high } = scaleOf(points);
  const label = `${title}: ${first.value}${unit} on ${first.date}, and ${last.value}${unit} on ${last.date}`;
  const ends = (className: string, texts: string[]): Child =>
    h(
      'div',
      { class: className, ariaHidden: 'true' },
      texts.map((text) => h('span', null, text)),
    );
  const start = first.value !== last.value && muted(` from ${first.value}${unit}`);
  const age = last.date !== days[days.length - 1].date && muted(` on ${last.date}`);
  return h(
    'figure',
    { class: isFault ? 'sl-chart sl-of-faults' : 'sl-chart' },
    h('figcaption', null, `${title} `, h('b', null, `${last.value}${unit}`), age, start),
    ends('sl-scale', [`${high}${unit}`, `${low}${unit}`]),
    drawing(points, low, high, label),
    ends('sl-dates', [first === last ? '' : first.date, last.date]),
  );
}

function table(days: Day[], shown: Series[]): Child {
  const columns = ['Day', ...shown.map(({ title }) => title)].map((title) => h('th', { scope: 'col' }, title));
  const cell = (day: Day, { figureOf, unit }: Series): Child => h('td', null, `${figureOf(day) ?? '–'}${unit}`);
  const rows = days.toReversed().map((day) => {
    const cells = shown.map((series) => cell(day, series));
    return h('tr', null, h('th', { scope: 'row', class: 'sl-unbroken' }, day.date), cells);
  });
  return scrolling(h('table', null, h('thead', null, h('tr', null, columns)), h('tbody', null, rows)));
}

/** For the overview. `days` has the oldest first. */
export function historyCharts(days: Day[] = []): Child {
  if (days.length === 0) return undefined;
  const shown = SERIES.filter((series) => pointsOf(days, series).length > 0);
  const charts = shown.map((series) => chart(days, series));
  return [
    h('h2', { id: 'history' }, 'Coverage over time'),
    h('div', { class: 'sl-charts' }, charts),
    h('details', null, h('summary', null, 'The latest days as a table'), table(days.slice(-DAYS_IN_TABLE), shown)),
  ];
}
