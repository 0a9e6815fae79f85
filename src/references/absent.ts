import { groupBy } from '../collections.ts';
import { warning, type Problem } from '../problems/problem.ts';
import { prefixOf } from '../text/paths.ts';
import { plural } from '../text/strings.ts';
import type { Cited } from './find.ts';
import { copyOf, ietfNameOf } from './origins.ts';

/** A document that tests cite by its URL, and that the project has no copy of. */
export interface Absent {
  source: string;
  /** Where a copy belongs, below the folder of specs. */
  path: string;
  cited: Cited[];
}

const HOST_OF_STANDARDS =
  /^https?:\/\/(?:[\w-]+\.)*(?:spec\.whatwg\.org|csswg\.org|tc39\.es|w3c\.github\.io|w3\.org\/TR)\//;
/** The fragments of a line of code, a comment on an issue, an answer, or a route in an application. */
const NO_PART_OF_A_SPEC = /^(?:L\d|(?:issue|discussion)?_?(?:comment|r\d)|c?\d+$|diff-|[/!])|=/;
const PAGE_OF_A_TRACKER = /\/(?:issues?|pull|commits?|questions|bugs?|licenses?)\b/;
const HOST_OF_NO_SPEC = /\b(?:localhost|example\.\w+|wikipedia\.org|developer\.mozilla\.org)\b/;
const HOST_OF_API_DOCS = /\b(?:docs\.rs|doc\.rust-lang\.org\/std|pkg\.go\.dev|docs\.python\.org|nodejs\.org)\b/;
/** As in the examples of a test of URLs. */
const HOST_WITHOUT_DOT = /^https?:\/\/[^./]*(?:\/|$)/;
const NO_SPEC = [HOST_WITHOUT_DOT, PAGE_OF_A_TRACKER, HOST_OF_NO_SPEC, HOST_OF_API_DOCS];

/** Most URLs in comments lead to issues, licences and articles, of which nobody wants a copy. */
function mayBeSpec({ origin, link }: Cited): boolean {
  const url = origin?.name ?? '';
  if (ietfNameOf(url) !== undefined || HOST_OF_STANDARDS.test(url)) return true;
  if (link.section === null || NO_PART_OF_A_SPEC.test(link.section)) return false;
  return URL.canParse(url) && !NO_SPEC.some((pattern) => pattern.test(url));
}

/** The specs among the URLs that lead to no document here, each once, the most cited first. */
export function absentAmong(unplaced: Cited[]): Absent[] {
  const copies = unplaced.filter(mayBeSpec).map((cited) => ({ ...copyOf(cited.origin?.name ?? ''), cited }));
  const groups = [...groupBy(copies, ({ path }) => path).values()];
  return groups
    .map((group) => ({ ...group[0], cited: group.map(({ cited }) => cited) }))
    .sort((a, b) => b.cited.length - a.cited.length);
}

/** `folder` is one of specs, if the project has any. */
export function absenceWarning({ source, path, cited }: Absent, folder?: string): Problem {
  const { file, line } = cited[0].link;
  const count = plural(cited.length, 'reference');
  const place = folder === undefined ? `specs/${path}, and list specs among the specs` : prefixOf(folder) + path;
  const message = `${source} is not here; to check ${count} to it, save it as ${place}`;
  return warning('absent-document', message, file, line);
}
