import { causeOfVerdict } from '../match/messages.ts';
import { targetOf, type Verdict } from '../match/verdict.ts';
import type { Problem } from '../problems/problem.ts';
import type { CheckOptions } from '../project/options.ts';
import type { Snapshot } from '../project/project.ts';
import type { Repairs } from '../repair/index.ts';
import type { Repair } from '../repair/suggest.ts';
import type { LinkReport, Report, Summary } from '../report/report.ts';
import type { TestFile } from '../syntax/link.ts';
import { splitKeyphrases } from '../syntax/smartlink/address.ts';
import { comparePlaces } from '../text/strings.ts';

function isFailure({ match }: Verdict, strict = false): boolean {
  return match === undefined || (strict && match === 'tolerant');
}

export async function findRepairs(snapshot: Snapshot, options: CheckOptions): Promise<Repairs> {
  const failing = snapshot.verdicts.filter((verdict) => isFailure(verdict, options.strict));
  return (await import('../repair/index.ts')).suggestRepairs(failing, snapshot, options);
}

export function linkReport(verdict: Verdict, strict?: boolean, repair?: Repair): LinkReport {
  const { link, status, match = null, place } = verdict;
  const { file, line, snippetEnd, text, document, section, pattern, live } = link;
  const keyphrases = splitKeyphrases(pattern);
  const target = place ? targetOf(place) : null;
  const report: LinkReport = {
    file,
    line,
    snippetEnd,
    text,
    document,
    section,
    keyphrases,
    status,
    match,
    target,
    live,
  };
  if (isFailure(verdict, strict)) report.message = causeOfVerdict(verdict);
  return repair ? { ...report, explanation: repair.explanation, suggestions: repair.suggestions } : report;
}

function summaryOf(tests: TestFile[], links: LinkReport[]): Summary {
  const count = (passes: (link: LinkReport) => boolean): number => links.filter(passes).length;
  return {
    files: tests.length,
    links: links.length,
    resolved: count(({ status }) => status === 'ok'),
    broken: count(({ status }) => status !== 'ok'),
    tolerant: count(({ match }) => match === 'tolerant'),
    filesWithoutLinks: tests.filter((test) => test.links.length === 0).length,
    failures: count(({ message }) => message !== undefined),
    known: 0,
  };
}

/** `more` are the job's own problems, beside those of the snapshot. */
export async function reportOn(
  { tests, verdicts, problems }: Snapshot,
  options: CheckOptions,
  more: Problem[],
  repairs?: Repairs,
): Promise<Report> {
  const links = verdicts.map((verdict) => linkReport(verdict, options.strict, repairs?.byLink.get(verdict.link)));
  const report: Report = {
    version: 1,
    summary: summaryOf(tests, links),
    links,
    files: tests.map((test) => ({ file: test.file, links: test.links.length })),
    problems: [...problems, ...more, ...(repairs?.problems ?? [])].sort(comparePlaces),
  };
  if (options.baseline !== undefined)
    await (await import('./baseline.ts')).applyBaseline(report, options.baseline, options.updateBaseline ?? false);
  return report;
}
