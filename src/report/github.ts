import { printable } from '../text/printable.ts';
import type { Finding } from './findings.ts';

const escape = (text: string, unsafe: RegExp): string => printable(text.replace(unsafe, encodeURIComponent));

/** GitHub keeps ten annotations of a kind, and its log shows only the message. So that names the place too. */
function annotation({ severity, rule, message, file, line }: Finding): string {
  const properties = Object.entries({ file, line, title: rule })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escape(String(value), /[%\r\n:,]/g)}`);
  const place = [file, line].filter((part) => part !== undefined).join(':');
  const text = place ? `${place}: ${message}` : message;
  return `::${severity} ${properties.join(',')}::${escape(text, /[%\r\n]/g)}\n`;
}

/** Workflow commands, which GitHub Actions shows as annotations. */
export function githubAnnotations(findings: Finding[]): string {
  return findings.map(annotation).join('');
}
