import { createHash } from 'node:crypto';
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Problem } from '../problems/problem.ts';
import { printableJson } from '../text/printable.ts';
import type { Finding } from './findings.ts';
import { helpOn } from './rules.ts';

function locationsOf({ file = '', line = 1 }: Problem): object[] {
  const uri = isAbsolute(file) ? pathToFileURL(file).href : file.split('/').map(encodeURIComponent).join('/');
  return [{ physicalLocation: { artifactLocation: { uri }, region: { startLine: line } } }];
}

function ruleEntry(id: string): object {
  const [meaning, remedy] = helpOn(id);
  return {
    id,
    shortDescription: { text: id.replaceAll('-', ' ') },
    fullDescription: { text: meaning },
    help: { text: remedy },
  };
}

export function sarifLog(findings: Finding[], version: string): string {
  const seen = new Map<string, number>();
  const fingerprintOf = ({ rule, file, subject, message }: Finding): string => {
    const about = JSON.stringify([rule, file, subject ?? message.replace(/\d+/g, '')]);
    const hash = createHash('sha256').update(about).digest('hex').slice(0, 16);
    return `${hash}:${seen.set(hash, (seen.get(hash) ?? 0) + 1).get(hash)}`;
  };
  const rules = [...new Set(findings.map(({ rule }) => rule))].sort();
  const [placed, unplaced] = [true, false].map((hasFile) =>
    findings.filter(({ file }) => (file !== undefined) === hasFile),
  );
  // Code scanning refuses a result with no location.
  const notifications = unplaced.map(({ severity, message }) => ({ level: severity, message: { text: message } }));
  const results = placed.map((finding) => ({
    ruleId: finding.rule,
    ruleIndex: rules.indexOf(finding.rule),
    level: finding.severity,
    // In a SARIF message, square brackets can make a link.
    message: { text: finding.message.replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](') },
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
        invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
      },
    ],
  };
  return printableJson(log, 2);
}
