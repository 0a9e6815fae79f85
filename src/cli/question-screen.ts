import type { Question } from '../jobs/questions.ts';
import type { Suggestion } from '../search/suggestion.ts';
import { splitBody } from '../syntax/smartlink/address.ts';
import { bodyOf } from '../syntax/smartlink/print.ts';
import { expandTabs, indentOf, plural, shorten } from '../text/strings.ts';
import { wordDiff } from '../text/word-diff.ts';
import type { Terminal } from './terminal.ts';
import { wrapped, type Style } from './wrap.ts';

/** Questions whose first suggestions all make one change. */
export interface Group {
  change: string;
  questions: Question[];
}

/** A question, with what can be answered beside it. */
export interface Screen {
  question: Question;
  number: number;
  count: number;
  /** How many open questions have the same link, with this one. */
  equalLinks: number;
  group?: Group;
  canUndo: boolean;
  /** What a search of the specs found, which takes the place of the question's suggestions. */
  hits?: { words: string; suggestions: Suggestion[] };
}

type Row = [text: string, indent: number, style?: Style];

/** To choose a new link, one must see what the test asserts. */
const CODE = { linesBesideLink: 4, lines: 20, width: 200 };
const INDENT = { title: 0, part: 2, detail: 5 };

/** A link's parts as words, so that a diff marks only those that differ. */
const spaced = (link: string): string => (link.startsWith('L<') ? splitBody(bodyOf(link)).join(' / ') : link);

function draw(terminal: Terminal, rows: Row[]): void {
  const lines = rows.map(([text, indent, style]) => wrapped(terminal, text, indent, style));
  terminal.prompt(`\n${lines.join('\n')}\n`);
}

/** What the numbers on a screen stand for. */
export function offeredOn({ question, hits }: Screen): Suggestion[] {
  return (hits ?? question).suggestions;
}

/** A test's assertions come last, so a long one loses its middle. */
function withoutMiddle(lines: string[]): string[] {
  if (lines.length <= CODE.lines) return lines;
  const half = CODE.lines / 2;
  return [...lines.slice(0, half), `… ${plural(lines.length - CODE.lines, 'more line')}`, ...lines.slice(-half)];
}

function codeRows({ code, text }: Question): Row[] {
  const lines = code.filter((line) => line.trim() !== '').map(expandTabs);
  const margin = lines.reduce((least, line) => Math.min(least, indentOf(line)), Infinity);
  const all = lines.map((line) => shorten(line.slice(margin).trimEnd(), CODE.width));
  const shown = text === undefined ? withoutMiddle(all) : all.slice(0, CODE.linesBesideLink);
  return shown.map((line) => [`| ${line}`, INDENT.part, 'faint']);
}

function suggestionRows({ link, reason, diff, excerpt }: Suggestion, number: number, oldLink?: string): Row[] {
  const rows: Row[] = [
    [`${number}. ${link}`, INDENT.part, 'bold'],
    [`${reason}: ${diff ?? excerpt}`, INDENT.detail],
  ];
  if (oldLink !== undefined && diff === undefined) rows.push([wordDiff(spaced(oldLink), spaced(link)), INDENT.detail]);
  return rows;
}

function keysOf(screen: Screen): string {
  const { equalLinks, canUndo, hits } = screen;
  const keys = [offeredOn(screen).length > 0 ? 'a number, or your own L<…>' : 'your own L<…>', '/words to search'];
  if (hits) keys.push('/ to go back');
  keys.push('Enter to skip');
  if (canUndo) keys.push('u to undo');
  keys.push('q to save and stop');
  if (equalLinks > 1) keys.push(`end with ! to answer for all ${equalLinks} equal links`);
  return keys.join('; ');
}

const titleOf = ({ change, questions }: Group): string => `${change}, ${plural(questions.length, 'link')}`;

export function showQuestion(terminal: Terminal, screen: Screen): void {
  const { file, line, text, note } = screen.question;
  const rows: Row[] = [[`${screen.number} of ${screen.count}: ${file}:${line}`, INDENT.title, 'bold']];
  if (text !== undefined) rows.push([text, INDENT.part]);
  rows.push(...codeRows(screen.question));
  rows.push([screen.hits ? `In the specs, for "${screen.hits.words}":` : note, INDENT.part]);
  rows.push(...offeredOn(screen).flatMap((suggestion, index) => suggestionRows(suggestion, index + 1, text)));
  if (screen.group) {
    rows.push([`a. ${titleOf(screen.group)}`, INDENT.part, 'bold']);
    rows.push(['takes the first suggestion for each of them; l lists them', INDENT.detail]);
  }
  rows.push([keysOf(screen), INDENT.part, 'faint']);
  draw(terminal, rows);
}

/** What answering for a group would write. */
export function showGroup(terminal: Terminal, group: Group): void {
  const rows = group.questions.flatMap(({ file, line, text, suggestions: [first] }): Row[] => [
    [`${file}:${line}`, INDENT.part, 'faint'],
    [text === undefined ? first.link : wordDiff(spaced(text), spaced(first.link)), INDENT.detail],
  ]);
  draw(terminal, [[titleOf(group), INDENT.title, 'bold'], ...rows]);
}
