import { comparePlaces } from '../input/text.ts';
import { causeOfVerdict } from '../match/messages.ts';
import { targetOf, type Verdict } from '../match/verdict.ts';
import type { Repair } from '../repair/suggest.ts';
import type { LinkReport, Report, Summary } from '../report/report.ts';
import { splitKeyphrases } from '../scan/address.ts';
import type { Link } from '../scan/link.ts';
import type { CheckOptions } from './options.ts';
import type { Inputs, Project } from './project.ts';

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

/** It has no target. */
export function briefLinkReport(verdict: Verdict, strict?: boolean): LinkReport {
  const { link, status, match = null } = verdict;
  const { file, line, snippetEnd, text, document, section, pattern, live } = link;
  const report: LinkReport = {
    file,
    line,
    snippetEnd,
    text,
    document,
    section,
    keyphrases: splitKeyphrases(pattern),
    status,
    match,
    target: null,
    live,
  };
  if (isFailure(verdict, strict)) report.message = causeOfVerdict(verdict);
  return report;
}

export function linkReport(verdict: Verdict, strict?: boolean, repair?: Repair): LinkReport {
  const report = briefLinkReport(verdict, strict);
  if (verdict.place) report.target = targetOf(verdict.place);
  return repair ? { ...report, ...repair } : report;
}

function summaryOf({ tests, links }: Inputs, listed: LinkReport[]): Summary {
  const count = (passes: (link: LinkReport) => boolean): number => listed.filter(passes).length;
  const broken = count(({ status }) => status !== 'ok');
  return {
    files: tests.length,
    links: links.length,
    resolved: links.length - broken,
    broken,
    tolerant: count(({ match }) => match === 'tolerant'),
    filesWithoutLinks: tests.filter((test) => test.links.length === 0).length,
    failures: count(({ message }) => message !== undefined),
    known: 0,
  };
}

export function reportOn(project: Project, options: CheckOptions, repairs?: Map<Link, Repair>): Promise<Report> {
  const links = project.verdicts.map((verdict) => linkReport(verdict, options.strict, repairs?.get(verdict.link)));
  return reportWith(links, project, options);
}

export async function reportWith(links: LinkReport[], inputs: Inputs, options: CheckOptions): Promise<Report> {
  const { tests, problems } = inputs;
  const report: Report = {
    version: 1,
    summary: summaryOf(inputs, links),
    links,
    files: tests.map((test) => ({ file: test.file, links: test.links.length })),
    problems: problems.sort(comparePlaces),
  };
  if (options.baseline !== undefined)
    (await import('./baseline.ts')).applyBaseline(report, options.baseline, options.updateBaseline ?? false);
  return report;
}
