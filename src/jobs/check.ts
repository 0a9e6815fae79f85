import { InputError } from '../input/problem.ts';
import { comparePlaces } from '../input/text.ts';
import { causeOfVerdict } from '../match/messages.ts';
import { targetOf, type Verdict } from '../match/verdict.ts';
import type { Repair } from '../repair/suggest.ts';
import type { LinkReport, Report } from '../report/report.ts';
import type { Link } from '../scan/link.ts';
import type { CheckOptions } from './options.ts';
import { openProject, type Project } from './project.ts';

function isFailure({ match }: Verdict, strict = false): boolean {
  return match === undefined || (strict && match === 'tolerant');
}

export async function findRepairs(
  { verdicts, matcher, library }: Project,
  strict?: boolean,
): Promise<Map<Link, Repair>> {
  const { suggestRepairs } = await import('../repair/suggest.ts');
  return suggestRepairs(
    verdicts.filter((verdict) => isFailure(verdict, strict)),
    matcher,
    library.folder,
  );
}

function linkReport(verdict: Verdict, strict: boolean | undefined, repair: Repair | undefined): LinkReport {
  const { link, status, match = null, place } = verdict;
  const { file, line, snippetEnd, text, document, section, keyphrases, live } = link;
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
  return repair ? { ...report, ...repair } : report;
}

export async function reportOn(project: Project, options: CheckOptions, repairs?: Map<Link, Repair>): Promise<Report> {
  const { tests, verdicts, problems } = project;
  const links = verdicts.map((verdict) => linkReport(verdict, options.strict, repairs?.get(verdict.link)));
  const count = (passes: (link: LinkReport) => boolean): number => links.filter(passes).length;
  const report: Report = {
    version: 1,
    summary: {
      files: tests.length,
      links: links.length,
      resolved: count(({ status }) => status === 'ok'),
      broken: count(({ status }) => status !== 'ok'),
      tolerant: count(({ match }) => match === 'tolerant'),
      filesWithoutLinks: tests.filter((test) => test.links.length === 0).length,
      failures: count(({ message }) => message !== undefined),
      known: 0,
    },
    links,
    files: tests.map((test) => ({ file: test.file, links: test.links.length })),
    problems: problems.sort(comparePlaces),
  };
  if (options.baseline !== undefined)
    (await import('./baseline.ts')).applyBaseline(report, options.baseline, options.updateBaseline ?? false);
  return report;
}

/** `check`, for a caller that takes coverage where it can be had, without failing on documents that no link names. */
export async function checkWith(options: CheckOptions, coverageIfPossible: boolean): Promise<Report> {
  if (options.updateBaseline && options.baseline === undefined)
    throw new InputError('--update-baseline needs --baseline FILE');
  const measures = Boolean(options.coverage) || coverageIfPossible;
  const project = await openProject(options, {
    text: measures,
    allDocuments: options.coverage || ((options.suggest || measures) && 'quietly'),
  });
  const coverage = measures ? (await (await import('./measure.ts')).measure(project, options)).coverage : undefined;
  const drift =
    options.since === undefined
      ? undefined
      : await (await import('../repair/drift.ts')).findDrift(project.library.folder, options.since, project.verdicts);
  const report = await reportOn(
    project,
    options,
    options.suggest ? await findRepairs(project, options.strict) : undefined,
  );
  if (coverage) report.coverage = (await import('../report/coverage.ts')).coverageReport(coverage);
  if (drift) report.drift = drift;
  return report;
}

/** Resolves every link in the tests. It writes no file, unless `updateBaseline` is set. */
export function check(options: CheckOptions = {}): Promise<Report> {
  return checkWith(options, false);
}
