import { dirname, resolve } from 'node:path';
import { pathBelow } from '../text/paths.ts';
import { printableJson } from '../text/printable.ts';
import { checkoutOf } from '../workspace/checkout.ts';
import { ownVersion } from '../workspace/package.ts';
import { requirementsCsv } from './csv.ts';
import { findingsOf, type Finding } from './findings.ts';
import { githubAnnotations } from './github.ts';
import { codeQualityReport } from './gitlab.ts';
import { junitXml } from './junit.ts';
import type { Report } from './report.ts';
import { sarifLog } from './sarif.ts';

/** GitHub and GitLab look for a path from the root of the repository, wherever the command ran. */
function inRepository(report: Report): Finding[] {
  const root = checkoutOf(resolve('.')) ?? process.env.GITHUB_WORKSPACE ?? '.';
  const pathOf = (file: string): string =>
    pathBelow(root, file) ?? pathBelow(checkoutOf(dirname(resolve(file))) ?? '.', file) ?? file;
  return findingsOf(report).map((finding) => ({ ...finding, file: finding.file && pathOf(finding.file) }));
}

const FORMATTERS = {
  json: (report: Report): string => printableJson(report),
  github: (report: Report): string => githubAnnotations(inRepository(report)),
  sarif: (report: Report): string => sarifLog(inRepository(report), ownVersion()),
  junit: junitXml,
  gitlab: (report: Report): string => codeQualityReport(inRepository(report)),
  csv: ({ requirements = [] }: Report): string => requirementsCsv(requirements),
};

export type ReportFormat = keyof typeof FORMATTERS;

export function formatReport(report: Report, format: ReportFormat): string {
  return FORMATTERS[format](report);
}
