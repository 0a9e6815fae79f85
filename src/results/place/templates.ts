import { sum } from '../../collections.ts';
import { fitsTemplate } from '../../text/strings.ts';

/** A name or a description with holes, into which a run puts values. */
export interface Template<Value> {
  /** With a hole between each two. */
  parts: string[];
  value: Value;
}

export const fixedLength = (parts: string[]): number => sum(parts, ({ length }) => length);

/** Those templates that fit a text and leave the least of it to their holes. */
export function closestFits<Value>(templates: Template<Value>[], text: string): { values: Value[]; length: number } {
  const fitting = templates.filter(({ parts }) => fitsTemplate(text, parts));
  const length = fitting.reduce((most, { parts }) => Math.max(most, fixedLength(parts)), 0);
  const closest = fitting.filter(({ parts }) => fixedLength(parts) === length);
  return { values: [...new Set(closest.map(({ value }) => value))], length };
}
