import { dirname } from 'node:path';
import { causeOf, InputError, unwritable, warning, type Problem } from '../problems/problem.ts';
import { patchFor } from '../repair/patch.ts';
import type { TestFile } from '../syntax/link.ts';
import { decode } from '../text/decode.ts';
import { readBytes, statOf } from '../workspace/disk.ts';
import { realPathOf } from '../workspace/walk.ts';
import { removeLeftovers, writeAtomically } from '../workspace/write.ts';
import { TestPaths } from './test-paths.ts';

/** Changes test files, each in one step, and keeps the changes as a patch. */
export class TestEditor {
  readonly problems: Problem[] = [];
  private readonly patches = new Map<string, Buffer>();
  private readonly paths: TestPaths;
  private readonly dryRun: boolean;

  constructor(tests: TestFile[], { tests: named, dryRun = false }: { tests?: string[]; dryRun?: boolean }) {
    this.paths = new TestPaths(named);
    this.dryRun = dryRun;
    if (!dryRun) new Set(tests.map(({ file }) => dirname(realPathOf(file)))).forEach(removeLeftovers);
  }

  /** False where the file is left alone. `text` is what the changes were worked out on. */
  async edit(file: string, text: string, change: (before: Buffer) => Buffer): Promise<boolean> {
    const real = realPathOf(file);
    // A file under a second name was changed under its first.
    if (this.patches.has(real)) return true;
    const stats = statOf(real);
    // Replacing a file would get round its mode, and part it from its other names.
    const guard = stats && (stats.mode & 0o200 ? stats.nlink > 1 && 'has other hard links' : 'is read-only');
    if (guard) {
      this.problems.push(warning('left-alone', `is left alone, since it ${guard}`, file));
      return false;
    }
    try {
      const changed = new InputError('it changed while smartlinks was running');
      const before = readBytes(real);
      if (decode(before) !== text) throw changed;
      const after = change(before);
      if (after.equals(before)) return true;
      const isUnchanged = (): boolean => readBytes(real).equals(before);
      if (!this.dryRun && !(await writeAtomically(real, after, stats, isUnchanged))) throw changed;
      this.patches.set(real, patchFor(this.paths.inPatch(real), before, after));
      return true;
    } catch (error) {
      this.problems.push(unwritable(file, `is left alone: ${causeOf(error)}`));
      return false;
    }
  }

  patch(): Buffer {
    return Buffer.concat([...this.patches.values()]);
  }
}
