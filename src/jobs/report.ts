import { comparePlaces } from '../input/text.ts';
import { causeOfVerdict } from '../match/messages.ts';
import { targetOf, type Verdict } from '../match/verdict.ts';
import type { Repair } from '../repair/suggest.ts';
import type { LinkReport, Report } from '../report/report.ts';
import type { Link } from '../scan/link.ts';
import type { CheckOptions } from './options.ts';
import type { Project } from './project.ts';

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
