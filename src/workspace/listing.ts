import type { Problem } from '../problems/problem.ts';

export interface FoundFile {
  /** As the user would write it: relative to the working folder, or absolute. */
  file: string;
  /** Below the folder that was listed. */
  relative: string;
  /** Whether the user named this very file. */
  isNamed?: boolean;
  /** Why it cannot be opened, for a dangling link, a pipe or a device. */
  fault?: string;
}

export interface FileFilter {
  wants: (relative: string) => boolean;
  /** Is asked about folders too, which are then not entered. */
  excludes?: (file: string, relative: string) => boolean;
  enters?: (folder: string) => boolean;
  outDir?: string;
}

export interface Listing {
  files: FoundFile[];
  /** The folders that could not be listed, and the links that may have led to one. */
  problems: Problem[];
}
