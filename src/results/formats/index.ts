import { Budget } from '../budget.ts';
import type { ResultFormat, Run } from '../run.ts';
import { cargo } from './cargo.ts';
import { goJson } from './go.ts';
import { jestJson } from './jest.ts';
import { junit } from './junit.ts';
import { prove } from './prove.ts';
import { smoke } from './smoke.ts';
import { tap } from './tap.ts';
import { trx } from './trx.ts';

const RESULT_FORMATS: ResultFormat[] = [junit, trx, goJson, jestJson, smoke, prove, cargo, tap];

export const UNKNOWN_FORMAT = `its format is unknown; these are read: ${RESULT_FORMATS.map(({ name }) => name).join(', ')}`;

/** Results may quote any other format in a failure, so the one whose sign comes first reads them. */
function formatOf(text: string): ResultFormat | undefined {
  const signs = RESULT_FORMATS.map((format) => ({ format, offset: format.signAt(text) }));
  const found = signs.filter(({ offset }) => offset >= 0);
  return found.toSorted((a, b) => a.offset - b.offset).at(0)?.format;
}

/** Undefined for a text in no known format. */
export function parseResults(text: string, budget = new Budget()): Run[] | undefined {
  const format = formatOf(text);
  if (!format) return undefined;
  budget.spend(format.unit, text);
  return format.parse(text);
}
