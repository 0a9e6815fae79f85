import { InputError, unreadable, type Problem } from '../problems/problem.ts';
import type { Document, DocumentEntry } from '../spec/document.ts';
import { CODE_EXTENSIONS, decoderFor, isSpecByItsText } from '../spec/formats.ts';
import { parseDocument } from '../spec/parse.ts';
import { extensionOf } from '../text/paths.ts';
import { DANGLING } from '../workspace/walk.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Made } from './file-cache.ts';
import { surroundingsOf } from './surroundings.ts';

const NAME_OF_RFC = /(?:^|\/)(?:rfc\d+|draft-[^/]*)\.txt$/i;

/** An include that is missing is a fault of the document. One that is denied has text that nobody has seen. */
function deniedAmong(workspace: Workspace, used: string[]): InputError | undefined {
  for (const file of used) {
    const fault = workspace.faultOf(file);
    if (fault && fault !== DANGLING) return new InputError(`it needs ${file}: ${fault}`);
  }
  return undefined;
}

/** A check spares parsing the documents that no link names, but it is not clean if they could not even be opened. */
export function unopenable(workspace: Workspace, entries: DocumentEntry[]): Problem[] {
  return entries.flatMap(({ file, fault = workspace.faultOf(file) }) =>
    fault ? unreadable(file, new InputError(fault)) : [],
  );
}

/** A program with no Pod is no document. */
export async function readDocument(workspace: Workspace, entry: DocumentEntry): Promise<Made<Document>> {
  if (entry.fault) throw new InputError(entry.fault);
  const source = await workspace.read(entry.file, decoderFor(entry.file));
  const uses = new Map<string, string | undefined>();
  const { document, problems } = await parseDocument(entry, source, surroundingsOf(workspace, entry, uses));
  const denied = deniedAmong(workspace, [...uses.keys()]);
  if (denied) return { version: source.version, uses, problems: [unreadable(entry.file, denied)] };
  const isBareCode = document.tree.children.length === 0 && CODE_EXTENSIONS.includes(extensionOf(entry.file));
  return { value: isBareCode ? undefined : document, version: source.version, uses, problems };
}

/** Whether a file that may be no spec is one by its own text. One that cannot be read may be one, and so counts. */
export async function readIsSpec(workspace: Workspace, { file }: DocumentEntry): Promise<Made<boolean>> {
  const source = await workspace.read(file).catch(() => undefined);
  if (source) return { value: isSpecByItsText(file, source.text), version: source.version, problems: [] };
  // Bytes that are no text are no spec, unless the name says that they were one.
  const isBinary = (await workspace.readBytes(file).catch(() => undefined)) !== undefined;
  return { value: !isBinary || NAME_OF_RFC.test(file), problems: [] };
}
