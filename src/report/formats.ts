import { ownVersion } from '../workspace/package.ts';
import { githubAnnotations } from './github.ts';
import { junitXml } from './junit.ts';
import type { Report } from './report.ts';
import { sarifLog } from './sarif.ts';

const FORMATTERS = {
  json: (report: Report): string => `${JSON.stringify(report)}\n`,
  github: githubAnnotations,
  sarif: (report: Report): string => sarifLog(report, ownVersion()),
  junit: junitXml,
};

export type ReportFormat = keyof typeof FORMATTERS;

export function formatReport(report: Report, format: ReportFormat): string {
  return FORMATTERS[format](report);
}
