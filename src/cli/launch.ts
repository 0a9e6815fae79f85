import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';
import type * as Main from './main.ts';

// This file runs only as part of the CommonJS bundle. It loads the bundle's other chunks with the
// bytecode that the build saved, which spares most of the start-up. Another Node ignores that bytecode.
declare const __filename: string;
declare const require: (name: string) => unknown;

type Chunk = (module: { exports: object }, require: (name: string) => unknown, __filename: string) => void;

const folder = dirname(__filename);
const chunks = new Map<string, { module: { exports: object }; script: Script }>();

function savedBytecode(file: string): Buffer | undefined {
  try {
    return readFileSync(`${file}.cache`);
  } catch {
    return undefined;
  }
}

function load(name: string): unknown {
  if (!name.startsWith('./')) return require(name);
  const filename = join(folder, name);
  if (!chunks.has(filename)) {
    const source = `(function (module, require, __filename) {${readFileSync(filename, 'latin1')}\n})`;
    const chunk = {
      module: { exports: {} },
      script: new Script(source, { filename, cachedData: savedBytecode(filename) }),
    };
    chunks.set(filename, chunk);
    (chunk.script.runInThisContext() as Chunk)(chunk.module, load, filename);
  }
  return chunks.get(filename)!.module.exports;
}

export function main(args: string[]): Promise<number> {
  return (load('./main.cjs') as typeof Main).main(args);
}

/** Saves the bytecode of all that has run so far. */
export function saveBytecode(): void {
  for (const [filename, { script }] of chunks) writeFileSync(`${filename}.cache`, script.createCachedData());
}
