import { LIMITS } from '../../problems/limits.ts';
import { splitKeyphrases } from '../keyphrases.ts';
import type { Address } from '../link.ts';

const SECTION_MARK = /["'“‘</`]|$/;
const CODE_SPAN = /(?<![\w`])(`+)(?=[^\s`]).*?(?<![\s`])\1(?!`)/y;
const ANCHORED = /^([^/#]+)#([\p{L}\p{N}_%][^/]*)(?:\/(.*))?$/su;
const IN_QUOTES = /^["“].*["”]$/;
const QUOTED_SECTION = /^\s*(?:"[^"]+"|'[^']+'|“[^”]+”|‘[^’]+’)\s*(?=\/|$)/;

/** The offset of the slash that ends a section: the first outside quotes, formatting codes and code spans. */
function sectionEnd(text: string): number {
  const firstMark = text.search(SECTION_MARK);
  if (firstMark === text.length || text[firstMark] === '/') return firstMark;
  const quoted = QUOTED_SECTION.exec(text);
  if (quoted) return quoted[0].length;
  let depth = 0;
  for (let at = firstMark; at < text.length; at++) {
    CODE_SPAN.lastIndex = at;
    if (text[at] === '`' && depth === 0 && CODE_SPAN.test(text)) at = CODE_SPAN.lastIndex - 1;
    else if (text[at] === '<' && (depth > 0 || /[A-Z]/.test(text[at - 1] ?? ''))) depth++;
    else if (text[at] === '>' && depth > 0) depth--;
    else if (text[at] === '/' && depth === 0) return at;
  }
  const slash = depth > 0 ? text.indexOf('/') : -1;
  return slash < 0 ? text.length : slash;
}

/** A pattern with Unicode classes is slow to compile, and most links have no `#`. */
function anchoredParts(body: string): RegExpExecArray | null {
  return body.includes('#') ? ANCHORED.exec(body) : null;
}

/** The document, section or anchor, and pattern of a link's body as they are written; fewer where it has fewer. */
export function splitBody(body: string): string[] {
  const anchored = anchoredParts(body);
  if (anchored) return anchored.slice(1, anchored[3] === undefined ? 3 : 4);
  const slash = body.indexOf('/');
  if (slash < 0) return [body];
  const rest = body.slice(slash + 1);
  const end = sectionEnd(rest);
  const document = body.slice(0, slash);
  return end < rest.length ? [document, rest.slice(0, end), rest.slice(end + 1)] : [document, rest];
}

function withoutQuotes(section: string): string {
  return IN_QUOTES.test(section) ? section.slice(1, -1) : section;
}

/** Reads the text between a link's brackets. */
export function parseAddress(body: string): Address & { malformed?: string } {
  const parts = splitBody(body);
  const document = parts[0].trim();
  const section = parts.length > 1 ? withoutQuotes(parts[1].trim()) : null;
  const pattern = parts.length > 2 ? parts[2].trim() : '';
  let malformed: string | undefined;
  if (document === '') malformed = 'it names no document';
  else if (section === '') malformed = 'its section is empty';
  else if (pattern.length > LIMITS.keyphrases && splitKeyphrases(pattern).length > LIMITS.keyphrases)
    malformed = `it has more keyphrases than the limit of ${LIMITS.keyphrases}`;
  const address = { document, section, pattern, malformed };
  return anchoredParts(body) ? { byAnchor: true, ...address } : address;
}
