import { printable } from '../text/printable.ts';
import type { Finding } from './findings.ts';

const escape = (text: string, unsafe: RegExp): string => printable(text.replace(unsafe, encodeURIComponent));

/** Workflow commands, which GitHub Actions shows as annotations. */
export function githubAnnotations(findings: Finding[]): string {
  return findings
    .map(({ severity, rule, message, file, line }) => {
      const properties = Object.entries({ file, line, title: rule })
        .filter(([, value]) => value !== undefined)
        .map(([name, value]) => `${name}=${escape(String(value), /[%\r\n:,]/g)}`);
      return `::${severity} ${properties.join(',')}::${escape(message, /[%\r\n]/g)}\n`;
    })
    .join('');
}
