import { InputError } from '../../problems/problem.ts';
import { Budget } from '../budget.ts';
import type { ResultFormat, Run } from '../outcome.ts';
import { cargo } from './cargo.ts';
import { goJson } from './go.ts';
import { jestJson } from './jest.ts';
import { junit } from './junit.ts';
import { prove } from './prove.ts';
import { smoke } from './smoke.ts';
import { tap } from './tap.ts';

/** The first that claims a text reads it. */
const RESULT_FORMATS: ResultFormat[] = [junit, goJson, jestJson, smoke, prove, cargo, tap];

/** Undefined for a text in no known format. */
export function parseResults(text: string, budget = new Budget()): Run[] | undefined {
  const format = RESULT_FORMATS.find(({ claims }) => claims(text));
  if (format) budget.spend(format.unit, text);
  return format?.parse(text);
}

export function unknownFormat(): InputError {
  return new InputError(`its format is unknown; these are read: ${RESULT_FORMATS.map(({ name }) => name).join(', ')}`);
}
