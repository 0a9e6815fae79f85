import { checkCount, LIMITS } from '../problems/limits.ts';
import { warning, type Problem } from '../problems/problem.ts';
import { Scan } from '../scan/scan.ts';
import { countLines, countOf, shorten } from '../text/strings.ts';
import { blockEndBelow } from './extent.ts';
import { keyphrasesOf, type Link, type ScanOptions, type Sighting, type TestFile, type TestSource } from './link.ts';
import { closerOf } from './smartlink/comment.ts';
import { LINK_SYNTAXES, linkMarks } from './syntaxes.ts';

export interface ScannedLink extends Link {
  keyphrases: string[];
}

/** `[exception: reason]` or `[todo: issue]` after a smartlink. */
const KIND_REMARK = /^\[(exception|todo)(?::\s*(.*))?\]$/;

function kindIn(remark = ''): Pick<Link, 'kind' | 'reason' | 'issue'> {
  const [, kind, text] = KIND_REMARK.exec(remark) ?? [];
  return kind === 'todo' ? { kind, issue: text } : kind === 'exception' ? { kind, reason: text } : { kind: 'test' };
}

function warningsOn({ file, line, live, malformed, kind }: Link, remark: string | undefined): Problem[] {
  const found = [
    remark &&
      !KIND_REMARK.test(remark) &&
      warning('text-after-link', `the text after the link is ignored: ${shorten(remark, 60)}`, file, line),
    !live &&
      kind === 'test' &&
      warning('no-live-code', 'the snippet has no live code, so it tests nothing', file, line),
  ];
  return malformed ? [] : found.filter((problem) => typeof problem === 'object');
}

/** Whether a link's test is commented out, and its snippet has no other. A script has tests with no names, so any code counts. */
function hasOnlyCommentedTests(scan: Scan, { line, snippetEnd }: Link): boolean {
  if (scan.language.isScript || !scan.language.tests || scan.commentedTestBelow(line) === undefined) return false;
  return !scan.tests.some((test) => line < test.line && test.line <= snippetEnd);
}

/** Gives a link that stands at a named test that test's lines, unless an end mark comes first. A citation else gets its block. */
function fitSnippets(links: Link[], sightings: Sighting[], source: TestSource): void {
  const ends = new Set(sightings.filter(({ isEnd }) => isEnd).map(({ line }) => line));
  const { scan } = source;
  links.forEach((link, index) => {
    const { from, to } = sightings[index];
    const lastLine = link.line + countOf('\n', source.text, from, to);
    if (/^(?:exception|todo)$/.test(link.kind)) return void (link.snippetEnd = lastLine);
    if (!link.isQuote && source.snippets !== 'test') {
      link.live &&= !hasOnlyCommentedTests(scan, link);
      return;
    }
    const commentedEnd = link.kind === 'test' ? scan.commentedTestBelow(link.line) : undefined;
    const test = link.kind === 'test' ? scan.testAtComment(link.line) : undefined;
    if (commentedEnd !== undefined) {
      Object.assign(link, { snippetEnd: commentedEnd, live: false });
    } else if (test) {
      const isCut = ends.has(link.snippetEnd + 1) && link.snippetEnd < test.end;
      link.snippetStart = Math.min(link.line, test.line);
      if (!isCut) Object.assign(link, { snippetEnd: test.end, live: true });
    } else if (link.isQuote) {
      const end = blockEndBelow(scan, to);
      // At the end of a block, it is about the code above it.
      Object.assign(link, {
        snippetEnd: end ?? lastLine,
        live: link.kind === 'test' && (end !== undefined || link.column > 4),
      });
    }
  });
}

/** The links of every syntax in a test, each with the extent of its snippet. */
export function scanTest(
  file: string,
  text: string,
  options: ScanOptions = {},
): Pick<TestFile, 'links' | 'lookalikes'> & { problems: Problem[] } {
  const lineCount = countLines(text);
  checkCount(lineCount, LIMITS.testLines, 'lines');
  if (!linkMarks(options).some((mark) => text.includes(mark))) return { links: [], lookalikes: [], problems: [] };
  const scan = new Scan(file, text);
  const source = { file, text, scan, ...options };
  const sightings = Object.values(LINK_SYNTAXES)
    .flatMap((syntax) => syntax.find(source))
    .sort((a, b) => a.line - b.line);
  const links = new Array<Link>(sightings.length);

  for (let index = sightings.length - 1, next: Sighting | undefined; index >= 0; next = sightings[index--]) {
    const { wording, remark, line, column, from, to, marker, isBare, afterCode } = sightings[index];
    const below =
      next && !next.afterCode && !next.isEnd && /^[ \t\n]*$/.test(text.slice(to, next.from))
        ? links[index + 1]
        : undefined;
    const snippetEnd = below?.snippetEnd ?? (next ? next.line - 1 : lineCount);
    // A block comment of another language is not known to be inert.
    const skipsLine = isBare || (closerOf(marker) && !afterCode && !scan.longCommentAt(from + column));
    const live =
      below?.live || (!wording.isQuote && scan.hasLiveCode(skipsLine ? to : from, next?.from ?? text.length, marker));
    links[index] = { file, line, column, snippetStart: line, snippetEnd, live, ...kindIn(remark), ...wording };
  }
  for (const link of links) link.live &&= link.kind === 'test';
  fitSnippets(links, sightings, source);
  return {
    links: links.filter((_, index) => !sightings[index].isEnd),
    lookalikes: Object.values(LINK_SYNTAXES).flatMap((syntax) => syntax.lookalikes(source, sightings)),
    problems: sightings.flatMap(({ isEnd, remark }, index) => (isEnd ? [] : warningsOn(links[index], remark))),
  };
}

/** The links in a test file's text, each with the extent of its snippet. */
export function scanLinks(file: string, text: string): { links: ScannedLink[]; problems: Problem[] } {
  const { links, problems } = scanTest(file, text);
  return { links: links.map((link) => ({ ...link, keyphrases: keyphrasesOf(link) })), problems };
}
