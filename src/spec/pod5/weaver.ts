import type { VFile } from 'vfile';
import type { Surroundings } from '../document.ts';

declare module 'vfile' {
  interface DataMap {
    /** The commands that a project's `weaver.ini` collects. */
    collected: string[];
  }
}

/** The commands that Pod::Weaver's usual bundles turn into headings. */
export const WEAVER_COMMANDS =
  'method attr attribute func function construct constructor classmethod export type event option const usage'.split(
    ' ',
  );

const UNKNOWN_COMMAND = /^=(?!head\d|(?:pod|cut|over|item|back|begin|end|for|encoding)\b)[a-z]/m;
const FOLDERS_UP = 8;

export async function readWeaverIni(file: VFile, surroundings: Surroundings): Promise<void> {
  if (!UNKNOWN_COMMAND.test(String(file))) return;
  for (let up = 0; up < FOLDERS_UP && !file.data.collected; up++) {
    const ini = await surroundings.read(`${'../'.repeat(up)}weaver.ini`).catch(() => undefined);
    file.data.collected = ini?.split(/^(?=\[)/m).flatMap((section) => {
      const name = /^\[Collect\w*(?:\s*\/\s*(.*?))?\s*\]/.exec(section);
      return (name && (/^command\s*=\s*(\w+)/m.exec(section)?.[1] ?? name[1])) ?? [];
    });
  }
}

/** The names in `=method append, append_raw` or `=method dirname (deprecated)`. */
export function namesInHeading(source: string): string[] {
  return source.replace(/\s*\(.*\)$/, '').split(/\s*,\s*/);
}
