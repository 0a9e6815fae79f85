import type { Link } from '../link.ts';
import { splitBody } from './address.ts';

/** A link from its parts as they are to be written: a document, then a section, then keyphrases. */
export function printLink(...parts: string[]): string {
  return `L<${parts.join('/')}>`;
}

export function withAnchor(document: string, anchor: string): string {
  return `${document}#${anchor}`;
}

export function quoteKeyphrase(keyphrase: string): string | undefined {
  if (!keyphrase.includes('"')) return `"${keyphrase}"`;
  return keyphrase.includes("'") ? undefined : `'${keyphrase}'`;
}

/** Ways to write a section in a link, plainest first. */
export function sectionSpellings(title: string): string[] {
  return [title, `"${title}"`];
}

const bracketsOf = (text: string): number => /^L(<*)/.exec(text)![1].length;

/** What stands between a link's brackets. */
export function bodyOf(text: string): string {
  return text.slice(1 + bracketsOf(text), text.endsWith('>') ? -bracketsOf(text) : undefined);
}

/** A link as a person may give it: with its comment mark, or without its brackets. */
export function asLink(typed: string): string {
  return /^(#\s*)?L</.test(typed) ? typed.slice(typed.indexOf('L<')) : printLink(typed);
}

/** A new link in the brackets of an old one, cut into as many parts as that has lines. */
export function respell(link: Link, replacement: string): string[] {
  const brackets = bracketsOf(link.text);
  const body = replacement.slice(2, -1);
  const text = `L${'<'.repeat(brackets)}${body}${'>'.repeat(brackets)}`;
  if (!link.runOn) return [text];
  const patternStart = text.length - brackets - (splitBody(body)[2]?.length ?? 0);
  const wanted = text.length - (link.runOn.end - link.runOn.start) - 1;
  // A line that ends in `>` could be taken for a whole link, and lines are joined by just one space.
  const breaks = [...text.matchAll(/(?<=[^\s>]) (?=[^\s#*;/%!-])/g)]
    .map(({ index }) => index)
    .filter((at) => at > patternStart);
  const [at] = breaks.sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted));
  return at === undefined ? [text, ''] : [text.slice(0, at), text.slice(at + 1)];
}
