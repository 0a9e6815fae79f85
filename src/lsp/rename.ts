import type { Position, PrepareRenameParams, Range, RenameParams, WorkspaceEdit } from 'vscode-languageserver';
import { renameHeading, titleSpan } from '../jobs/rename.ts';
import type { Document, Section } from '../spec/document.ts';
import type { Span } from '../syntax/link.ts';
import { distinct } from './distinct.ts';
import { specsAt, type Editor } from './editor.ts';
import { fileChangesFor, rangeOf, type FileChange } from './places.ts';
import { absoluteChanges } from './uris.ts';

/** The heading on a line, if its title can be edited in place. */
function headingAt(document: Document, { line }: Position): { section: Section; span: Span } | undefined {
  const section = document.sections.find(({ from, heading }) => heading && from === line + 1);
  const span = section && titleSpan(document, section);
  return span && { section, span };
}

export async function prepareRename(
  editor: Editor,
  { textDocument, position }: PrepareRenameParams,
): Promise<Range | null> {
  const [spec] = await specsAt(editor, textDocument.uri);
  const heading = spec && headingAt(spec.document, position);
  return heading ? rangeOf(heading.span) : null;
}

/** The links follow in every project that reads the spec. */
export async function rename(
  editor: Editor,
  { textDocument, position, newName }: RenameParams,
): Promise<WorkspaceEdit | null> {
  const changes: FileChange[] = [];
  for (const { project, snapshot, document } of await specsAt(editor, textDocument.uri)) {
    const heading = headingAt(document, position);
    if (!heading) return null;
    const edits = await renameHeading(snapshot, document, heading.section, newName);
    const specs = new Set(snapshot.matcher.documents.map(({ file }) => file));
    const isOwn = (file: string): boolean => editor.projects.speaksFor(project, snapshot.workspace.absolute(file));
    const own = edits.filter(({ file }) => specs.has(file) || isOwn(file));
    changes.push(...absoluteChanges(snapshot, fileChangesFor(own)));
  }
  if (changes.length === 0) return null;
  return editor.uris.editOf(distinct(changes, ({ file, span }) => [file, span]));
}
