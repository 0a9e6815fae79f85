import { InputError } from '../problems/problem.ts';
import type { Span } from '../syntax/link.ts';
import { detectUtf16, hasUtf8Mark, wholeLines, type Utf16 } from '../text/decode.ts';
import { guessEightBit, type EightBit } from '../text/eight-bit.ts';

/** New text for a part of a line. Its line ends are LF, whatever the file has. */
export interface Change {
  span: Span;
  part: string;
}

export interface FileChanges {
  file: string;
  changes: Change[];
}

type Encoding = Pick<EightBit, 'encode' | 'bytesFor'>;

const AS_IT_IS: Encoding = { encode: (text) => text, bytesFor: (length) => length };
const LINE_END = /\r\n$|[\r\n]$/;
const UTF8_MARK_LENGTH = 3;
const UTF16_MARKS = ['fffe', 'feff'];

/** A new line ends as the line below it does, or as the one above where that is the last and has no end. */
function lineEndAt(lines: string[], index: number): string {
  const found = LINE_END.exec(lines[index]) ?? LINE_END.exec(lines[index - 1] ?? '');
  return found?.[0] ?? '\n';
}

function changeLines(text: string, changes: Change[], encoding: Encoding): string {
  const lines = wholeLines(text);
  // From right to left, so that no change moves the place of another.
  for (const { span, part } of changes.toSorted((a, b) => b.span.start - a.span.start)) {
    const index = span.line - 1;
    const line = lines[index];
    const encoded = encoding.encode(part);
    if (encoded === undefined) throw new InputError("the link has a character that the file's encoding lacks");
    const before = line.slice(0, encoding.bytesFor(span.start, line));
    const after = line.slice(encoding.bytesFor(span.end, line));
    const kept = part === '' ? before.replace(/ $/, '') : before;
    lines[index] = kept + encoded.replaceAll('\n', lineEndAt(lines, index)) + after;
  }
  return lines.join('');
}

export function changeText(text: string, changes: Change[]): string {
  return changeLines(text, changes, AS_IT_IS);
}

function changeUtf16(bytes: Buffer, changes: Change[], order: Utf16): Buffer {
  if (bytes.length % 2 !== 0) throw new InputError("the file's UTF-16 is cut short");
  const markLength = UTF16_MARKS.includes(bytes.toString('hex', 0, 2)) ? 2 : 0;
  const swapped = (some: Buffer): Buffer => (order === 'utf-16be' ? Buffer.from(some).swap16() : some);
  const text = changeText(swapped(bytes.subarray(markLength)).toString('utf16le'), changes);
  return Buffer.concat([bytes.subarray(0, markLength), swapped(Buffer.from(text, 'utf16le'))]);
}

/** A file with some changes made, and every other byte as it was. Throws where its encoding cannot hold them. */
export function changeBytes(bytes: Buffer, changes: Change[]): Buffer {
  const utf16 = detectUtf16(bytes);
  if (utf16) return changeUtf16(bytes, changes, utf16);
  const markLength = hasUtf8Mark(bytes) ? UTF8_MARK_LENGTH : 0;
  const undecoded = bytes.toString('latin1', markLength);
  const changed = changeLines(undecoded, changes, guessEightBit(undecoded));
  return Buffer.concat([bytes.subarray(0, markLength), Buffer.from(changed, 'latin1')]);
}
