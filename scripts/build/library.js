import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runOrExit } from '../tools.js';

function reachableFrom(file, reached = new Set()) {
  if (reached.has(file)) return reached;
  reached.add(file);
  for (const [, path] of readFileSync(file, 'utf8').matchAll(/['"](\.[^'"]*)\.[jt]s['"]/g)) {
    reachableFrom(join(dirname(file), `${path}.d.ts`), reached);
  }
  return reached;
}

/**
 * Compiles the library, and keeps only the type declarations that its exports need. What is marked `@internal` is
 * left out of them, since it leads to the types of Node, which a user need not have.
 */
export function buildLibrary() {
  runOrExit(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'scripts/build/tsconfig.library.json']);
  const needed = reachableFrom(join('dist', 'index.d.ts'));
  for (const name of readdirSync('dist', { recursive: true })) {
    if (name.endsWith('.d.ts') && !needed.has(join('dist', name))) rmSync(join('dist', name));
  }
}
