import { structuredPatch } from 'diff';

/** Git's way to write a name that holds a quote or a control character. */
function headerName(name: string): string {
  const escaped = [...name]
    .map((char) => (char < ' ' || '"\\'.includes(char) ? `\\${char.charCodeAt(0).toString(8).padStart(3, '0')}` : char))
    .join('');
  return escaped !== name ? `"${escaped}"` : name.includes(' ') ? `${name}\t` : name;
}

/** A unified diff of bytes, so that it applies whatever the file's encoding and line ends. */
export function patchFor(path: string, before: Buffer, after: Buffer): Buffer {
  const { hunks } = structuredPatch('', '', before.toString('latin1'), after.toString('latin1'), '', '', {
    context: 3,
  });
  const body = hunks.flatMap((hunk) => [
    `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`,
    ...hunk.lines,
  ]);
  return Buffer.concat([
    Buffer.from(`--- ${headerName(`a/${path}`)}\n+++ ${headerName(`b/${path}`)}\n`),
    Buffer.from(`${body.join('\n')}\n`, 'latin1'),
  ]);
}
