import { checkCount, LIMITS } from '../../problems/limits.ts';
import { LineIndex } from '../../text/lines.ts';
import { extensionOf } from '../../text/paths.ts';
import { escapeRegExp, indentOf, lineEndAt } from '../../text/strings.ts';
import type { CitationStyle, ScanOptions, Sighting, TestSource } from '../link.ts';
import { wordingOf, type Marked } from './citation.ts';
import { sightTables } from './tables.ts';

/** Longer marks first: line comments, C's block comments, and the forms for languages with `#`. */
const USUAL_MARKS = [
  ['//=', '//#'],
  ['/*=', '*#'],
  ['*=', '*#'],
  ['# //=', '# //#'],
  ['##=', '##%'],
  ['##=', '###'],
  ['#=', '##'],
  ['#=', '#%'],
];
const URL = String.raw`[a-z]+://\S+`;
const PLAIN_PATH = String.raw`(?=[./-]*\w)[\w./-]+#\S*`;
/** duvet takes any text with no `=` for a path. Its extension tells it from a remark. */
const ANY_PATH = String.raw`[^=#]+\.(?:md|markdown|txt|html)(?:#\S*)?`;
const TARGET = new RegExp(`^(?:${URL}|${PLAIN_PATH}|${ANY_PATH})$`);
const SETTING = /^([a-z_-]+)\s*=\s*(.*)$/;
const KEYS = /^(?:type|level|format|reason|feature|tracking[-_]issue|source|tags?)$/;

function marksIn({ marks }: CitationStyle): string[][] {
  return marks ? [marks, ...USUAL_MARKS] : USUAL_MARKS;
}

/** The marks that can start a line of the quote, in an annotation that `marker` opens. */
export function quoteMarksAfter(marker: string, style: CitationStyle): string[] {
  return marksIn(style).flatMap(([meta, content]) => (meta === marker ? content : []));
}

export function citationMarks({ citations }: ScanOptions): string[] {
  return citations ? ['//=', '// =', '*=', '#=', '[[', ...(citations.marks?.slice(0, 1) ?? [])] : [];
}

/** What follows one of some marks at the start of a line. */
function after(marks: string[], text: string, line: number): Marked | undefined {
  const indent = indentOf(text);
  const mark = marks.find((one) => text.startsWith(one, indent));
  if (!mark) return undefined;
  const start = indent + mark.length + indentOf(text.slice(indent + mark.length));
  const end = Math.max(start, (mark.includes('*') ? text.replace(/\*\/\s*$/, '') : text).trimEnd().length);
  return { line, start, end, text: text.slice(start, end) };
}

export function sightCitations(source: TestSource): Sighting[] {
  const { file, text, citations } = source;
  if (!citations) return [];
  if (extensionOf(file) === 'toml' && /^\s*\[\[\s*(?:exceptions?|todos?)\s*\]\]/im.test(text))
    return sightTables(source.scan);
  const styles = marksIn(citations);
  const opener = new RegExp(`^[ \\t]*(${styles.map(([meta]) => escapeRegExp(meta)).join('|')})`, 'gm');
  const lines = new LineIndex(text);
  const sightings: Sighting[] = [];

  for (let match; (match = opener.exec(text));) {
    const marker = match[1];
    const metaMarks = marker === '/*=' ? [marker, '*='] : [marker];
    const contentMarks = quoteMarksAfter(marker, citations);
    const line = lines.lineAt(match.index);
    const about = new Map(citations.kind ? [['type', citations.kind]] : []);
    const quote: Marked[] = [];
    let target: Marked | undefined;
    let [to, key] = [match.index - 1, ''];
    for (let number = line; to < text.length; number++) {
      const end = lineEndAt(text, to + 1);
      const own = text.slice(to + 1, end);
      const meta = after(metaMarks, own, number);
      const setting = meta && SETTING.exec(meta.text);
      // A reason may go on over lines, and end in the name of a file.
      const isTarget = meta && TARGET.test(meta.text) && !(key === 'reason' && meta.text.includes(' '));
      if (meta && (quote.length > 0 || (target && isTarget))) break;
      if (setting && (target || KEYS.test(setting[1]))) about.set((key = setting[1]), setting[2]);
      else if (isTarget) target = meta;
      else if (meta && key === 'reason') about.set(key, `${about.get(key)} ${meta.text}`);
      else {
        const content = !meta && (target ?? key) ? after(contentMarks, own, number) : undefined;
        if (!content) break;
        quote.push(content);
      }
      to = end;
    }
    opener.lastIndex = Math.max(opener.lastIndex, to);
    // A rule of `=` signs is no annotation, and one of the type `spec` only declares a requirement.
    if ((!target && (key === '' || marker !== '//=')) || about.get('type')?.toLowerCase() === 'spec') continue;
    const column = indentOf(match[0]);
    const spans = [
      target ?? { line, start: column, end: column + marker.length, text: marker },
      ...quote.filter((part) => part.text !== ''),
    ];
    const wording = wordingOf(
      target?.text ?? about.get('source') ?? '',
      quote.map((part) => part.text).join(' '),
      about,
      spans,
    );
    const sighting = {
      wording,
      remark: [...about].find(([name]) => !KEYS.test(name))?.join('='),
      line,
      column: spans[0].start,
      from: match.index,
      to,
      marker,
      afterCode: false,
      isBare: false,
    };
    checkCount(sightings.push(sighting), LIMITS.testLinks, 'links', line);
  }
  return sightings;
}
