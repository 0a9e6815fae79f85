import { createHash } from 'node:crypto';
import type { Finding } from './findings.ts';

const HASH_LENGTH = 16;

/** Gives each finding of a report a name that stays when lines move. Equal findings are numbered. */
export function fingerprinter(): (finding: Finding) => string {
  const seen = new Map<string, number>();
  return ({ rule, file, subject, message }) => {
    const about = JSON.stringify([rule, file, subject ?? message.replace(/\d+/g, '')]);
    const hash = createHash('sha256').update(about).digest('hex').slice(0, HASH_LENGTH);
    const number = (seen.get(hash) ?? 0) + 1;
    seen.set(hash, number);
    return `${hash}:${number}`;
  };
}
