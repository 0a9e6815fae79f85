import { printLink } from '../syntax/smartlink/print.ts';
import type { Verdict } from './verdict.ts';

/** Why a link is broken, or is matched only tolerantly. The wording is the original's where it has one. */
export function causeOfVerdict({ status, link }: Verdict): string {
  switch (status) {
    case 'no-paragraph':
      return `pattern \`\`${link.pattern}'' failed to match any paragraph in ${printLink(link.document, link.section!)}.`;
    case 'unknown-section':
      return `section \`\`${link.section}'' not found in ${link.document}.`;
    case 'unknown-document':
      return `document \`\`${link.document}'' not found.`;
    case 'malformed':
      return `malformed link \`\`${link.text}'': ${link.malformed}.`;
    case 'ok':
      return `${link.text} matches only when case, spacing, quotes or formatting codes are ignored.`;
  }
}
