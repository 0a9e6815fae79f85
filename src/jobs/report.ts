import { causeOfVerdict } from '../match/messages.ts';
import { targetOf, type Verdict } from '../match/verdict.ts';
import { warning, type Problem } from '../problems/problem.ts';
import type { Library } from '../project/find-specs.ts';
import type { CheckOptions } from '../project/options.ts';
import type { Snapshot } from '../project/project.ts';
import type { Repairs } from '../repair/index.ts';
import type { Repair } from '../repair/suggest.ts';
import type { LinkReport, Report, Summary } from '../report/report.ts';
import type { RequirementReport } from '../report/requirements.ts';
import { keyphrasesOf, type TestFile } from '../syntax/link.ts';
import { comparePlaces } from '../text/strings.ts';

function isFailure({ match }: Verdict, strict = false): boolean {
  return match === undefined || (strict && match === 'tolerant');
}

export async function findRepairs(snapshot: Snapshot, options: CheckOptions): Promise<Repairs> {
  const failing = snapshot.verdicts.filter((verdict) => isFailure(verdict, options.strict));
  return (await import('../repair/index.ts')).suggestRepairs(failing, snapshot, options);
}

/** Where a missing spec belongs. */
function specFolderOf({ roots }: Library): string {
  return roots.find(({ only }) => only === undefined)?.folder ?? roots[0]?.folder ?? '.duvet/specifications';
}

export function linkReport(verdict: Verdict, strict?: boolean, repair?: Repair, folder?: string): LinkReport {
  const { link, status, match = null, place } = verdict;
  const { file, line, snippetEnd, text, kind, document, section, live } = link;
  const keyphrases = keyphrasesOf(link);
  const target = place ? targetOf(place) : null;
  const report: LinkReport = {
    file,
    line,
    snippetEnd,
    text,
    kind,
    document,
    section,
    keyphrases,
    status,
    match,
    target,
    live,
  };
  if (link.byAnchor) report.anchor = section!;
  if (kind !== 'test') Object.assign(report, { reason: link.reason, issue: link.issue });
  if (isFailure(verdict, strict)) report.message = causeOfVerdict(verdict, { folder });
  return repair ? { ...report, explanation: repair.explanation, suggestions: repair.suggestions } : report;
}

export function addLaterFits({ links }: Report, { verdicts, matcher }: Snapshot): void {
  verdicts.forEach((verdict, index) => {
    const later = matcher.laterFits(verdict);
    if (later.length > 0) links[index].alsoFits = later.map(targetOf);
  });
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
  { tests, verdicts, problems, library, workspace }: Snapshot,
  options: CheckOptions,
  more: Problem[],
  repairs?: Repairs,
  requirements?: RequirementReport[],
): Promise<Report> {
  const links = verdicts.map((verdict) =>
    linkReport(verdict, options.strict, repairs?.byLink.get(verdict.link), specFolderOf(library)),
  );
  const inexact = verdicts
    .filter(({ link, match }) => link.isQuote && match === 'tolerant' && !options.strict)
    .map((verdict) =>
      warning('inexact-quote', causeOfVerdict(verdict).replace(/\.$/, ''), verdict.link.file, verdict.link.line),
    );
  const report: Report = {
    version: 1,
    summary: summaryOf(tests, links),
    links,
    files: tests.map((test) => ({ file: test.file, links: test.links.length })),
    problems: [...problems, ...inexact, ...more, ...(repairs?.problems ?? [])].sort(comparePlaces),
    ...(requirements && { requirements }),
  };
  if (options.baseline !== undefined)
    await (await import('./baseline.ts')).applyBaseline(report, options.baseline, options, workspace);
  return report;
}
