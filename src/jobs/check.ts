import { InputError } from '../input/problem.ts';
import { Matcher } from '../match/match.ts';
import type { LinkReport, Report } from '../report/report.ts';
import type { CheckOptions } from './options.ts';
import { openInputs, openProject } from './project.ts';
import { briefLinkReport, findRepairs, linkReport, reportOn, reportWith } from './report.ts';

function requireBaseline({ updateBaseline, baseline }: CheckOptions): void {
  if (updateBaseline && baseline === undefined) throw new InputError('--update-baseline needs --baseline FILE');
}

/**
 * `check` without coverage, drift or suggestions. It needs none of their code, and only one document at a time.
 * A brief report only counts the links that match exactly, and says neither where the others land nor where a
 * file's last snippet ends. That spares counting most lines.
 */
export async function checkLinks(options: CheckOptions, isBrief = false): Promise<Report> {
  requireBaseline(options);
  const inputs = await openInputs(options, { detail: isBrief ? 'links' : 'snippets' });
  const { links, library, problems } = inputs;
  const reports = new Array<LinkReport>(links.length);
  await library.visitNamed(links, problems, (indexes, documents) => {
    const matcher = new Matcher(documents);
    indexes.forEach((index) => {
      const verdict = matcher.verdictOn(links[index]);
      if (!isBrief) reports[index] = linkReport(verdict, options.strict);
      else if (verdict.match !== 'exact') reports[index] = briefLinkReport(verdict, options.strict);
    });
  });
  return reportWith(reports.filter(Boolean), inputs, options);
}

/** `check`, for a caller that takes coverage where it can be had, without failing on documents that no link names. */
export async function checkWith(options: CheckOptions, coverageIfPossible: boolean): Promise<Report> {
  const measures = Boolean(options.coverage) || coverageIfPossible;
  if (!measures && !options.suggest && options.since === undefined) return checkLinks(options);
  requireBaseline(options);
  const project = await openProject(options, {
    detail: measures ? 'text' : 'snippets',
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
