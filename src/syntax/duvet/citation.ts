import { LIMITS } from '../../problems/limits.ts';
import { squeeze } from '../../text/strings.ts';
import type { Address, Link, LinkKind, Span, Wording } from '../link.ts';

import { diffArrays } from 'diff';

const IETF_RFC =
  /^https?:\/\/(?:www\.rfc-editor\.org\/rfc|tools\.ietf\.org\/rfc|datatracker\.ietf\.org\/doc\/html)\/(rfc\d+)/;

/** The path below the folder of specs where duvet keeps what a URL gives. Any other target is a path already. */
export function localPathOf(target: string): string {
  const rfc = IETF_RFC.exec(target)?.[1];
  if (rfc) return `www.rfc-editor.org/rfc/${rfc}.txt`;
  if (!target.includes('://')) return target.includes('/') ? target : `./${target}`;
  return `${target.replace(/^.*?:\/\/|\?.*|\/$/g, '').replace(/(\/[^/]+?)\.[^./]*$/, '$1')}.txt`;
}

/** A citation on one line: its target, and after a space its quote. */
export function printCitation(target: string, quote: string): string {
  return `${target} ${squeeze(quote)}`.trimEnd();
}

/** A path may have spaces. It then ends in an extension, before its anchor or the end. */
const LOCATION = String.raw`(?!\S*(?:://|\.(?:md|markdown|txt|html) ))[^#]+?\.(?:md|markdown|txt|html)(?=#|$)|[^\s#]*`;
const CITATION = new RegExp(String.raw`^(${LOCATION})(?:#(\S*))?(?: (.*))?$`, 's');

export function splitCitation(text: string): { location: string; anchor?: string; quote: string } {
  const [, location, anchor, quote = ''] = CITATION.exec(text) ?? ['', text];
  return { location, anchor: anchor || undefined, quote };
}

export function readCitation(text: string): Address & { malformed?: string } {
  const { location, anchor = null, quote } = splitCitation(text);
  const address = { document: localPathOf(location), section: anchor, byAnchor: true, pattern: quote, isQuote: true };
  if (location === '') return { ...address, malformed: 'it names no document' };
  if (text.length > LIMITS.quoteLength)
    return { ...address, malformed: `it is longer than the limit of ${LIMITS.quoteLength} characters` };
  return anchor === null && quote !== '' ? { ...address, malformed: 'it has a quote, but names no section' } : address;
}

/** The part of a line that holds a target, or some of a quote. */
export type Marked = Span & { text: string };

const KINDS: LinkKind[] = ['test', 'implementation', 'implication', 'exception', 'todo'];

/** A citation with what its author says of it. `spans` are the target's and then the quote's. */
export function wordingOf(target: string, quote: string, about: Map<string, string>, spans: Marked[]): Wording {
  const text = printCitation(target, quote);
  const type = (about.get('type') ?? 'implementation').toLowerCase().replace('citation', 'implementation');
  const kind = KINDS.find((known) => known === type);
  const reading = readCitation(text);
  return {
    ...reading,
    malformed: reading.malformed ?? (kind ? undefined : `its type must be one of ${KINDS.join(', ')}`),
    text,
    length: spans[0].end - spans[0].start,
    spans,
    kind: kind ?? 'implementation',
    reason: about.get('reason') ?? about.get('feature'),
    issue: about.get('tracking-issue') ?? about.get('tracking_issue'),
  };
}

function targetAndQuoteOf(text: string): [target: string, quote: string] {
  const { quote } = splitCitation(text);
  return [text.slice(0, text.length - quote.length).trimEnd(), quote];
}

/** The new quote takes the old one's lines, with each word that stays on the line where it was. */
export function respellCitation(link: Link, replacement: string): (string | undefined)[] {
  const [was, now] = [link.text, replacement].map(targetAndQuoteOf);
  const [target, ...spans] = link.spans!;
  // An entry of a TOML file that shares the file's target needs one of its own.
  const newTarget =
    was[0] === now[0] ? undefined : target.start === target.end ? `\ntarget = ${JSON.stringify(now[0])}` : now[0];
  if (was[1] === now[1]) return [newTarget];
  const old = spans.flatMap(({ text }, line) =>
    [...text.matchAll(/(\S+)(\s*)/g)].map(([, word, gap]) => ({ word, gap: gap || ' ', line })),
  );
  const lines = spans.map(() => '');
  let [at, line] = [0, 0];
  for (const { value, added, removed } of diffArrays(
    old.map(({ word }) => word),
    now[1].split(' '),
  )) {
    for (const word of value) {
      const kept = added ? undefined : old[at++];
      line = kept?.line ?? line;
      if (!removed) lines[line] += word + (kept?.gap ?? ' ');
    }
  }
  return [
    newTarget,
    ...lines.map((text, index) => (text.trimEnd() === spans[index].text ? undefined : text.trimEnd())),
  ];
}
