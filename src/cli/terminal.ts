import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { errorCode } from '../problems/problem.ts';
import type { Line } from '../report/text.ts';
import { printable } from '../text/printable.ts';
import { splitLines } from '../text/strings.ts';

const [STDOUT, STDERR] = [1, 2];
const COLOURS = { ERROR: '1;31', WARNING: '1;33', info: '36', hint: '2' };
const CLEAR_LINE = '\r\x1b[K';
const FIRST_PROGRESS_MS = 700;
const NEXT_PROGRESS_MS = 100;

/** Writes all of it before returning, into a pipe too. A reader that has gone is no error. */
function writeAll(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if (errorCode(error) === 'EPIPE' || (descriptor === STDERR && errorCode(error) !== 'EAGAIN')) return;
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

function labelText(label: Line['label'], coloured: boolean): string {
  if (label === undefined) return '';
  return coloured ? `\x1b[${COLOURS[label]}m${label}:\x1b[0m ` : `${label}: `;
}

export class Terminal {
  quiet = false;
  private readonly isInteractive = isatty(STDERR) && process.env.TERM !== 'dumb';
  readonly coloured = this.isInteractive && !process.env.NO_COLOR;
  private nextProgress = Date.now() + FIRST_PROGRESS_MS;
  private showsProgress = false;

  /** What was asked for, on standard output. */
  write(data: string | Uint8Array): void {
    this.clearProgress();
    writeAll(STDOUT, data);
  }

  /** A patch must keep its bytes in a file or pipe. `git apply` skips the lines that keep a CI runner from obeying it. */
  writePatch(patch: Uint8Array): void {
    const lines = splitLines(Buffer.from(patch).toString());
    if (isatty(STDOUT)) return this.print(lines.map((line) => line.replace(/\r$/, '')));
    const token = process.env.GITHUB_ACTIONS && lines.some((line) => /^\s*::|##\[/.test(line)) && crypto.randomUUID();
    if (token) this.write(`::stop-commands::${token}\n`);
    this.write(patch);
    if (token) this.write(`::${token}::\n`);
  }

  print(lines: string[]): void {
    this.write(lines.map((line) => `${printable(line)}\n`).join(''));
  }

  /** Messages, on standard error. */
  tell(lines: Line[]): void {
    const { coloured } = this;
    const shown = this.quiet ? lines.filter(({ label }) => label === 'ERROR' || label === undefined) : lines;
    this.prompt(shown.map(({ label, text }) => `${labelText(label, coloured)}${printable(text)}\n`).join(''));
  }

  prompt(text: string): void {
    this.clearProgress();
    writeAll(STDERR, text);
  }

  showProgress(step: string, done: number, total: number): void {
    if (!this.isInteractive || this.quiet || Date.now() < this.nextProgress) return;
    this.nextProgress = Date.now() + NEXT_PROGRESS_MS;
    this.showsProgress = true;
    writeAll(STDERR, `${CLEAR_LINE}${step}: ${done} of ${total}`);
  }

  private clearProgress(): void {
    if (this.showsProgress) writeAll(STDERR, CLEAR_LINE);
    this.showsProgress = false;
  }
}
