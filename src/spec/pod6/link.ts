import { posix } from 'node:path';
import type { PhrasingContent } from 'mdast';
import { decodeOrKeep } from '../../text/paths.ts';
import { text } from '../pod/phrasing.ts';
import { publicPage } from '../pod5/link.ts';

const TARGET = /^(?:(doc|rakudoc|defn):(?!:))?([^#]*)(?:#\s*(.*))?$/s;
const MODULE = /^\w+(::\w+)+$/;
/** These name a manual page, a book, a journal, or a part that a renderer makes. None has an address. */
const WITHOUT_ADDRESS = /^(?:man|isbn|issn|toc|index|semantic):(?!:)/i;
const FILE = /^file:(?!:)/;

/** A link publishes its file, so one that leads out of the specs stays text. */
function linkToFile(url: string, label: PhrasingContent[] | undefined, folder = '.'): PhrasingContent {
  const children = label ?? [text(url)];
  const path = decodeOrKeep(url).replaceAll('\\', '/');
  const isOutside = /^(?:[/~]|\w:)/.test(path) || /^\.\.(?:[/#?]|$)/.test(posix.join(folder, path.split(/[#?]/)[0]));
  return isOutside ? { type: 'styled', style: 'file', children } : { type: 'link', url, children };
}

/** What `L<label|target>` and `P<target>` show. `folder` is the document's, below the specs. */
export function linkTo(target: string, label: PhrasingContent[] | undefined, folder?: string): PhrasingContent[] {
  if (WITHOUT_ADDRESS.test(target)) return label ?? [text(target)];
  if (FILE.test(target)) return [linkToFile(target.replace(FILE, ''), label, folder)];
  const [, scheme, name = '', section] = TARGET.exec(target) ?? [];
  const children = label ?? [text(scheme || name === '' ? [name, section].filter(Boolean).join('#') : target)];
  if (scheme === 'defn') return [{ type: 'reference', section: name, isTerm: true, children }];
  if (!scheme && name !== '' && !MODULE.test(name)) return [{ type: 'link', url: target, children }];
  const publicUrl = scheme === 'doc' ? publicPage(name) : undefined;
  return [{ type: 'reference', document: name || undefined, section, publicUrl, children }];
}

/** `P<>` and `=place` would put a file's text here. With no scheme, the target is a file too. */
export function placed(target: string, label: PhrasingContent[] | undefined, folder?: string): PhrasingContent[] {
  const isPath = !target.includes(':') && !target.startsWith('#');
  return isPath ? [linkToFile(target, label, folder)] : linkTo(target, label, folder);
}
