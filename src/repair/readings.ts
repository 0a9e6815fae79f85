import { distance } from 'fastest-levenshtein';
import type { Matcher } from '../match/match.ts';
import type { Document } from '../spec/document.ts';
import { withoutSynopsisZero } from '../spec/synopses.ts';
import type { Address, Link } from '../syntax/link.ts';
import { parseAddress, splitBody } from '../syntax/smartlink/address.ts';
import { bodyOf, quoteKeyphrase } from '../syntax/smartlink/print.ts';

/** The lengths from which a document's name may have one typo, and two. */
const LENGTHS_FOR_TYPOS = [5, 9];
const DEEPEST_PATH = 12;
const SPEC_EXTENSION = /\.(?:pod6?|pm|md|html)$/;

/** What a link's author may have meant. */
export interface Reading extends Address {
  /** Whether the link gives the path of just this document's file, which is only another way to write its name. */
  isByPath?: boolean;
}

export function withPattern(address: Address, pattern: string): Address {
  return { ...address, pattern: pattern.trim() };
}

function typosBetween(one: string, other: string): number {
  const [a, b] = [one, other].map((name) =>
    withoutSynopsisZero(name.toLowerCase().replace(SPEC_EXTENSION, '')).replace(/\W/g, ''),
  );
  // Another number is another document.
  return a.replace(/\D/g, '') === b.replace(/\D/g, '') ? distance(a, b) : Infinity;
}

function documentsSpelledLike(name: string, { documents }: Matcher): Document[] {
  const within = (typos: number): Document[] =>
    documents.filter(({ names }) => names.some((other) => typosBetween(name, other) <= typos));
  const same = within(0);
  return same.length > 0 ? same : within(LENGTHS_FOR_TYPOS.filter((length) => name.length >= length).length);
}

/** A link's first parts as a document's path, which may start with the folder of specs. */
function readingsAsPath(body: string, { documents }: Matcher): Reading[] {
  const parts = body.replace(/^\.?\//, '').split('/');
  const readings: Reading[] = [];
  for (let depth = 2; depth <= Math.min(parts.length, DEEPEST_PATH); depth++) {
    const withAnchor = parts.slice(0, depth).join('/');
    const [path] = withAnchor.split('#');
    const isAtPath = ({ file }: Document): boolean =>
      [file, file.replace(/\.\w+$/, '')].some((own) => `/${own}`.endsWith(`/${path}`));
    const found = documents.filter(isAtPath);
    const name = found.length === 1 ? found[0].id + withAnchor.slice(path.length) : withAnchor.replaceAll('/', '::');
    readings.push({ ...parseAddress([name, ...parts.slice(depth)].join('/')), isByPath: found.length === 1 });
  }
  return readings;
}

/** A slash in the keyphrases may be in the section's title, or give the way down to a subsection. */
function readingOfSlash(address: Address, section: string, pattern: string, matcher: Matcher): Address[] {
  const [more, ...rest] = pattern.split('/');
  const hasSection = (reading: Address): boolean => matcher.resolve(withPattern(reading, '')).status === 'ok';
  const inTitle = withPattern({ ...address, section: `${section}/${more}`.trim() }, rest.join('/'));
  if (hasSection(inTitle)) return [inTitle];
  const inSubsection = withPattern({ ...address, section: more.trim() }, rest.join('/'));
  return inSubsection.pattern !== '' && hasSection(inSubsection) ? [inSubsection] : [];
}

/** The readings of a link that may have a slip in its form: first the link as it is, and last the likeliest. */
export function readingsOf(link: Link, matcher: Matcher): Reading[] {
  if (link.isQuote) return [link];
  const body = bodyOf(link.text);
  const written = link.malformed ? parseAddress(body.replace(/\/\/+/, '/').replace(/\/$/, '')) : link;
  const isKnown = ({ document }: Address): boolean => matcher.names.find(document).entries.length > 0;
  const resolves = (address: Address): boolean => matcher.resolve(address).status === 'ok';

  const asPaths = readingsAsPath(body, matcher).filter(isKnown);
  const asPath = asPaths.find(resolves) ?? (isKnown(written) ? undefined : asPaths.at(-1));
  if (asPath) return [written, asPath];

  const [document, section, pattern] = splitBody(body) as (string | undefined)[];
  const alike = isKnown(written) ? [] : documentsSpelledLike(document ?? '', matcher);
  const respelled = alike.length === 1 ? [{ ...written, document: alike[0].id }] : [];
  if (section === undefined || pattern === undefined || link.byAnchor) return [written, ...respelled];
  return [written, ...respelled, ...readingOfSlash(respelled.at(0) ?? written, section, pattern, matcher)];
}

/** The same link with its section taken as a keyphrase, for one that left its section out. */
export function sectionAsKeyphrase(address: Address): Address {
  const phrase = address.section ?? '';
  return withPattern({ ...address, section: null, isQuote: false }, quoteKeyphrase(phrase) ?? phrase);
}
