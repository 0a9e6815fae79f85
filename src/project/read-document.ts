import { InputError, unreadable, type Problem } from '../problems/problem.ts';
import type { Document, DocumentEntry } from '../spec/document.ts';
import { CODE_EXTENSIONS, decoderFor, isHtml, isSpecByItsText, mayBeScript } from '../spec/formats.ts';
import { isOwnOutput } from '../spec/html/signs.ts';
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

/** A program with no Pod is no document, and neither is a page of ours. */
export async function readDocument(workspace: Workspace, entry: DocumentEntry): Promise<Made<Document>> {
  if (entry.fault) throw new InputError(entry.fault);
  const source = await workspace.read(entry.file, decoderFor(entry.file));
  if (isHtml(entry.file) && isOwnOutput(source.text)) {
    if (entry.isNamed) throw new InputError('it is a page that smartlinks wrote; name the spec that it was made from');
    return { version: source.version, problems: [] };
  }
  const uses = new Map<string, string | undefined>();
  const { document, problems } = await parseDocument(entry, source, surroundingsOf(workspace, entry, uses));
  const denied = deniedAmong(workspace, [...uses.keys()]);
  if (denied) return { version: source.version, uses, problems: [unreadable(entry.file, denied)] };
  const isEmpty = document.tree.children.length === 0;
  if (isEmpty && mayBeScript(entry.file)) throw new InputError('it has no Pod, and its name shows no other format');
  const isBareCode = isEmpty && CODE_EXTENSIONS.includes(extensionOf(entry.file));
  return { value: isBareCode ? undefined : document, version: source.version, uses, problems };
}

/** Whether a file that may be no spec is one by its own text. One that cannot be read may be one, and so counts. */
export async function readIsSpec(workspace: Workspace, entry: DocumentEntry): Promise<Made<boolean>> {
  const { file, relative, isMeant } = entry;
  const source = await workspace.read(file).catch(() => undefined);
  if (source) {
    const value = isMeant ? !isOwnOutput(source.text) : isSpecByItsText(relative, source.text);
    return { value, version: source.version, problems: [] };
  }
  // Bytes that are no text are no spec, unless the name says that they were one.
  const isBinary = (await workspace.readBytes(file).catch(() => undefined)) !== undefined;
  return { value: !isBinary || isMeant === true || NAME_OF_RFC.test(file), problems: [] };
}
