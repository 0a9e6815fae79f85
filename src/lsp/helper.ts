import { Worker } from 'node:worker_threads';
import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import type { Settings } from '../options/settings.ts';
import type { FileEvent } from '../live/session.ts';
import { InputError, messageFor } from '../problems/problem.ts';
import { packageFile } from '../workspace/package.ts';
import type { SLOW_JOBS } from './slow-jobs.ts';

type Jobs = typeof SLOW_JOBS;
export type JobName = keyof Jobs;
type ArgumentsOf<Name extends JobName> = Parameters<Jobs[Name]> extends [unknown, ...infer Rest] ? Rest : never;
type ResultOf<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;

/** What the thread opens its own session with. */
export interface Setup {
  flags: Settings;
  root: string;
}

/** With no `job`, it cancels the one with its id. */
export interface Order {
  id: number;
  events: FileEvent[];
  job?: JobName;
  args: unknown[];
}

export interface Reply {
  id: number;
  result?: unknown;
  failure?: string;
}

const cancelled = (): ResponseError => new ResponseError(LSPErrorCodes.RequestCancelled, 'cancelled');

/** Has slow jobs done in a thread with a project of its own, so that they never hold up typing. */
export class Helper {
  private readonly setup: Setup;
  private worker?: Worker;
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private readonly buffers = new Map<string, FileEvent>();
  /** The last event of each kind for each path, since the last job. */
  private readonly unsent = new Map<string, FileEvent>();
  private lastId = 0;
  private isClosed = false;

  constructor(setup: Setup) {
    this.setup = setup;
  }

  note(event: FileEvent): void {
    if (event.text === null) this.buffers.delete(event.path);
    else if (event.text !== undefined) this.buffers.set(event.path, event);
    const kind = event.text === undefined ? 'disk' : 'buffer';
    if (this.worker) this.unsent.set(`${kind} ${event.path}`, event);
  }

  run<Name extends JobName>(token: CancellationToken, job: Name, ...args: ArgumentsOf<Name>): Promise<ResultOf<Name>> {
    if (token.isCancellationRequested || this.isClosed) return Promise.reject(cancelled());
    this.lastId++;
    const id = this.lastId;
    const events = [...(this.worker ? this.unsent : this.buffers).values()];
    this.unsent.clear();
    this.worker ??= this.start();
    this.worker.postMessage({ id, events, job, args } satisfies Order);

    return new Promise((resolve, reject) => {
      const listener = token.onCancellationRequested(() => {
        this.worker?.postMessage({ id, events: [], args: [] } satisfies Order);
        reject(cancelled());
      });
      this.waiting.set(id, ({ result, failure }) => {
        listener.dispose();
        this.waiting.delete(id);
        if (failure === undefined) resolve(result as ResultOf<Name>);
        else reject(new InputError(failure));
      });
    });
  }

  close(): void {
    this.isClosed = true;
    void this.worker?.terminate();
    this.failAll('the project was closed');
  }

  private start(): Worker {
    // Standard output belongs to the protocol.
    return new Worker(packageFile('dist/command/helper.cjs'), { workerData: this.setup, stdout: true })
      .on('message', (reply: Reply) => this.waiting.get(reply.id)?.(reply))
      .on('error', (error) => this.failAll(messageFor(error)));
  }

  private failAll(failure: string): void {
    this.worker = undefined;
    for (const [id, answer] of this.waiting) answer({ id, failure });
  }
}
