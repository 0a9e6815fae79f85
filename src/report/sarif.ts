import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Problem } from '../problems/problem.ts';
import { findingsOf } from './findings.ts';
import type { Report } from './report.ts';

function locationsOf({ file, line }: Problem): object[] | undefined {
  if (file === undefined) return undefined;
  const uri = isAbsolute(file) ? pathToFileURL(file).href : file.split('/').map(encodeURIComponent).join('/');
  return [
    { physicalLocation: { artifactLocation: { uri }, region: line === undefined ? undefined : { startLine: line } } },
  ];
}

export function sarifLog(report: Report, version: string): string {
  const findings = findingsOf(report);
  const rules = [...new Set(findings.map(({ rule }) => rule))].sort();
  const results = findings.map((finding) => ({
    ruleId: finding.rule,
    ruleIndex: rules.indexOf(finding.rule),
    level: finding.severity,
    // In a SARIF message, square brackets can make a link.
    message: { text: finding.message.replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](') },
    locations: locationsOf(finding),
  }));
  const driver = {
    name: 'smartlinks',
    version,
    rules: rules.map((id) => ({ id, shortDescription: { text: id.replaceAll('-', ' ') } })),
  };
  const log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver }, results }],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}
