import { createInterface } from 'node:readline';
import { isatty } from 'node:tty';
import input from '@inquirer/input';
import { printable } from '../text/printable.ts';
import type { Terminal } from './terminal.ts';

/** Asks for lines of text, on a terminal or from a pipe. Ctrl-C and the end of input give undefined from then on. */
export class Prompt {
  private readonly terminal: Terminal;
  private readonly stopped = new AbortController();
  private readonly stop = (): void => this.stopped.abort();
  private readonly piped = isatty(0)
    ? undefined
    : createInterface({ input: process.stdin, signal: this.stopped.signal });
  private readonly lines?: AsyncIterator<string, undefined> = this.piped?.[Symbol.asyncIterator]();

  constructor(terminal: Terminal) {
    this.terminal = terminal;
    // It stays, so that a second Ctrl-C cannot end the run before the answers are saved.
    process.on('SIGINT', this.stop);
  }

  /** `faultIn` says what is wrong with an answer, which is then asked for again. */
  async ask(message: string, faultIn: (answer: string) => string | undefined): Promise<string | undefined> {
    const validate = (answer: string): string | true => printable(faultIn(answer.trim()) ?? '') || true;
    while (this.lines) {
      this.terminal.prompt(`${message} `);
      const answer = (await this.lines.next()).value?.trim();
      this.terminal.prompt('\n');
      if (answer === undefined || validate(answer) === true) return answer;
      this.terminal.tell([{ text: faultIn(answer)! }]);
    }
    try {
      return (await input({ message, validate }, { output: process.stderr, signal: this.stopped.signal })).trim();
    } catch (error) {
      if (!/^(?:Exit|Abort)PromptError$/.test((error as Error).name)) throw error;
      this.stop();
      return undefined;
    }
  }

  close(): void {
    this.piped?.close();
  }
}
