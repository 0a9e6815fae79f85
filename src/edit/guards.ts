import { isAsciiText } from '../text/strings.ts';
import { statOf } from '../workspace/disk.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Source } from './source.ts';

const OWNER_MAY_WRITE = 0o200;
const ROOT = 0;
const DECLARED_ENCODING = /coding[:=][ \t]*([\w.-]+)/;

/** An edit replaces a file, which would get round its mode, part it from its other names, or take it from its owner. */
export function guardOnFile(workspace: Workspace, file: string): string | undefined {
  const stats = statOf(workspace.real(file));
  if (!stats) return undefined;
  if (!(stats.mode & OWNER_MAY_WRITE)) return 'the file is read-only';
  if (stats.nlink > 1) return 'the file has other hard links';
  const user = process.getuid?.() ?? ROOT;
  return user === ROOT || user === stats.uid ? undefined : 'the file belongs to another user';
}

/** A file of ASCII would get UTF-8, whatever it says of itself. */
export function guardOnEncoding({ scan, lines }: Source, link: string): string | undefined {
  if (isAsciiText(link) || !isAsciiText(scan.text)) return undefined;
  const declared = DECLARED_ENCODING.exec(lines.slice(0, 2).join('\n'))?.[1];
  const isOther = declared !== undefined && !/^utf[-_]?8/i.test(declared);
  return isOther ? `the link is not ASCII, and the file says that it is ${declared}` : undefined;
}
