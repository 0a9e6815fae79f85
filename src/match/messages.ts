import { LIMITS } from '../problems/limits.ts';
import { splitCitation } from '../syntax/duvet/citation.ts';
import type { Link } from '../syntax/link.ts';
import { printLink, withAnchor } from '../syntax/smartlink/print.ts';
import { prefixOf } from '../text/paths.ts';
import { shorten } from '../text/strings.ts';
import { wordDiff } from '../text/word-diff.ts';
import { quotedText } from './quote.ts';
import type { Verdict } from './verdict.ts';

/** Nothing is ever downloaded, so a missing RFC or Internet-Draft says where it belongs. */
function adviceOn({ document, text, isQuote }: Link, folder: string): string {
  const { location } = splitCitation(text);
  const rfc = /(?:^|[:/])(rfc\d+|draft-[\w-]+-\d\d)(?:\.txt)?$/i.exec(document)?.[1].toLowerCase();
  const archive = rfc?.startsWith('draft') ? 'https://www.ietf.org/archive/id' : 'https://www.rfc-editor.org/rfc';
  const url = rfc ? `${archive}/${rfc}.txt` : isQuote && location.includes('://') && location;
  return url ? ` Save ${url} as ${prefixOf(folder)}${isQuote ? document : `${rfc}.txt`}.` : '';
}

function causeOfQuote({ link, place }: Verdict, quote: (text: string) => string): string {
  if (!place)
    return `the quote ${quote(shorten(link.pattern, 100))} is not in section ${link.section} of ${link.document}.`;
  return `the quote is one edit off the spec: ${wordDiff(link.pattern, quotedText(place, link.pattern))}`;
}

const RIVALS_NAMED = 3;

function causeOfAmbiguity({ text, reference }: Link, quote: (text: string) => string): string {
  const places = (reference?.rivals ?? []).map(({ file, from }) => `${file}:${from}`);
  const more = places.length > RIVALS_NAMED ? ` and ${places.length - RIVALS_NAMED} more` : '';
  const named = places.slice(0, RIVALS_NAMED).join(', ');
  return `${quote(text)} is ambiguous, and counts for none of ${named}${more}; name its spec in a comment, as in "Spec: NAME".`;
}

function causeOfReference({ status, link }: Verdict, quote: (text: string) => string): string | undefined {
  const { document, section, pattern, text, reference } = link;
  const id = quote(section ?? '');
  if (status === 'unknown-section' && document === '') return `${quote(text)} names nothing that a spec declares.`;
  if (status === 'unknown-section') return `${id} not found in ${document}.`;
  if (status === 'unknown-document' && reference?.lookup === 'fragment')
    return `document ${quote(document)} is not among the specs, nor at that path; add it to "specs", or cite its path.`;
  if (status !== 'no-paragraph') return undefined;
  if (pattern !== '') return `the quote ${shorten(pattern, 100)} is not in the section of ${id} in ${document}.`;
  return `${id} is no longer at version ${reference?.version} in ${document}; read the rule again.`;
}

/** Why a link is broken, or is matched only tolerantly. The wording is the original's where it has one. */
export function causeOfVerdict(
  verdict: Verdict,
  { folder = 'specs', quote = (text: string): string => `\`\`${text}''` } = {},
): string {
  const { status, link } = verdict;
  if (link.isQuote && (status === 'ok' || status === 'no-paragraph')) return causeOfQuote(verdict, quote);
  const ofReference = link.reference && causeOfReference(verdict, quote);
  if (ofReference) return ofReference;
  switch (status) {
    case 'ambiguous-id':
      return causeOfAmbiguity(link, quote);
    case 'no-paragraph': {
      const section = link.byAnchor
        ? printLink(withAnchor(link.document, link.section!))
        : printLink(link.document, link.section!);
      return `pattern ${quote(link.pattern)} failed to match any paragraph in ${section}.`;
    }
    case 'unknown-section':
      return `${link.byAnchor && !link.isQuote ? 'anchor' : 'section'} ${quote(link.section!)} not found in ${link.document}.`;
    case 'unknown-document':
      return `document ${quote(link.document)} not found.${adviceOn(link, folder)}`;
    case 'malformed':
      return `malformed link ${quote(shorten(link.text, LIMITS.linkLength))}: ${link.malformed}.`;
    case 'ok':
      return `${link.text} matches only when case, spacing, quotes or formatting codes are ignored.`;
  }
}
