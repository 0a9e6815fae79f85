import { show } from '../jobs/show.ts';
import { ruleLines } from '../report/shown.ts';
import { findingLines } from '../report/text.ts';
import { printableJson } from '../text/printable.ts';
import type { Invocation } from './command-shape.ts';
import { exitStatus } from './status.ts';

export async function runShow({ operands: [subject], settings, terminal }: Invocation): Promise<number> {
  const shown = await show(subject, settings);
  const { rules, why, problems } = shown;
  if (settings.format === 'json') terminal.write(printableJson(shown));
  else terminal.print(rules.flatMap((rule, index) => [...(index > 0 ? [''] : []), ...ruleLines(rule)]));
  terminal.tell(findingLines(problems));
  if (why) terminal.tell([{ label: 'ERROR', text: `${subject} ${why}.` }]);
  return exitStatus(problems, rules.length === 0);
}
