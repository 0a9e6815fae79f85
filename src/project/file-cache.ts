import { unreadable, type Problem } from '../problems/problem.ts';
import type { Workspace } from '../workspace/workspace.ts';

/** What was made of a file, and the version that it was made from, where that is known. */
export interface Made<Value> {
  value?: Value;
  version?: string;
  /** The other files that went into it, or would have, with their versions. */
  uses?: Map<string, string | undefined>;
  problems: Problem[];
}

/** Keeps what is made of each file until the file changes. A file that cannot be read becomes a problem. */
export class FileCache<Value> {
  private readonly workspace: Workspace;
  private readonly made = new Map<string, Made<Value>>();
  private changes = 0;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  async get(file: string, compute: () => Promise<Made<Value>>): Promise<Made<Value>> {
    if (this.made.has(file)) return this.made.get(file)!;
    const { changes } = this;
    const made = await compute().catch((error: unknown): Made<Value> => ({ problems: [unreadable(file, error)] }));
    // The file may have changed while it was read.
    if (changes === this.changes) this.made.set(file, made);
    return made;
  }

  drop(file: string): void {
    this.changes++;
    this.made.delete(file);
  }

  /** Drops what was made with the help of a file that has changed. */
  dropUsers(): void {
    for (const [file, { uses = [] }] of this.made)
      if ([...uses].some(([other, version]) => version !== this.workspace.versionOf(other))) this.drop(file);
  }

  /** Drops every file that has another version now, or whose value no longer `stands`. */
  dropOutdated(stands: (file: string, value?: Value) => boolean): void {
    for (const [file, { value, version }] of this.made) {
      if (version === undefined || version !== this.workspace.versionOf(file) || !stands(file, value)) this.drop(file);
    }
  }
}
