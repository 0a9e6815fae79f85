import type { Scan } from '../scan/scan.ts';

/** Attributes and decorators go with what follows them. */
const UP_TO_CODE = /\s*(?:(?:#!?\[|@\w).*\s*)*(?=\S)/y;
/** A signature may run over several lines before its block opens. */
const SIGNATURE_GOES_ON = /^\s*(?:where\b|\{)/;

/** The last line of the statement or block below an offset; undefined where the block around it ends first. */
export function blockEndBelow(scan: Scan, offset: number): number | undefined {
  UP_TO_CODE.lastIndex = offset;
  if (!UP_TO_CODE.test(scan.code)) return undefined;
  const from = UP_TO_CODE.lastIndex;
  if (')]}'.includes(scan.code[from])) return undefined;
  const byIndent = scan.endByIndent(scan.lineAt(from));
  const isOpen = scan.language.lineComments.includes('//') && SIGNATURE_GOES_ON.test(scan.codeLines[byIndent] ?? '');
  return isOpen ? scan.blockEnd(from) : byIndent;
}
