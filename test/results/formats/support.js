import { parseResults } from '../../../src/results/formats/index.ts';
import { lines } from '../../support/documents.js';

export const read = (...text) => parseResults(lines(...text));

/** Points in short, such as `passed a, failed b(failed c)`. */
export function sketch(points) {
  const one = ({ outcome, description, subtests }) =>
    `${outcome} ${description}${subtests ? `(${sketch(subtests)})` : ''}`;
  return points.map(one).join(', ');
}
