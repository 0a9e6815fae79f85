import { InputError } from '../problems/problem.ts';
import type { Document, DocumentEntry } from '../spec/document.ts';
import { CODE_EXTENSIONS, decoderFor } from '../spec/formats.ts';
import { parseDocument } from '../spec/parse.ts';
import { extensionOf } from '../text/paths.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Made } from './file-cache.ts';

/** A program with no Pod is no document. */
export async function readDocument(workspace: Workspace, entry: DocumentEntry): Promise<Made<Document>> {
  if (entry.fault) throw new InputError(entry.fault);
  const source = await workspace.read(entry.file, decoderFor(entry.file));
  const { document, problems } = await parseDocument(entry, source);
  const isBareCode = document.tree.children.length === 0 && CODE_EXTENSIONS.includes(extensionOf(entry.file));
  return { value: isBareCode ? undefined : document, version: source.version, problems };
}
