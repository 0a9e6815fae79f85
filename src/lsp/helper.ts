import { Worker } from 'node:worker_threads';
import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import type { Settings } from '../cli/flags.ts';
import type { FileEvent } from '../live/session.ts';
import { InputError, messageFor } from '../problems/problem.ts';
import { packageFile } from '../workspace/package.ts';
import type { SLOW_JOBS } from './slow-jobs.ts';

type Jobs = typeof SLOW_JOBS;
export type JobName = keyof Jobs;
type ArgumentsOf<Name extends JobName> = Parameters<Jobs[Name]> extends [unknown, ...infer Rest] ? Rest : never;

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
  private readonly flags: Settings;
  private worker?: Worker;
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private readonly buffers = new Map<string, FileEvent>();
  /** The last event of each kind for each path, since the last job. */
  private readonly unsent = new Map<string, FileEvent>();
  private jobs = 0;

  constructor(flags: Settings) {
    this.flags = flags;
  }

  note(event: FileEvent): void {
    if (event.text === null) this.buffers.delete(event.path);
    else if (event.text !== undefined) this.buffers.set(event.path, event);
    if (this.worker) this.unsent.set(`${event.text === undefined} ${event.path}`, event);
  }

  run<Name extends JobName>(
    token: CancellationToken,
    job: Name,
    ...args: ArgumentsOf<Name>
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    if (token.isCancellationRequested) return Promise.reject(cancelled());
    const id = ++this.jobs;
    const events = [...(this.worker ? this.unsent : this.buffers).values()];
    const worker = (this.worker ??= this.start());
    this.unsent.clear();
    worker.postMessage({ id, events, job, args } satisfies Order);
    return new Promise((resolve, reject) => {
      const cancel = (): void => {
        worker.postMessage({ id, events: [], args: [] } satisfies Order);
        reject(cancelled());
      };
      const listener = token.onCancellationRequested(cancel);
      this.waiting.set(id, ({ result, failure }) => {
        listener.dispose();
        this.waiting.delete(id);
        if (failure === undefined) resolve(result as Awaited<ReturnType<Jobs[Name]>>);
        else reject(new InputError(failure));
      });
    });
  }

  private start(): Worker {
    // Standard output belongs to the protocol.
    return new Worker(packageFile('dist/command/helper.cjs'), { workerData: this.flags, stdout: true })
      .on('message', (reply: Reply) => this.waiting.get(reply.id)?.(reply))
      .on('error', (error) => {
        this.worker = undefined;
        for (const [id, answer] of this.waiting) answer({ id, failure: messageFor(error) });
      });
  }
}
