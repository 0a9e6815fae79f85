import { parse, TomlError } from 'smol-toml';
import { checkCount, LIMITS } from '../../problems/limits.ts';
import { InputError } from '../../problems/problem.ts';
import type { Scan } from '../../scan/scan.ts';
import { indentOf, lineStartFinder, squeeze } from '../../text/strings.ts';
import type { Sighting } from '../link.ts';
import { wordingOf, type Marked } from './citation.ts';

/** Throws an `InputError` with the line. */
export function parseToml(text: string): Record<string, unknown> {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new InputError(
      error.message.split('\n', 1)[0].replace('Invalid TOML document', 'not valid TOML'),
      error.line,
    );
  }
}

export function tablesIn(value: unknown): Record<string, unknown>[] {
  return Array.isArray(value) ? (value as Record<string, unknown>[]).filter((one) => typeof one === 'object') : [];
}

/** The lines of a key's string, inside its quotes. */
function spansOfKey(key: string, lines: string[], first: number): { spans: Marked[]; quote?: string } {
  const pattern = new RegExp(`^\\s*${key}\\s*=\\s*('''|"""|'|")`);
  const at = lines.findIndex((line) => pattern.test(line));
  if (at < 0) return { spans: [] };
  const { 0: opening, 1: quote } = pattern.exec(lines[at])!;
  const spans: Marked[] = [];
  for (let index = at, closer = -1; index < lines.length && closer < 0; index++) {
    const start = index === at ? opening.length : indentOf(lines[index]);
    closer =
      quote.length === 1
        ? lines[index].replaceAll('\\"', '  ').indexOf(quote, start)
        : lines[index].indexOf(quote, start);
    const end = closer < 0 ? lines[index].trimEnd().length : closer;
    if (end > start) spans.push({ line: first + index, start, end, text: lines[index].slice(start, end) });
  }
  return { spans, quote };
}

/** The entries of a TOML file of exceptions or todos. */
export function sightTables({ text, codeLines }: Scan): Sighting[] {
  const data = parseToml(text);
  const lines = text.split('\n');
  const headers = codeLines.flatMap((line, index) => {
    const name = /^\s*\[\[\s*(\w+)\s*\]\]/.exec(line)?.[1];
    return name ? { name, line: index + 1 } : [];
  });
  checkCount(headers.length, LIMITS.testLinks, 'links');
  const startOf = lineStartFinder(text);
  const seen = new Map<string, number>();
  return headers.flatMap(({ name, line }, index): Sighting | [] => {
    const entry = tablesIn(data[name]).at(seen.get(name) ?? 0);
    seen.set(name, (seen.get(name) ?? 0) + 1);
    const type = /^(exception|todo)s?$/i.exec(name)?.[1];
    if (!type || !entry) return [];
    const own = lines.slice(line - 1, (headers[index + 1]?.line ?? lines.length + 1) - 1);
    const about = new Map(Object.entries(entry).map(([key, value]) => [key, squeeze(String(value))]));
    const headerEnd = { line, start: own[0].length, end: own[0].length, text: '' };
    const { spans, quote = '' } = spansOfKey('quote', own, line);
    const target = about.get('target') ?? (typeof data.target === 'string' ? data.target : '');
    const wording = wordingOf(target, about.get('quote') ?? '', about.set('type', type), [
      spansOfKey('target', own, line).spans[0] ?? headerEnd,
      ...spans,
    ]);
    const from = startOf(line);
    const hazards = [quote, ...(quote.startsWith('"') ? ['\\'] : [])].filter(Boolean);
    return {
      wording: { ...wording, hazards },
      line,
      column: 0,
      from,
      to: from + own.join('\n').trimEnd().length,
      marker: '#',
      afterCode: false,
      isBare: true,
    };
  });
}
