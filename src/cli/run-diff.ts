import { diffMarkdown } from '../diff/markdown.ts';
import { diffLines } from '../diff/text.ts';
import { diff } from '../jobs/diff.ts';
import { findingLines } from '../report/text.ts';
import { printableJson } from '../text/printable.ts';
import type { Invocation } from './command-shape.ts';
import { exitStatus } from './status.ts';

export async function runDiff({ operands: [range, ...tests], settings, terminal }: Invocation): Promise<number> {
  const report = await diff(range, tests.length > 0 ? { ...settings, tests } : settings);
  const format: string = settings.format ?? 'text';
  if (format === 'json') terminal.write(printableJson(report));
  else if (format === 'markdown') terminal.write(diffMarkdown(report));
  else terminal.print(diffLines(report));
  // The report itself may have gone to a file.
  if (format !== 'text') terminal.tell(findingLines(report.problems));
  return exitStatus(report.problems);
}
