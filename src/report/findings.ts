import type { Problem } from '../problems/problem.ts';
import { comparePlaces } from '../text/strings.ts';
import type { LinkReport, Report } from './report.ts';

export function ruleOf({ status }: LinkReport): string {
  return status === 'ok' ? 'tolerant-match' : status;
}

export function fails(link: LinkReport): boolean {
  return link.message !== undefined && !link.known;
}

export function messageOf({ message = '', suggestions }: LinkReport): string {
  const [first] = suggestions ?? [];
  if (!first) return message;
  return `${message} Did you mean ${first.link}?${first.diff ? ` There ${first.reason}: ${first.diff}` : ''}`;
}

export interface Finding extends Problem {
  /** What it is about, in words that stay the same when lines move. */
  subject?: string;
}

/** The requirements that `require` fails, less those that the baseline knows. */
export function gapsIn({ requirements = [] }: Report): Finding[] {
  return requirements
    .filter(({ gap, known }) => gap && !known)
    .map(({ level, text, target }) => ({
      severity: 'error',
      rule: 'untested-requirement',
      message: `this ${level} is neither tested nor excused: ${text.replace(/[.:;,]$/, '')}`,
      file: target.file,
      line: target.from,
      subject: text,
    }));
}

/** All that a report has to say, in one shape, for the formats that CI systems read. */
export function findingsOf(report: Report): Finding[] {
  const { links, problems, drift = [] } = report;
  const failures = links.filter(fails).map((link): Finding => ({
    subject: link.text,
    severity: 'error',
    rule: ruleOf(link),
    message: messageOf(link),
    file: link.file,
    line: link.line,
  }));
  const drifted = drift.flatMap(({ kind, target, diff, tests }) =>
    tests.map(({ file, line }): Finding => {
      const message = `${kind === 'moved' ? 'the link now lands on another paragraph' : 'the linked paragraph changed'}, ${target.file}:${target.from}: ${diff}`;
      return { severity: 'warning', rule: `paragraph-${kind}`, message, file, line, subject: diff };
    }),
  );
  return [...failures, ...gapsIn(report), ...drifted, ...problems].sort(comparePlaces);
}
