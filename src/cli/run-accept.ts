import { sum } from '../collections.ts';
import { accept, type AcceptReport, type RuleToAccept } from '../jobs/accept.ts';
import { findingLines, type Line } from '../report/text.ts';
import { plural, shorten } from '../text/strings.ts';
import type { Invocation } from './command-shape.ts';
import { exitStatus } from './status.ts';

const LONGEST_DIFF = 300;

const info = (text: string): Line => ({ label: 'info', text });

function countOf(rules: RuleToAccept[], noun: string): string {
  const links = sum(rules, ({ tests }) => tests.length);
  return `${plural(rules.length, noun)} for ${plural(links, 'link')}`;
}

function changeLines({ accepted }: AcceptReport): Line[] {
  return accepted.flatMap(({ target, diff }) =>
    diff === undefined ? [] : info(`${target.file}: line ${target.from}: ${shorten(diff, LONGEST_DIFF)}`),
  );
}

function closingLines({ file, accepted, remaining, broken, dropped }: AcceptReport): Line[] {
  const changed = accepted.filter(({ diff }) => diff !== undefined);
  const added = accepted.filter(({ diff }) => diff === undefined);
  const lines: Line[] = [];
  if (changed.length > 0) lines.push(info(`${file}: accepted ${countOf(changed, 'changed rule')}.`));
  if (added.length > 0) lines.push(info(`${file}: recorded ${countOf(added, 'rule')}.`));
  if (dropped > 0) lines.push(info(`${file}: dropped ${plural(dropped, 'link')} that no test has any more.`));
  if (accepted.length === 0) lines.push(info(remaining > 0 ? 'nothing was accepted.' : 'there is nothing to accept.'));
  if (remaining > 0) lines.push(info(`yet to be accepted: ${plural(remaining, 'link')}.`));
  if (broken > 0) {
    const text = `not accepted: ${plural(broken, 'broken link')}, which "smartlinks check" lists.`;
    lines.push({ label: 'WARNING', text });
  }
  return lines;
}

export async function runAccept({ operands, settings, terminal }: Invocation): Promise<number> {
  const choose = settings.interactive ? (await import('./review.ts')).reviewer(terminal) : undefined;
  const report = await accept(operands, { ...settings, choose });
  const { problems } = report;
  if (problems.length > 0) {
    const refusal: Line = { label: 'ERROR', text: 'nothing is accepted while a file cannot be read.' };
    terminal.tell([...findingLines(problems), refusal]);
  } else {
    terminal.tell([...(choose ? [] : changeLines(report)), ...closingLines(report)]);
  }
  return exitStatus(problems, false);
}
