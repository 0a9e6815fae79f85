import { closeSync, openSync, readdirSync, readSync } from 'node:fs';

/** Kinds of entry in a folder, as libuv numbers them. Any other number says to ask `stat`. */
export const [UNKNOWN, FILE, FOLDER] = [0, 1, 2];

/** The calls that are made for every file of a suite, in the shape that Node 20 has them inside. */
interface FileCalls {
  open(file: string, flags: number, mode: number): number;
  read(descriptor: number, buffer: Uint8Array, offset: number, length: number, position: number): number;
  close(descriptor: number): void;
  readdir(folder: string, encoding: 'utf8', withFileTypes: true): [names: string[], kinds: number[]];
}

interface Bindings {
  fs: FileCalls;
  v8: { setFlagsFromString(flags: string): void };
}

export let system: FileCalls = {
  open: openSync,
  read: readSync,
  close: closeSync,
  readdir(folder) {
    const entries = readdirSync(folder, { withFileTypes: true });
    const kinds = entries.map((entry) => (entry.isFile() ? FILE : entry.isDirectory() ? FOLDER : UNKNOWN));
    return [entries.map(({ name }) => name), kinds];
  },
};

/**
 * A native module of Node 20, without the JavaScript around it. These are deprecated because they change between
 * major versions, so any other version gets none, and nor does a Node 20 that forbids them.
 */
export function bindingOfNode20<Name extends keyof Bindings>(name: Name): Bindings[Name] | undefined {
  if (!process.versions.node.startsWith('20.') || !process.versions.v8.startsWith('11.')) return undefined;
  const { noDeprecation } = process;
  try {
    Reflect.set(process, 'noDeprecation', true);
    return (process as unknown as { binding(name: Name): Bindings[Name] }).binding(name);
  } catch {
    return undefined;
  } finally {
    Reflect.set(process, 'noDeprecation', noDeprecation);
  }
}

/**
 * Node's checks of the arguments take a fifth of the time to read a suite. Only our own threads skip them, since a
 * program may have patched `node:fs`; and not on Windows, where they also convert long paths.
 */
export function skipArgumentChecks(): void {
  if (process.platform !== 'win32') system = bindingOfNode20('fs') ?? system;
}
