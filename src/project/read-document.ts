import { InputError } from '../problems/problem.ts';
import type { Document, DocumentEntry } from '../spec/document.ts';
import { CODE_EXTENSIONS, decoderFor, isSpecByItsText } from '../spec/formats.ts';
import { parseDocument } from '../spec/parse.ts';
import { extensionOf } from '../text/paths.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Made } from './file-cache.ts';
import { surroundingsOf } from './surroundings.ts';

/** A program with no Pod is no document. */
export async function readDocument(workspace: Workspace, entry: DocumentEntry): Promise<Made<Document>> {
  if (entry.fault) throw new InputError(entry.fault);
  const source = await workspace.read(entry.file, decoderFor(entry.file));
  const uses = new Map<string, string | undefined>();
  const { document, problems } = await parseDocument(entry, source, surroundingsOf(workspace, entry, uses));
  const isBareCode = document.tree.children.length === 0 && CODE_EXTENSIONS.includes(extensionOf(entry.file));
  return { value: isBareCode ? undefined : document, version: source.version, uses, problems };
}

/** Whether a file that may be no spec is one by its own text. One that cannot be read is none. */
export async function readIsSpec(workspace: Workspace, { file }: DocumentEntry): Promise<Made<boolean>> {
  const source = await workspace.read(file).catch(() => undefined);
  return { value: source !== undefined && isSpecByItsText(file, source.text), version: source?.version, problems: [] };
}
