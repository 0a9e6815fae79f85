import { printableJson } from '../text/printable.ts';
import type { Finding } from './findings.ts';
import { fingerprinter } from './fingerprints.ts';

const SEVERITIES = { error: 'major', warning: 'minor' };

/** A Code Quality report, which GitLab shows in a merge request. It takes no finding that lacks a place. */
export function codeQualityReport(findings: Finding[]): string {
  const fingerprintOf = fingerprinter();
  const issues = findings.map((finding) => ({
    description: finding.message,
    check_name: finding.rule,
    fingerprint: fingerprintOf(finding),
    severity: SEVERITIES[finding.severity],
    location: { path: finding.file ?? '.', lines: { begin: finding.line ?? 1 } },
  }));
  return printableJson(issues, 2);
}
