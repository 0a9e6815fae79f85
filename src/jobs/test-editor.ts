import { dirname } from 'node:path';
import { patchFor } from '../edit/patch.ts';
import { planEdits } from '../edit/planner.ts';
import { fileOf, refusal, type FileEdit, type Outcome, type Wanted } from '../edit/wanted.ts';
import { causeOf, InputError, unwritable, type Problem } from '../problems/problem.ts';
import type { EditOptions } from '../project/options.ts';
import type { Snapshot } from '../project/project.ts';
import { readBytes, statOf } from '../workspace/disk.ts';
import { removeLeftovers, writeAtomically } from '../workspace/write.ts';
import { followEdits } from './lock-edits.ts';
import { TestPaths } from './test-paths.ts';

export interface Edited {
  /** One for each wanted change. One whose file could not be written is refused. */
  outcomes: Outcome[];
  /** The changes as a unified diff, in the files' own encodings. */
  patch: Uint8Array;
  /** The files that could not be written. */
  problems: Problem[];
}

const CHANGED = 'it changed while smartlinks was running';

async function save(path: string, { before, after }: FileEdit): Promise<void> {
  const isUnchanged = (): boolean => readBytes(path).equals(before);
  const isSaved = await writeAtomically(path, after, statOf(path), isUnchanged);
  if (!isSaved) throw new InputError(CHANGED);
}

/** Writes what the planner allows. Make it before the changes are worked out, so that it knows which files changed since. */
export class TestEditor {
  private readonly snapshot: Snapshot;
  private readonly options: EditOptions;
  private readonly versions: Map<string, string | undefined>;

  constructor(snapshot: Snapshot, options: EditOptions) {
    this.snapshot = snapshot;
    this.options = options;
    this.versions = new Map(snapshot.tests.map(({ file }) => [file, snapshot.workspace.versionOf(file)]));
  }

  /** The lock follows the links that are replaced. It gains those that are inserted only if a person `vouches` for them. */
  async edit(wanted: Wanted[], { vouches = false } = {}): Promise<Edited> {
    const { snapshot, options } = this;
    const { edits, outcomes } = await planEdits(snapshot, wanted, options.signal);
    const files = [...new Set(wanted.map(fileOf))];
    const failures = new Map(files.filter((file) => this.hasChanged(file)).map((file) => [file, CHANGED]));
    const sound = edits.filter(({ file }) => !failures.has(file));
    const saved = await this.saveAll(sound, failures);

    const paths = new TestPaths(options.tests);
    const patches = [...saved].map(([path, { before, after }]) => patchFor(paths.inPatch(path), before, after));
    const ended = outcomes.map((outcome, index) => {
      const cause = failures.get(fileOf(wanted[index]));
      return cause === undefined ? outcome : refusal(`the file cannot be written: ${cause}`);
    });
    const problems = [...failures].map(([file, cause]) => unwritable(file, `is left alone: ${cause}`));
    const inLock = await followEdits(snapshot, wanted, ended, { dryRun: options.dryRun, vouches });
    return {
      outcomes: ended,
      patch: Buffer.concat([...patches, inLock.patch]),
      problems: [...problems, ...inLock.problems],
    };
  }

  private hasChanged(file: string): boolean {
    return this.versions.has(file) && this.versions.get(file) !== this.snapshot.workspace.versionOf(file);
  }

  /** Replaces each file in one step. Gives the edits by real path, and notes the cause of each failure. */
  private async saveAll(edits: FileEdit[], failures: Map<string, string>): Promise<Map<string, FileEdit>> {
    const { workspace, tests } = this.snapshot;
    const { dryRun } = this.options;
    if (!dryRun) new Set(tests.map(({ file }) => dirname(workspace.real(file)))).forEach(removeLeftovers);
    const saved = new Map<string, FileEdit>();
    for (const edit of edits) {
      const path = workspace.real(edit.file);
      // A file with two names gets the same edit under both.
      if (saved.get(path)?.after.equals(edit.after)) continue;
      try {
        if (!dryRun) await save(path, edit);
        saved.set(path, edit);
      } catch (error) {
        failures.set(edit.file, causeOf(error));
      }
    }
    return saved;
  }
}
