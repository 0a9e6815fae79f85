import { InputError } from '../input/problem.ts';
import type { Report } from '../report/report.ts';
import type { CheckOptions } from './options.ts';
import { openProject } from './project.ts';
import { findRepairs, reportOn } from './report.ts';

function requireBaseline({ updateBaseline, baseline }: CheckOptions): void {
  if (updateBaseline && baseline === undefined) throw new InputError('--update-baseline needs --baseline FILE');
}

/** `check` without coverage, drift or suggestions, and so without their code. */
export async function checkLinks(options: CheckOptions): Promise<Report> {
  requireBaseline(options);
  return reportOn(await openProject(options, { text: false, allDocuments: false }), options);
}

/** `check`, for a caller that takes coverage where it can be had, without failing on documents that no link names. */
export async function checkWith(options: CheckOptions, coverageIfPossible: boolean): Promise<Report> {
  requireBaseline(options);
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
