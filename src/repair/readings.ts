import { distance } from 'fastest-levenshtein';
import type { Matcher } from '../match/match.ts';
import type { Document } from '../spec/document.ts';
import { withoutSynopsisZero } from '../spec/synopses.ts';
import type { Address, Link } from '../syntax/link.ts';
import { parseAddress, splitBody } from '../syntax/smartlink/address.ts';
import { bodyOf, quoteKeyphrase } from '../syntax/smartlink/print.ts';

export function withPattern(address: Address, pattern: string): Address {
  return { ...address, pattern: pattern.trim() };
}

function documentsSpelledLike(name: string, matcher: Matcher): string[] {
  const plain = (text: string): string =>
    withoutSynopsisZero(text.toLowerCase().replace(/\.(pod6?|pm|md|html)$/, '')).replace(/\W/g, '');
  const digits = (text: string): string => plain(text).replace(/\D/g, '');
  // Another number is another document.
  const typos = (other: string): number =>
    digits(name) === digits(other) ? distance(plain(name), plain(other)) : Infinity;
  const near = (most: number): string[] =>
    matcher.documents.filter(({ names }) => names.some((other) => typos(other) <= most)).map(({ id }) => id);
  const same = near(0);
  return same.length > 0 || name.length < 5 ? same : near(name.length < 9 ? 1 : 2);
}

/** A link's first parts as a document's path, which may start with the folder of specs. */
function pathReadings(body: string, { documents }: Matcher): Address[] {
  const parts = body.replace(/^\.?\//, '').split('/');
  return parts.slice(1, 12).flatMap((_, index) => {
    const [path, rest] = [parts.slice(0, index + 2).join('/'), parts.slice(index + 2)];
    const [bare] = path.split('#');
    const isAt = ({ file }: Document): boolean =>
      [file, file.replace(/\.\w+$/, '')].some((own) => `/${own}`.endsWith(`/${bare}`));
    const found = documents.filter(isAt);
    const name = found.length === 1 ? found[0].id + path.slice(bare.length) : path.replaceAll('/', '::');
    return parseAddress([name, ...rest].join('/'));
  });
}

/** What the author may have meant by a link that has a slip in its form. The link as it was read comes first. */
export function readingsOf(link: Link, matcher: Matcher): Address[] {
  if (link.isQuote) return [link];
  const body = bodyOf(link.text);
  const [document, ...rest] = splitBody(body);
  const written = link.malformed ? parseAddress(body.replace(/\/\/+/, '/').replace(/\/$/, '')) : link;
  const readings: Address[] = [written];
  const isKnown = ({ document: name }: Address): boolean => matcher.names.find(name).entries.length > 0;
  const asPaths = pathReadings(body, matcher).filter(
    (address) => isKnown(address) && (!isKnown(written) || matcher.resolve(address).place),
  );
  if (asPaths.length > 0)
    return [...readings, asPaths.find((address) => matcher.resolve(address).place) ?? asPaths.at(-1)!];
  const names = isKnown(written) ? [] : documentsSpelledLike(document, matcher);
  if (names.length === 1) readings.push({ ...written, document: names[0] });
  if (rest.length === 2 && !link.byAnchor) {
    // The section may hold a slash that was not quoted.
    const [more, ...pattern] = rest[1].split('/');
    const section = `${rest[0]}/${more}`.trim();
    const slashed = withPattern({ ...written, section }, pattern.join('/'));
    // Or the link may give the way down to a subsection.
    const nested = withPattern({ ...readings.at(-1)!, section: more.trim() }, pattern.join('/'));
    if (matcher.resolve(withPattern(slashed, '')).place) readings.push(slashed);
    else if (pattern.join('') !== '' && matcher.resolve(withPattern(nested, '')).place) readings.push(nested);
  }
  return readings;
}

/** The same link with its section taken as a keyphrase, for one that left its section out. */
export function sectionAsKeyphrase(address: Address): Address {
  const phrase = address.section ?? '';
  return withPattern({ ...address, section: null, isQuote: false }, quoteKeyphrase(phrase) ?? phrase);
}
