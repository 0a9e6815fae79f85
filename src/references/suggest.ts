import { distance } from 'fastest-levenshtein';
import { nearestAnchor } from '../match/anchors.ts';
import { idsIn, placesNamed } from '../match/lookups.ts';
import type { Matcher } from '../match/match.ts';
import { quotedPlacesIn } from '../match/reference.ts';
import { targetOf, type Place, type Verdict } from '../match/verdict.ts';
import { excerptOf, type Suggestion } from '../search/suggestion.ts';
import type { Document } from '../spec/document.ts';
import type { Link, Reference } from '../syntax/link.ts';

const MOST_SUGGESTIONS = 3;
/** The share of an id's characters that may differ in one that is suggested. */
const MOST_CHANGE = 0.34;
/** One number is as near as another. */
const HAS_WORD = /\p{L}{4}/u;

/** The reference in its own style, with another id. It is never safe, since other tools may read it too. */
function suggestion({ text, section }: Link, id: string, place: Place, reason: string): Suggestion {
  const link = section && text.includes(section) ? text.replace(section, () => id) : id;
  return { link, target: targetOf(place), safe: false, reason, excerpt: excerptOf(place) };
}

function withQuote(link: Link, documents: Document[]): Suggestion[] {
  const places = documents.flatMap((document) => quotedPlacesIn(document, link.pattern));
  return places.map((place) => suggestion(link, nearestAnchor(place) ?? '', place, 'the quote stands there'));
}

function withNearId(link: Link, { lookup }: Reference, documents: Document[]): Suggestion[] {
  const written = (link.section ?? '').toLowerCase();
  if (!HAS_WORD.test(written.replace(/^section-/, ''))) return [];
  const most = written.length * MOST_CHANGE;
  const near = documents
    .flatMap((document) => [...new Set(idsIn(document, lookup))].map((id) => ({ document, id })))
    .filter(({ id }) => Math.abs(id.length - written.length) <= most)
    .map((one) => ({ ...one, changes: distance(written, one.id.toLowerCase()) }))
    .filter(({ changes }) => changes > 0 && changes <= most)
    .sort((a, b) => a.changes - b.changes);
  return near
    .slice(0, MOST_SUGGESTIONS)
    .flatMap(({ document, id }) =>
      placesNamed(document, lookup, id).map((place) => suggestion(link, id, place, 'its id is much the same')),
    );
}

/** What a broken reference may have meant. */
export function suggestionsFor({ link, status }: Verdict, matcher: Matcher): Suggestion[] {
  const { reference, document, pattern } = link;
  if (!reference || status === 'ambiguous-id') return [];
  const documents = document === '' ? matcher.documents : matcher.names.find(document).entries;
  const found = pattern === '' ? withNearId(link, reference, documents) : withQuote(link, documents);
  return found.slice(0, MOST_SUGGESTIONS);
}
