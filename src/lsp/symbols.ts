import {
  SymbolKind,
  type DocumentSymbol,
  type DocumentSymbolParams,
  type Position,
  type SymbolInformation,
} from 'vscode-languageserver';
import type { Document } from '../spec/document.ts';
import { plainTitle } from '../spec/plain.ts';
import { splitLines } from '../text/strings.ts';
import { specsAt, type Editor } from './editor.ts';

function nestedSymbols(document: Document): DocumentSymbol[] {
  const lines = splitLines(document.text);
  const endOf = (line: number): Position => ({ line: line - 1, character: lines[line - 1]?.length ?? 0 });
  const top: DocumentSymbol[] = [];
  let open: { depth: number; symbol: DocumentSymbol }[] = [];
  for (const section of document.sections) {
    if (!section.heading) continue;
    const { depth, data } = section.heading;
    // A heading ends each open section that is as deep or deeper.
    for (const { symbol } of open.filter((one) => one.depth >= depth))
      symbol.range.end = endOf(Math.max(symbol.range.start.line + 1, section.from - 1));
    open = open.filter((one) => one.depth < depth);

    const start = { line: section.from - 1, character: 0 };
    const symbol: DocumentSymbol = {
      name: [data?.label, plainTitle(document, section)].filter(Boolean).join(' ') || '(untitled)',
      kind: SymbolKind.String,
      range: { start, end: endOf(lines.length) },
      selectionRange: { start, end: endOf(section.from) },
      children: [],
    };
    const siblings = open.at(-1)?.symbol.children ?? top;
    siblings.push(symbol);
    open.push({ depth, symbol });
  }
  return top;
}

function flattened(nested: DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return nested.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, containerName, location: { uri, range } },
    ...flattened(children, uri, name),
  ]);
}

export async function symbols(
  editor: Editor,
  { textDocument: { uri } }: DocumentSymbolParams,
): Promise<DocumentSymbol[] | SymbolInformation[] | null> {
  const [spec] = await specsAt(editor, uri);
  if (!spec) return null;
  const nested = nestedSymbols(spec.document);
  return editor.client.can.nestedSymbols ? nested : flattened(nested, uri);
}
