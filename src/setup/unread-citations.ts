import { groupBy, sum } from '../collections.ts';
import type { Snapshot } from '../project/project.ts';
import { Scan } from '../scan/scan.ts';
import { declaredIds, type DeclaredId } from '../spec/ids.ts';
import { isOtherText } from './document-signs.ts';
import { sampleOf, type Survey } from './survey.ts';

// What the tests cite, and the config that `init` wrote does not reach.

/** Ids of the specs that stand in the tests' comments, and that no style reads. */
export interface UnreadIds {
  example: string;
  count: number;
  /** A value for `references` that reads them. */
  pattern: string;
}

/** A file that the tests cite by a name or path that fits no spec, but fits other files. */
export interface CitedOutside {
  name: string;
  count: number;
  files: string[];
}

const FILES_SEARCHED = 2000;
/** One or two ids may be there by chance. */
const FEWEST_IDS = 3;
/** A suite that cites in a known style also speaks of ids in passing. */
const LEAST_SHARE_OF_LINKS = 0.25;
/** The series is what ids of one kind start with, such as `REQ-` or `dsn~`. */
const SHAPE_OF_ID = /^(?<series>[A-Za-z]+[-_.~:])[\w.~:-]*\w$/;
const REST_OF_ID = String.raw`[\w.~:-]*\w`;
/** In a path or a URL, it is no id of ours. */
const START_OF_ID = String.raw`(?<![\w/#.-])`;

const escaped = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, String.raw`\$&`);
const seriesOf = (id: string): string => SHAPE_OF_ID.exec(id)?.groups?.series ?? '';

/** A heading's slug and a bold term are words, which a comment may well have too. */
function isTelling({ id, kind }: DeclaredId): boolean {
  return SHAPE_OF_ID.test(id) && (kind === 'rule' || kind === 'code' || /\d/.test(id));
}

function patternFor(ids: string[]): string {
  const series = [...new Set(ids.map(seriesOf))].sort().map(escaped);
  return `(?<id>(?:${series.join('|')})${REST_OF_ID})`;
}

/** A pattern sees code and data too. Where those have lookalikes, it has to keep to lines with a comment's mark. */
function bestPatternFor(ids: string[], scans: Scan[], declared: Set<string>): string {
  const anywhere = String.raw`\b${patternFor(ids)}`;
  const marks = [...new Set(scans.flatMap(({ language }) => language.lineComments))].map(escaped);
  const inComments = String.raw`${anywhere}(?<=^\s*(?:${[...marks, String.raw`/?\*`].join('|')}).*)`;
  const scoreOf = (pattern: string): number => {
    const found = scans.flatMap(({ text }) => text.match(new RegExp(pattern, 'gm')) ?? []);
    return sum(found, (id) => (declared.has(id) ? 1 : -1));
  };
  return scoreOf(inComments) > scoreOf(anywhere) ? inComments : anywhere;
}

export async function unreadIds(survey: Survey, snapshot: Snapshot): Promise<UnreadIds | undefined> {
  const { matcher, tests, verdicts } = snapshot;
  const telling = matcher.documents.flatMap(declaredIds).filter(isTelling);
  const declared = new Set(telling.map(({ id }) => id));
  if (declared.size < FEWEST_IDS) return undefined;
  const lookalike = new RegExp(START_OF_ID + patternFor([...declared]), 'g');

  const scans: Scan[] = [];
  const ids: string[] = [];
  for (const { file, links } of sampleOf(tests, FILES_SEARCHED)) {
    const text = await survey.textOf(file);
    const found = [...text.matchAll(lookalike)];
    if (found.length === 0) continue;
    const scan = new Scan(file, text);
    const isInComment = (at: number): boolean => scan.comments.some(({ from, to }) => from <= at && at < to);
    const isRead = (id: string, at: number): boolean =>
      links.some(({ line, section }) => section === id || line === scan.lineAt(at));
    const unread = found.filter(({ 0: id, index }) => declared.has(id) && isInComment(index) && !isRead(id, index));
    ids.push(...unread.map(([id]) => id));
    scans.push(scan);
  }
  const { size: count } = new Set(ids);
  if (count < FEWEST_IDS || ids.length < verdicts.length * LEAST_SHARE_OF_LINKS) return undefined;
  return { example: ids[0], count, pattern: bestPatternFor(ids, scans, declared) };
}

export function citedOutside(survey: Survey, { verdicts }: Snapshot): CitedOutside[] {
  const lost = verdicts.filter(({ status }) => status === 'unknown-document');
  return [...groupBy(lost, ({ link }) => link.document)].flatMap(([name, { length: count }]) => {
    const files = survey.files.filter((file) => `/${file}`.endsWith(`/${name}`) && !isOtherText(file));
    return files.length > 0 ? { name, count, files } : [];
  });
}
