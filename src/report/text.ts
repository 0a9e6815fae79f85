import type { Problem } from '../problems/problem.ts';
import type { Proposal } from '../propose/propose.ts';
import type { Suggestion } from '../search/suggestion.ts';
import { comparePlaces, plural } from '../text/strings.ts';
import { fails, isNews } from './findings.ts';
import type { LinkReport, Report, Summary } from './report.ts';

/** A line for a terminal. The label is what gets colour. */
export interface Line {
  label?: 'ERROR' | 'WARNING' | 'info' | 'hint';
  text: string;
}

const WARNINGS_PER_RULE = 25;
/** An old suite has many such links, and they still resolve. */
const AMBIGUOUS_LINKS_SHOWN = 5;

function mostShown(rule: string): number {
  return rule === 'ambiguous-link' ? AMBIGUOUS_LINKS_SHOWN : WARNINGS_PER_RULE;
}

function placed({ file, line }: { file?: string; line?: number }, message: string): string {
  return `${file ? `${file}: ` : ''}${line ? `line ${line}: ` : ''}${message}`;
}

function suggestionLines(suggestions: Suggestion[]): Line[] {
  return suggestions.flatMap(({ link, safe, reason, target, excerpt, diff }, index) => [
    { text: `    ${index + 1}. ${link}${safe ? '  (safe)' : ''}` },
    { text: `       ${reason}; ${target.file}:${target.from}${excerpt && `: ${diff ?? excerpt}`}` },
  ]);
}

export function failureLines(link: LinkReport): Line[] {
  const error: Line = { label: fails(link) ? 'ERROR' : 'WARNING', text: placed(link, link.message!) };
  if (link.explanation === undefined) return [error];
  return [error, { text: `    ${link.explanation}` }, ...suggestionLines(link.suggestions ?? [])];
}

/** New problems and failing links, by file and line. Of a flood of one kind of warning, only the start is shown. */
export function findingLines(problems: Problem[], links: LinkReport[] = []): Line[] {
  const seen = new Map<string, number>();
  const shown: Problem[] = [];
  for (const problem of problems.filter(({ known }) => !known)) {
    const count = problem.severity === 'error' ? 0 : (seen.get(problem.rule) ?? 0) + 1;
    seen.set(problem.rule, count);
    if (count <= mostShown(problem.rule)) shown.push(problem);
  }
  const lines = [...shown, ...links.filter(isNews)]
    .sort(comparePlaces)
    .flatMap((finding): Line[] =>
      'severity' in finding
        ? [{ label: finding.severity === 'error' ? 'ERROR' : 'WARNING', text: placed(finding, `${finding.message}.`) }]
        : failureLines(finding),
    );
  for (const [rule, count] of seen) {
    if (count > mostShown(rule))
      lines.push({ label: 'WARNING', text: `and ${count - mostShown(rule)} more of the kind ${rule}.` });
  }
  return lines;
}

export function summaryLine({ links, broken, files, filesWithoutLinks }: Summary): Line {
  // The wording stays the same for any count, since scripts read it.
  return {
    label: 'info',
    text: `${links} smartlinks found and ${broken} broken in ${files} test files (${filesWithoutLinks} test files had no links).`,
  };
}

export function baselineLines({ mended, mendedWarnings = [], renamed = [], summary, problems }: Report): Line[] {
  if (!mended) return [];
  const lines = mended.map(({ file, link }): Line => ({
    label: 'info',
    text: `${file}: ${link} is in the baseline, but is mended or gone.`,
  }));
  for (const { from, to } of renamed)
    lines.push({ label: 'info', text: `the baseline's ${from} is taken as renamed to ${to}.` });
  if (mendedWarnings.length > 0)
    lines.push({
      label: 'info',
      text: `gone, but still in the baseline: ${plural(mendedWarnings.length, 'warning')}.`,
    });
  lines.push({
    label: 'info',
    text: `the baseline lets ${plural(summary.known, 'known failure')} pass; ${summary.failures} new.`,
  });
  const knownWarnings = problems.filter(({ known }) => known).length;
  if (knownWarnings > 0)
    lines.push({ label: 'info', text: `it also holds ${plural(knownWarnings, 'known warning')}.` });
  if (mended.length + mendedWarnings.length > 0)
    lines.push({ label: 'hint', text: '"smartlinks check --update-baseline" drops the mended entries.' });
  return lines;
}

function uncomparedIn({ problems }: Report): number {
  return problems.filter(({ rule }) => rule === 'no-earlier-version').length;
}

export function driftLines(report: Report, revision: string): string[] {
  const { drift: drifts = [] } = report;
  const lines = drifts.flatMap(({ kind, target, was, diff, tests }) => [
    `${target.file}:${target.from}: ${kind === 'changed' ? 'the words changed' : `links now land here, on another paragraph than before (then line ${was.from})`}`,
    `    ${diff}`,
    ...tests.map(({ file, line, snippetEnd }) => `    re-read ${file}:${line}-${snippetEnd}`),
    '',
  ]);
  const count = `${plural(drifts.length, 'linked paragraph')} changed since ${revision}.`;
  if (uncomparedIn(report) === 0) return [...lines, count];
  const doubt = `Changes since ${revision} are unknown in ${plural(uncomparedIn(report), 'linked document')}.`;
  return [...lines, ...(drifts.length > 0 ? [count] : []), doubt];
}

export function proposalItem({ file, line, end, suggestions }: Proposal): string[] {
  return [`${file}:${line}-${end}`, ...suggestionLines(suggestions).map(({ text }) => text)];
}

export function proposalLines(proposals: Proposal[]): string[] {
  const safe = proposals.filter(({ suggestions }) => suggestions[0].safe).length;
  const rest = 'The others only share words with their tests; "smartlinks propose --interactive" asks about each.';
  return [
    ...proposals.flatMap(proposalItem),
    `${plural(proposals.length, 'proposal')}, of which "smartlinks propose --fix" inserts the ${safe} safe.`,
    ...(proposals.length > safe ? [rest] : []),
  ];
}
