import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Location, Position, Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { groupBy, memoize } from '../collections.ts';
import type { Snapshot } from '../project/project.ts';
import { changesFor, type Change, type Edit } from '../repair/edit.ts';
import type { Document } from '../spec/document.ts';
import { spansOf, type Link, type Span, type TestFile } from '../syntax/link.ts';
import { pathBelow } from '../text/paths.ts';

/** A range's end may be past the end of its line. */
const LINE_END = 100_000;

export function rangeOf({ line, start, end }: Span): Range {
  return { start: { line: line - 1, character: start }, end: { line: line - 1, character: end } };
}

export function linesRange(from: number, to = from, text?: string): Range {
  const length = text === undefined ? LINE_END : (text.split('\n', to)[to - 1]?.length ?? 0);
  return { start: { line: from - 1, character: 0 }, end: { line: to - 1, character: length } };
}

export function linkRange(link: Link): Range {
  const spans = spansOf(link).toSorted((a, b) => a.line - b.line);
  const [first, last] = [spans[0], spans.at(-1)!];
  // The target of an entry in a TOML file may stand elsewhere, and its header then stands for it.
  return { start: rangeOf(first.start === first.end ? { ...first, start: 0 } : first).start, end: rangeOf(last).end };
}

export function isWithin({ line, character }: Position, { start, end }: Range): boolean {
  return (line - start.line || character - start.character) >= 0 && (line - end.line || character - end.character) <= 0;
}

/** Turns the editor's URIs into the project's paths, and back. The editor may reach the project through a symbolic link. */
export class Uris {
  private readonly root: string;
  /** The editor's own spelling for each open file. */
  readonly open = new Map<string, string>();

  constructor(root: string) {
    this.root = root;
  }

  /** Absolute; undefined for what is no file. */
  pathOf(uri: string): string | undefined {
    if (!uri.startsWith('file:')) return undefined;
    const path = fileURLToPath(uri);
    return resolve(pathBelow(this.root, path) ?? path);
  }

  uriOf(file: string): string {
    return (
      this.open.get(resolve(file)) ?? pathToFileURL(resolve(this.root, pathBelow('.', file) ?? resolve(file))).href
    );
  }

  locationOf(link: Link): Location {
    return { uri: this.uriOf(link.file), range: linkRange(link) };
  }

  editOf(changes: FileChange[]): WorkspaceEdit {
    const byUri = [...groupBy(changes, ({ file }) => this.uriOf(file))];
    return {
      changes: Object.fromEntries(
        byUri.map(([uri, own]) => [
          uri,
          own.map(({ span, part }): TextEdit => ({ range: rangeOf(span), newText: part })),
        ]),
      ),
    };
  }
}

export type FileChange = Change & { file: string };

export function fileChangesFor(edits: Edit[]): FileChange[] {
  return edits.flatMap((edit) => changesFor([edit]).map((change) => ({ ...change, file: edit.link.file })));
}

const testsByPath = memoize(({ tests }: Snapshot) => new Map(tests.map((test) => [resolve(test.file), test])));

export function testAtPath(snapshot: Snapshot, path: string | undefined): TestFile | undefined {
  return path === undefined ? undefined : testsByPath(snapshot).get(path);
}

export function documentAtPath({ matcher }: Snapshot, path: string | undefined): Document | undefined {
  return matcher.documents.find(({ file }) => resolve(file) === path);
}
