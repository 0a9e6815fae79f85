import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { kindOfProblem } from '../problems/ids.ts';
import { spoilsRun } from '../problems/levels.ts';
import type { Problem } from '../problems/problem.ts';
import { printableJson } from '../text/printable.ts';
import type { Finding } from './findings.ts';
import { fingerprinter } from './fingerprints.ts';

function locationsOf({ file = '', line = 1 }: Problem): object[] {
  const uri = isAbsolute(file) ? pathToFileURL(file).href : file.split('/').map(encodeURIComponent).join('/');
  return [{ physicalLocation: { artifactLocation: { uri }, region: { startLine: line } } }];
}

function ruleEntry(id: string): object {
  const { meaning, remedy } = kindOfProblem(id);
  return {
    id,
    shortDescription: { text: id.replaceAll('-', ' ') },
    fullDescription: { text: meaning },
    help: { text: remedy },
  };
}

/** In a SARIF message, square brackets can make a link, and braces a placeholder. */
function asMessage(text: string): { text: string } {
  return { text: text.replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](').replace(/[{}]/g, '$&$&') };
}

export function sarifLog(findings: Finding[], version: string): string {
  const fingerprintOf = fingerprinter();
  const rules = [...new Set(findings.map(({ rule }) => rule))].sort();
  const [placed, unplaced] = [true, false].map((hasFile) =>
    findings.filter(({ file }) => (file !== undefined) === hasFile),
  );
  // Code scanning refuses a result with no location.
  const notifications = unplaced.map(({ severity, message }) => ({ level: severity, message: asMessage(message) }));
  const results = placed.map((finding) => ({
    ruleId: finding.rule,
    ruleIndex: rules.indexOf(finding.rule),
    level: finding.severity,
    message: asMessage(finding.message),
    locations: locationsOf(finding),
    // The only fingerprint that GitHub reads.
    partialFingerprints: { primaryLocationLineHash: fingerprintOf(finding) },
  }));
  const driver = {
    name: 'smartlinks',
    version,
    rules: rules.map(ruleEntry),
  };
  const log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver },
        results,
        invocations: [{ executionSuccessful: !findings.some(spoilsRun), toolExecutionNotifications: notifications }],
      },
    ],
  };
  return printableJson(log, 2);
}
