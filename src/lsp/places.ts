import type { Position, Range } from 'vscode-languageserver';
import { memoize } from '../collections.ts';
import type { Change, FileChanges } from '../edit/changes.ts';
import type { Snapshot } from '../project/project.ts';
import type { Document } from '../spec/document.ts';
import { spansOf, type Link, type Span, type TestFile } from '../syntax/link.ts';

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
  const isFromStart = line > start.line || (line === start.line && character >= start.character);
  const isUpToEnd = line < end.line || (line === end.line && character <= end.character);
  return isFromStart && isUpToEnd;
}

export type FileChange = Change & { file: string };

export function fileChangesFor(edits: FileChanges[]): FileChange[] {
  return edits.flatMap(({ file, changes }) => changes.map((change) => ({ ...change, file })));
}

const testsByPath = memoize(
  ({ tests, workspace }: Snapshot) => new Map(tests.map((test) => [workspace.absolute(test.file), test])),
);

/** `path` is absolute, here and throughout the server; a `file` is as its project names it. */
export function testAtPath(snapshot: Snapshot, path: string): TestFile | undefined {
  return testsByPath(snapshot).get(path);
}

export function documentAtPath({ matcher, workspace }: Snapshot, path: string): Document | undefined {
  return matcher.documents.find(({ file }) => workspace.absolute(file) === path);
}
