import { LIMITS } from '../input/limits.ts';
import type { Address } from './link.ts';

const KEYPHRASE = /"([^"]+)"|'([^']+)'|[“„"](.+?)[”“"]|‘(.+?)’(?!\w)|(\S+)/g;
const QUOTED_SECTION = /^\s*(?:"[^"]+"|'[^']+'|“[^”]+”|‘[^’]+’)\s*(?=\/|$)/;

export function splitKeyphrases(pattern: string): string[] {
  const keyphrases: string[] = [];
  for (const match of pattern.matchAll(KEYPHRASE)) keyphrases.push(match.slice(1).find(Boolean)!);
  return keyphrases;
}

/** The offset of the slash that ends a section: the first outside quotes and formatting codes. */
function sectionEnd(text: string): number {
  const quoted = QUOTED_SECTION.exec(text);
  if (quoted) return quoted[0].length;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '<' && (depth > 0 || /[A-Z]/.test(text[at - 1] ?? ''))) depth++;
    else if (text[at] === '>' && depth > 0) depth--;
    else if (text[at] === '/' && depth === 0) return at;
  }
  const slash = depth > 0 ? text.indexOf('/') : -1;
  return slash < 0 ? text.length : slash;
}

/** The document, section and pattern of a link's body as they are written; fewer where it has fewer. */
export function splitBody(body: string): string[] {
  const slash = body.indexOf('/');
  if (slash < 0) return [body];
  const rest = body.slice(slash + 1);
  const end = sectionEnd(rest);
  return [body.slice(0, slash), rest.slice(0, end), ...(end < rest.length ? [rest.slice(end + 1)] : [])];
}

/** Reads the text between a link's brackets. */
export function parseAddress(body: string): Address & { malformed?: string } {
  const [document, written, pattern = ''] = splitBody(body).map((part) => part.trim()) as (string | undefined)[];
  const section = written?.replace(/^["“](.*)["”]$/, '$1') ?? null;
  const address = { document: document ?? '', section, pattern, keyphrases: splitKeyphrases(pattern) };
  if (!document) return { ...address, malformed: 'it names no document' };
  if (section === '') return { ...address, malformed: 'its section is empty' };
  if (address.keyphrases.length > LIMITS.keyphrases) {
    return { ...address, malformed: `it has more keyphrases than the limit of ${LIMITS.keyphrases}` };
  }
  return address;
}
