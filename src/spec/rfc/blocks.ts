import GithubSlugger from 'github-slugger';
import type { List, ListItem, Root, RootContent } from 'mdast';
import type { Position } from 'unist';
import { checkDepth } from '../../problems/limits.ts';
import { indentOf, squeeze } from '../../text/strings.ts';
import { headingDepth } from '../pod/heading.ts';
import { lastLineOf } from '../tree.ts';
import { stretchesOf, unpage, type Stretch } from './pages.ts';
import { isRfc } from './sign.ts';
import { isContentsEntry, TitleFinder, type Title } from './titles.ts';

export const BULLET = /^\s*(?:[o*+-]|(\d{1,2})[.)]|\((\d{1,2})\)) +(?=\S)/;
const DRAWING = /[-=_+*.]{4}|\+-|-\+|\|.*\||^\s*[|/\\^]|[{};]$(?<!\p{Ll}{2}[)\]"]?;)|<-|->$|^\s*(?:\/\/|\/\*|#)/u;
const BOILERPLATE =
  /^(?:abstract|status of this (?:memo|document)|(?:full )?copyright (?:notice|statement)|(?:normative |informative )?references|(?:author|editor)s?'?s? address(?:es)?|intellectual property.*|index)$/i;
const RULE_VERB = /\b(?:MUST|SHALL|SHOULD|MAY)\b/;
const TABLE_OR_COMMENT = /\||(?<!:)\/\//;
const CODE_OR_COLUMNS = /[-=_+*]{4}|[{}]|::=|\/\*|(?:^|\s)(?:--|;|#) |[^\s.:] {4,}\S/;
/** Prose is filled to about 72 columns. */
const FILLED = 58;

const positionOf = ({ from, to }: Stretch): Position => ({
  start: { line: from, column: 1 },
  end: { line: to, column: 1 },
});

/** Whether lines are a requirement, which is prose however it is indented. */
function statesRule(lines: string[]): boolean {
  const text = lines.join(' ');
  if (!RULE_VERB.test(text) || TABLE_OR_COMMENT.test(text)) return false;
  return /[.:]$/.test(text) || !lines.some((line) => CODE_OR_COLUMNS.test(line));
}

/** Whether lines can be reflowed with nothing lost. */
function isProse(lines: string[], margin: number): boolean {
  if (statesRule(lines)) return true;
  const inner = lines.map((line, index) =>
    (index === 0 ? line.replace(BULLET, '').replace(/^\s*\[[^\]]+\] +/, '') : line).trim(),
  );
  const breaks = lines
    .slice(1)
    .map((next, index) => lines[index].length + 1 + next.trim().split(' ', 1)[0].length >= FILLED);
  // Old RFCs pad their lines to the right margin.
  const widestGap = breaks.length > 0 && breaks.every(Boolean) && margin === 0 ? / {5}/ : /[^.:] {3}| {5}/;
  // One line of a long paragraph may look like drawing by chance.
  if (inner.filter((line) => DRAWING.test(line) || widestGap.test(line)).length > lines.length / 4) return false;
  if (lines.length === 1)
    return indentOf(lines[0]) <= margin + 3
      ? !/ = |\w\(.*\):?$/.test(inner[0]) || /\.$/.test(inner[0])
      : BULLET.test(lines[0]) || /\w \w.*[.:,]$/.test(inner[0]);
  const isEven = lines.slice(2).every((line) => indentOf(line) === indentOf(lines[1]));
  const startsWithTerm = indentOf(lines[1]) > indentOf(lines[0]) && lines.at(-1)!.endsWith('.');
  return isEven && breaks.slice(Number(startsWithTerm)).filter((isFull) => !isFull).length <= lines.length / 8;
}

/** Where the items start in a list of rules that has no bullets: after a semicolon, or a line that stops short. */
function plainItemStarts({ lines }: Stretch): number[] {
  const startsItem = (line: string, index: number): boolean => {
    if (index === 0) return true;
    const above = lines[index - 1];
    const stopsShort = above.length + 1 + line.trim().split(' ', 1)[0].length < FILLED;
    const endsItem = stopsShort || /[;:](?: and| or)?$/.test(above);
    const itemIndent = indentOf(lines[lines[0].endsWith(':') ? 1 : 0]);
    return endsItem && indentOf(line) === itemIndent && /^\s*[A-Z]/.test(line);
  };
  const starts = lines.flatMap((line, index) => (startsItem(line, index) ? index : []));
  const items = starts.map((start, index) => lines.slice(start, starts[index + 1]));
  return items.filter(statesRule).length > 1 ? starts : [0];
}

function bulletStarts(stretch: Stretch): number[] {
  const starts = stretch.lines.flatMap((line, index) => (index === 0 || BULLET.test(line) ? index : []));
  const isList = BULLET.test(stretch.lines[0])
    ? starts.every((at) => indentOf(stretch.lines[at]) === indentOf(stretch.lines[0]))
    : stretch.lines[starts[1] - 1]?.endsWith(':');
  return isList && !stretch.lines.some((line) => DRAWING.test(line)) ? starts : [0];
}

/** The items of a list with no blank lines are stretches of their own. */
function splitItems(stretch: Stretch): Stretch[] {
  const hasBullets = stretch.lines.some((line) => BULLET.test(line));
  const starts = hasBullets ? bulletStarts(stretch) : plainItemStarts(stretch);
  if (starts.length === 1) return [stretch];
  return starts.map((start, index) => {
    const lines = stretch.lines.slice(start, starts[index + 1]);
    return {
      from: stretch.from + start,
      to: stretch.from + start + lines.length - 1,
      lines,
      startsPage: stretch.startsPage && index === 0,
    };
  });
}

/** Whether a paragraph goes on at the top of the next page. */
function goesOn({ lines: above }: Stretch, { lines, startsPage }: Stretch): boolean {
  const last = above.at(-1)!;
  if (!startsPage || BULLET.test(lines[0]) || DRAWING.test(lines[0]) || DRAWING.test(last)) return false;
  const shift = indentOf(lines[0]) - indentOf(last);
  const isFull = last.length + 1 + lines[0].trim().split(' ', 1)[0].length >= FILLED;
  return (
    isFull &&
    (shift === 0 || (above.length === 1 && shift > 0)) &&
    (!/[.:?!][")]?$/.test(last) || /^\s*[a-z]/.test(lines[0]))
  );
}

class Builder {
  readonly root: RootContent[] = [];
  private readonly slugger = new GithubSlugger();
  /** The open lists, outermost first, with the columns of their bullets. */
  private lists: { list: List; indent: number }[] = [];

  heading({ number, words }: Title, stretch: Stretch): void {
    const slug = this.slugger.slug(words);
    const anchor = number ? `${/^\d/.test(number) ? 'section' : 'appendix'}-${number}` : slug;
    const isAppendix = /^[A-Z]+$/.test(number ?? '');
    const label = number && (isAppendix ? `Appendix ${number}.` : `${number}.`);
    const aliases = number
      ? [
          words,
          `${number}.`,
          `${label} ${words}`,
          `${number} ${words}`,
          `${/^\d/.test(number) ? 'Section' : 'Appendix'} ${number}`,
        ]
      : [];
    this.lists = [];
    this.root.push({
      type: 'heading',
      depth: headingDepth(String(number?.split('.').length ?? 1)),
      children: [{ type: 'text', value: words }],
      position: positionOf(stretch),
      data: {
        source: number ?? words,
        isParsed: true,
        label,
        anchor,
        aliases,
        ids: [`name-${slug}`],
        isBoilerplate: BOILERPLATE.test(words),
      },
    });
  }

  text(stretch: Stretch, margin: number): void {
    const indent = indentOf(stretch.lines[0]);
    const position = positionOf(stretch);
    const source = stretch.lines.join('\n');
    const bullet = BULLET.exec(stretch.lines[0]);
    const isText = isProse(stretch.lines, margin);
    while (this.lists.length > 0 && this.lists.at(-1)!.indent >= indent + Number(Boolean(bullet && isText)))
      this.lists.pop();
    const open = this.lists.at(-1);
    const siblings: RootContent[] = open?.list.children.at(-1)?.children ?? this.root;
    if (!isText) return this.figure(source, position, siblings);
    const paragraph: RootContent = { type: 'paragraph', children: [], position, data: { source: source.trimStart() } };
    if (!bullet) return void siblings.push(paragraph);
    const number = bullet[1] ?? bullet[2];
    const item: ListItem = {
      type: 'listItem',
      children: [{ ...paragraph, data: { source: source.slice(bullet[0].length) } }],
      position,
    };
    if (open?.indent === indent && open.list.ordered === Boolean(number)) return void open.list.children.push(item);
    const list: List = {
      type: 'list',
      ordered: Boolean(number),
      start: Number(number ?? 1),
      children: [item],
      position,
    };
    checkDepth(this.lists.push({ list, indent }), 'lists', stretch.from);
    siblings.push(list);
  }

  /** The parts of a figure with one blank line between them are one block. */
  private figure(value: string, position: Position, siblings: RootContent[]): void {
    const last = siblings.at(-1);
    if (last?.type !== 'code' || lastLineOf(last) + 2 !== position.start.line)
      return void siblings.push({ type: 'code', value, position });
    last.value += `\n\n${value}`;
    last.position!.end = position.end;
  }
}

/** The first page starts with a block of names and dates in two columns, and then the title. */
function takeTitle(stretches: Stretch[]): { title?: string; head: Stretch[] } {
  const at = stretches
    .slice(0, 6)
    .findIndex(
      ({ lines }, index) =>
        index > 0 && lines.length <= 4 && lines.every((line) => indentOf(line) < 36 && !/\S {3}/.test(line)),
    );
  if (
    at < 0 ||
    !isRfc(
      stretches
        .slice(0, at + 3)
        .flatMap(({ lines }) => lines)
        .join('\n'),
    )
  )
    return { head: [] };
  const head = stretches.splice(0, at + 1);
  const title = squeeze(
    head
      .pop()!
      .lines.filter((line) => !/^\s*(?:-+$|draft-)/.test(line))
      .join(' '),
  );
  return { title, head };
}

export function parseRfc(text: string): Root {
  const unpaged = unpage(text);
  const stretches = stretchesOf(unpaged);
  const { title, head } = takeTitle(stretches);
  const titles = new TitleFinder(stretches);
  const builder = new Builder();
  for (const stretch of head)
    builder.root.push({ type: 'code', value: stretch.lines.join('\n'), position: positionOf(stretch) });

  let inContents = false;
  // A paragraph waits until it is known not to go on.
  let waiting = undefined as Stretch | undefined;
  const flush = (next?: Stretch): void => {
    if (waiting) builder.text(waiting, titles.margin);
    waiting = next;
  };
  for (let stretch of stretches) {
    // A title may stand right above the next, or above its text.
    for (let found; stretch.lines.length > 0 && (found = titles.titleAt(stretch));) {
      flush();
      inContents = /^(?:table of )?contents$/i.test(found.words);
      if (!inContents) builder.heading(found, { ...stretch, to: stretch.from + found.length - 1 });
      stretch = {
        ...stretch,
        from: stretch.from + found.length,
        lines: stretch.lines.slice(found.length),
        startsPage: false,
      };
    }
    // Prose ends a list of contents that no title follows.
    inContents &&=
      stretch.lines.length < 2 ||
      !stretch.lines.at(-1)!.endsWith('.') ||
      stretch.lines.some((line) => /^\s*[A-Z\d][\d.]*\.? /.test(line) && /^\s*\d/.test(line));
    if (stretch.lines.length === 0 || inContents || isContentsEntry(stretch)) continue;
    for (const part of splitItems(stretch)) {
      const isJoined = waiting && goesOn(waiting, part) && isProse([...waiting.lines, ...part.lines], titles.margin);
      if (isJoined) Object.assign(waiting!, { to: part.to, lines: [...waiting!.lines, ...part.lines] });
      else flush(part);
    }
  }
  flush();
  return { type: 'root', children: builder.root, data: { label: title, furniture: unpaged.furniture } };
}
