import type { ProblemId } from '../problems/ids.ts';
import { withLevels } from '../problems/levels.ts';
import type { Problem } from '../problems/problem.ts';
import { wordingOf } from '../requirements/statements.ts';
import { comparePlaces } from '../text/strings.ts';
import type { LinkReport, Report } from './report.ts';
import type { RequirementReport } from './requirements.ts';
import { shortfallOf } from './shortfall.ts';

export function ruleOf({ status, changed }: Pick<LinkReport, 'status' | 'changed'>): ProblemId {
  if (changed) return 'rule-changed';
  return status === 'ok' ? 'tolerant-match' : status;
}

/** Whether a link has a fault to tell of: one that is not known, nor turned off. */
export function isNews({ message, known, level }: LinkReport): boolean {
  return message !== undefined && !known && level !== 'off';
}

export function fails(link: LinkReport): boolean {
  return isNews(link) && link.level !== 'warn';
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

function linkFindings({ links }: Report): Finding[] {
  return links.filter(isNews).map((link) => ({
    subject: link.text,
    severity: fails(link) ? 'error' : 'warning',
    rule: ruleOf(link),
    message: messageOf(link),
    file: link.file,
    line: link.line,
  }));
}

function gapFinding(gap: RequirementReport): Finding {
  const { level, state, text, target } = gap;
  const isUntested = state === 'untested';
  const fault = isUntested ? 'is neither tested nor excused' : `is not passing (${shortfallOf(gap)})`;
  return {
    severity: 'error',
    rule: isUntested ? 'untested-requirement' : 'unproven-requirement',
    message: `this ${level} ${fault}: ${wordingOf(gap).replace(/[.:;,]$/, '')}`,
    file: target.file,
    line: target.from,
    subject: text,
  };
}

/** The requirements that `require` fails, less those that the baseline knows. */
export function gapsIn({ requirements = [], levels }: Report): Finding[] {
  const gaps = requirements.filter(({ gap, known }) => gap && !known).map(gapFinding);
  return withLevels(gaps, levels);
}

export function driftFindings({ drift = [], levels }: Report): Finding[] {
  const findings = drift.flatMap(({ kind, target, diff, tests }) => {
    const what = kind === 'moved' ? 'the link now lands on another paragraph' : 'the linked paragraph changed';
    const message = `${what}, ${target.file}:${target.from}: ${diff}`;
    return tests.map(({ file, line }): Finding => {
      return { severity: 'warning', rule: `paragraph-${kind}`, message, file, line, subject: diff };
    });
  });
  return withLevels(findings, levels);
}

/** What a report has to say beside its links, less what the baseline knows. */
export function findingsBesideLinks(report: Report): Finding[] {
  return [...gapsIn(report), ...driftFindings(report), ...report.problems.filter(({ known }) => !known)];
}

/** All that a report has to say, in one shape. The exit status and the formats for CI come from this. */
export function findingsOf(report: Report): Finding[] {
  return [...linkFindings(report), ...findingsBesideLinks(report)].sort(comparePlaces);
}
