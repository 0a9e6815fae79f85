import type { Element } from 'hast';
import { percent } from '../coverage/coverage.ts';
import { hasFailed } from '../results/outcome.ts';
import { h, type Child } from './hast.ts';
import { SVG_BANNER } from './output/ownership.ts';
import { htmlOf } from './serialize.ts';
import type { Site } from './site.ts';

const LABEL = 'spec tested';
const CHARACTER_WIDTH = 6.8;

/** A badge for a README. It is never green, since a share of sections is no verdict, and it is red while a test fails. */
export function coverageBadge({ coverage, results }: Site): Uint8Array {
  const isFailing =
    [...(results?.byFile.values() ?? [])].some(hasFailed) || results?.unmatched.some(({ failed }) => failed);
  const value = `${Math.floor(percent(coverage.sections))}%${isFailing ? ', failing' : ''}`;
  const [left, right] = [LABEL, value].map(({ length }) => Math.round(length * CHARACTER_WIDTH + 14));
  const shape = (tag: string, attributes: Record<string, string | number>, ...content: Child[]): Element =>
    h(tag, attributes, content);
  const svg = shape(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      width: left + right,
      height: 20,
      role: 'img',
      ariaLabel: `${LABEL}: ${value}`,
    },
    shape('rect', { width: left + right, height: 20, rx: 3, fill: '#555' }),
    shape('rect', { x: left, width: right, height: 20, rx: 3, fill: isFailing ? '#b8202b' : '#1a56c4' }),
    shape(
      'g',
      { fill: '#fff', fontFamily: 'Verdana,DejaVu Sans,sans-serif', fontSize: 11, textAnchor: 'middle' },
      shape('text', { x: left / 2, y: 14 }, LABEL),
      shape('text', { x: left + right / 2, y: 14 }, value),
    ),
  );
  return Buffer.concat([Buffer.from(SVG_BANNER), Buffer.from(htmlOf(svg))]);
}
