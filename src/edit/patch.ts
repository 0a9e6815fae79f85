import { structuredPatch } from 'diff';

const CONTEXT_LINES = 3;

function escaped(char: string): string {
  const isPlain = char >= ' ' && char !== '"' && char !== '\\';
  return isPlain ? char : `\\${char.charCodeAt(0).toString(8).padStart(3, '0')}`;
}

/** Git's way to write a name that holds a quote, a control character or a space. */
function headerName(name: string): string {
  const written = [...name].map(escaped).join('');
  if (written !== name) return `"${written}"`;
  return name.includes(' ') ? `${name}\t` : name;
}

/** A unified diff of bytes, so that it applies whatever the file's encoding and line ends. */
export function patchFor(path: string, before: Buffer, after: Buffer): Buffer {
  const [was, now] = [before, after].map((bytes) => bytes.toString('latin1'));
  const { hunks } = structuredPatch(path, path, was, now, undefined, undefined, { context: CONTEXT_LINES });
  const body = hunks.flatMap((hunk) => [
    `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`,
    ...hunk.lines,
  ]);
  return Buffer.concat([
    Buffer.from(`--- ${headerName(`a/${path}`)}\n+++ ${headerName(`b/${path}`)}\n`),
    Buffer.from(`${body.join('\n')}\n`, 'latin1'),
  ]);
}
