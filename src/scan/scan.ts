import { checkCount, LIMITS } from '../input/limits.ts';
import { warning, type Problem } from '../input/problem.ts';
import { Source } from '../input/source.ts';
import { countLines, countOf, shorten } from '../input/text.ts';
import { splitKeyphrases } from './address.ts';
import { InertText } from './inert.ts';
import { hasPod, languageOf } from './language.ts';
import { END_OF_FILE, linkAt, type Detail, type Link, type TestFile } from './link.ts';
import { readLink } from './read-link.ts';
import { sightLinks, type Sighting, type TestText } from './sight.ts';

export interface ScanOptions {
  read: typeof readLink;
  detail: Detail;
}

const DEFAULTS: ScanOptions = { read: readLink, detail: 'snippets' };

export interface ScannedLink extends Link {
  keyphrases: string[];
}

export interface Scan {
  links: ScannedLink[];
  problems: Problem[];
}

function warnOf({ file, line, live, malformed }: Link, remark: string | undefined, problems: Problem[]): void {
  if (malformed) return;
  if (remark)
    problems.push(warning('text-after-link', `the text after the link is ignored: ${shorten(remark, 60)}`, file, line));
  if (!live) problems.push(warning('no-live-code', 'the snippet has no live code, so it tests nothing', file, line));
}

function scan(
  file: string,
  source: Source,
  decoded: TestText['decoded'],
  problems: Problem[],
  { read, detail }: ScanOptions,
): Link[] {
  const { raw } = source;
  if (raw.length > LIMITS.testLines) checkCount(countLines(raw), LIMITS.testLines, 'lines');
  const language = languageOf(file, raw);
  const inert = new InertText(source, language);
  const inBlockComment = (offset: number): boolean => !hasPod(language) && inert.rangeAt(offset) !== undefined;
  const sightings = sightLinks({ raw, decoded, inBlockComment, readLink: read });
  const links = new Array<Link>(sightings.length);

  for (let index = sightings.length - 1, next: Sighting | undefined; index >= 0; next = sightings[index--]) {
    const { reading, line, column, from, to, marker, isBare } = sightings[index];
    const below = next && !next.afterCode && /^[ \t\n]*$/.test(raw.slice(to, next.from)) ? links[index + 1] : undefined;
    let end = below?.snippetEnd ?? (next ? next.line - 1 : END_OF_FILE);
    if (end === END_OF_FILE && detail !== 'links') end = line + countOf('\n', raw, from, raw.length - 1);
    const live = below?.live || inert.hasLiveCode(isBare ? to : from, next?.from ?? raw.length, marker);
    links[index] = linkAt(reading, file, line, column, end, live);
  }
  for (let index = 0; index < links.length; index++) warnOf(links[index], sightings[index].reading.remark, problems);
  return links;
}

/** The links in a test file's text, each with the extent of its snippet. */
export function scanLinks(file: string, text: string): Scan {
  const problems: Problem[] = [];
  const links = scan(file, new Source(text), (from, to) => text.slice(from, to), problems, DEFAULTS);
  return { links: links.map((link) => ({ ...link, keyphrases: splitKeyphrases(link.pattern) })), problems };
}

/** As `scanLinks` on the decoded bytes, but for plain UTF-8 it decodes only the lines of links. @internal */
export function scanBytes(file: string, bytes: Buffer, problems: Problem[], options = DEFAULTS): Required<TestFile> {
  const source = Source.of(bytes);
  const { raw, isDecoded } = source;
  // Unlike a slice of the text, a line from the bytes does not keep the whole file in memory.
  const decoded = (from: number, to: number): string =>
    isDecoded ? raw.slice(from, to) : bytes.toString('utf8', from, to);
  return { file, links: scan(file, source, decoded, problems, options), source };
}
