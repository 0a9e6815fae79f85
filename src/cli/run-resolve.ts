import { locate } from '../jobs/locate.ts';
import type { Settings } from '../options/settings.ts';
import { isError } from '../problems/problem.ts';
import { findingLines } from '../report/text.ts';
import { exitStatus } from './status.ts';
import type { Terminal } from './terminal.ts';

export async function runResolve(reference: string, settings: Settings, terminal: Terminal): Promise<number> {
  const { location, problems } = await locate(reference, settings);
  terminal.tell(findingLines(problems.filter(isError)));
  if (!location) {
    terminal.tell([{ label: 'ERROR', text: `${reference} names no place in the specs.` }]);
  } else {
    terminal.print([
      location.url,
      ...location.tests.map(({ file, line, snippetEnd }) => `${file}:${line}-${snippetEnd}`),
      ...(location.likely ?? []).map(({ file, line, end }) => `likely: ${file}:${line}-${end}`),
    ]);
    if (location.tests.length === 0) terminal.tell([{ label: 'info', text: 'no test covers it.' }]);
  }
  return exitStatus(problems, !location);
}
