import { InputError } from '../problems/problem.ts';
import { spansOf, type Link, type Span } from '../syntax/link.ts';
import { syntaxOf } from '../syntax/syntaxes.ts';
import { detectUtf16, hasUtf8Mark, wholeLines } from '../text/decode.ts';
import { guessEightBit } from '../text/eight-bit.ts';

export interface Edit {
  link: Link;
  replacement: string;
}

export interface Change {
  span: Span;
  part: string;
}

/** The changes that put other links in the place of some. */
export function changesFor(edits: Edit[]): Change[] {
  return edits.flatMap((edit) =>
    syntaxOf(edit.link.text)
      .respell(edit.link, edit.replacement)
      .flatMap((part, index) => (part === undefined ? [] : { part, span: spansOf(edit.link)[index] })),
  );
}

function splice(line: string, start: number, end: number, written: string): string {
  const part = written.replaceAll('\n', /\r\n?$/.exec(line)?.[0] ?? '\n');
  return (part === '' ? line.slice(0, start).replace(/ $/, '') : line.slice(0, start)) + part + line.slice(end);
}

/** A file's bytes with parts of lines replaced, at most one in each line. A new line ends as its neighbour does. */
export function applyChanges(bytes: Buffer, changes: Change[]): Buffer {
  const utf16 = detectUtf16(bytes);
  const markLength = utf16 ? (bytes[0] >= 0xfe ? 2 : 0) : hasUtf8Mark(bytes) ? 3 : 0;
  const [mark, body] = [bytes.subarray(0, markLength), bytes.subarray(markLength)];

  if (utf16) {
    if (body.length % 2 !== 0) throw new InputError('its UTF-16 is cut short');
    const inOrder = (some: Buffer): Buffer => (utf16 === 'utf-16be' ? Buffer.from(some).swap16() : some);
    const lines = wholeLines(inOrder(body).toString('utf16le'));
    for (const { part, span } of changes)
      lines[span.line - 1] = splice(lines[span.line - 1], span.start, span.end, part);
    return Buffer.concat([mark, inOrder(Buffer.from(lines.join(''), 'utf16le'))]);
  }

  const text = body.toString('latin1');
  const encoding = guessEightBit(text);
  const lines = wholeLines(text);
  for (const { part, span } of changes) {
    const line = lines[span.line - 1];
    const encoded = encoding.encode(part);
    if (encoded === undefined) throw new InputError('the new link has a character that its encoding lacks', span.line);
    lines[span.line - 1] = splice(
      line,
      encoding.bytesFor(span.start, line),
      encoding.bytesFor(span.end, line),
      encoded,
    );
  }
  return Buffer.concat([mark, Buffer.from(lines.join(''), 'latin1')]);
}
