import type { ProblemId } from './ids.ts';

/** Something to tell the user about their input. An error fails the run. */
export interface Problem {
  severity: 'error' | 'warning';
  /** A stable id, which reports for CI pass on. */
  rule: string;
  message: string;
  file?: string;
  line?: number;
  /** Set where the baseline has it, so that it is not shown and fails nothing. */
  known?: true;
}

export function isError({ severity }: Problem): boolean {
  return severity === 'error';
}

/** A failure that the user can put right, so it is shown as a message and never as a stack trace. */
export class InputError extends Error {
  override name = 'InputError';
  readonly line?: number;

  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }
}

const SYSTEM_CAUSES = new Map([
  ['EACCES', 'permission denied'],
  ['EEXIST', 'a file stands where a folder is needed'],
  ['EISDIR', 'it is a folder'],
  ['ELOOP', 'its symbolic links form a loop'],
  ['EMFILE', 'too many open files (raise ulimit -n)'],
  ['ENAMETOOLONG', 'the name is too long'],
  ['ENOENT', 'no such file or folder'],
  ['ENOSPC', 'the disk is full'],
  ['ENOTDIR', 'a part of the path is not a folder'],
  ['EROFS', 'the file system is read-only'],
]);

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function causeOf(error: unknown): string {
  return SYSTEM_CAUSES.get(errorCode(error) ?? '') ?? (error as Error | undefined)?.message ?? String(error);
}

export function unreadable(file: string, error: unknown): Problem {
  const line = error instanceof InputError ? error.line : undefined;
  return { severity: 'error', rule: 'unreadable', file, line, message: `cannot be read: ${causeOf(error)}` };
}

export function warning(rule: ProblemId, message: string, file?: string, line?: number): Problem {
  return { severity: 'warning', rule, file, line, message };
}

export function unwritable(file: string, message: string): Problem {
  return { severity: 'error', rule: 'unwritable', file, message };
}

/** For a `catch` that does without what cannot be read, and lets any other error through. */
export function ifReadable(error: unknown): undefined {
  if (!(error instanceof InputError)) throw error;
}

/** What to tell the user of any failure. */
export function messageFor(error: unknown): string {
  return error instanceof InputError ? error.message : `smartlinks stopped: ${causeOf(error)}`;
}
