import { SymbolKind, type CodeAction, type CodeLens, type DocumentSymbol, type Position } from 'vscode-languageserver';
import { groupBy } from '../collections.ts';
import { covers, placeAtLine } from '../jobs/locate.ts';
import type { Measured } from '../jobs/measure.ts';
import { titleSpan } from '../jobs/rename.ts';
import type { Place } from '../match/verdict.ts';
import { LinkWriter } from '../match/write-link.ts';
import type { Snapshot } from '../project/project.ts';
import { STATE_NAMES } from '../site/widgets.ts';
import type { Document, Section } from '../spec/document.ts';
import { plainTitle } from '../spec/plain.ts';
import type { Link, Span } from '../syntax/link.ts';
import { plural, splitLines } from '../text/strings.ts';
import { linesRange } from './places.ts';

export const COMMANDS = {
  copy: 'smartlinks.copyLink',
  showTests: 'smartlinks.showTests',
  mendAll: 'smartlinks.mendAll',
};

export function placeAt(document: Document, { line }: Position): Place {
  return placeAtLine(document, line + 1);
}

/** The links to a paragraph; or to its section, if it has none or is the heading. */
export function linksTo({ verdicts }: Snapshot, wanted: Place): Link[] {
  const at = (place: Place): Link[] =>
    verdicts.filter((verdict) => verdict.place && covers(verdict.place, place)).map(({ link }) => link);
  const own = at(wanted);
  return own.length > 0 ? own : at({ ...wanted, paragraph: undefined });
}

export function lensesOn({ coverage }: Measured, document: Document, uri: string): CodeLens[] {
  const { bySection, snippets } = coverage.documents.find((covered) => covered.document === document)!;
  const tests = groupBy(
    snippets.filter(({ link, place }) => link.live && !place.whole),
    ({ place }) => place.section,
  );
  return bySection
    .filter(({ state }) => state !== 'ignored')
    .map(({ section, state }) => {
      const range = linesRange(section.from, section.from, document.text);
      const count = tests.get(section)?.length ?? 0;
      const title =
        count === 0 ? 'no tests' : plural(count, 'test') + (state === 'tested' ? '' : `, ${STATE_NAMES[state]}`);
      return { range, command: { title, command: COMMANDS.showTests, arguments: [uri, range.start] } };
    });
}

export function symbolsOf(document: Document): DocumentSymbol[] {
  const sections = document.sections.filter(({ heading }) => heading);
  const lines = splitLines(document.text);
  const endOf = (line: number): Position => ({ line: line - 1, character: lines[line - 1]?.length ?? 0 });
  const top: DocumentSymbol[] = [];
  const open: { depth: number; symbol: DocumentSymbol }[] = [];
  for (const section of sections) {
    const { depth, data } = section.heading!;
    while (open.length > 0 && open.at(-1)!.depth >= depth) {
      const { range } = open.pop()!.symbol;
      range.end = endOf(Math.max(range.start.line + 1, section.from - 1));
    }
    const start = { line: section.from - 1, character: 0 };
    const name = [data?.label, plainTitle(document, section)].filter(Boolean).join(' ') || '(untitled)';
    const symbol = {
      name,
      kind: SymbolKind.String,
      range: { start, end: endOf(lines.length) },
      selectionRange: { start, end: endOf(section.from) },
      children: [],
    };
    (open.at(-1)?.symbol.children ?? top).push(symbol);
    open.push({ depth, symbol });
  }
  return top;
}

export function copyActions({ matcher }: Snapshot, place: Place): CodeAction[] {
  const link = new LinkWriter(matcher).linkTo(place);
  const title = `Copy a link to this ${place.paragraph ? 'paragraph' : 'section'}: ${link}`;
  return link ? [{ title, command: { title, command: COMMANDS.copy, arguments: [link] } }] : [];
}

/** The heading on a line, if its title can be edited in place. */
export function headingAt(document: Document, { line }: Position): { section: Section; span: Span } | undefined {
  const section = document.sections.find(({ from, heading }) => heading && from === line + 1);
  const span = section && titleSpan(document, section);
  return span && { section, span };
}
