/** An editor's save, or a switch of branch, is many changes on the disk. */
export const BURST_MS = 30;

/** Runs some work after each burst of requests, never twice at once, and once more if a request comes meanwhile. */
export class Repeater {
  private readonly work: () => Promise<void>;
  private timer?: NodeJS.Timeout;
  private running = Promise.resolve();
  private isQueued = false;
  private isStopped = false;

  constructor(work: () => Promise<void>) {
    this.work = work;
  }

  request(delayMs: number): void {
    // A steady stream of changes must not put the work off for ever.
    if (this.isStopped || (this.timer && delayMs > 0)) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.enqueue(), delayMs);
  }

  /** Waits for the work that has begun, and begins no more. */
  async stop(): Promise<void> {
    this.isStopped = true;
    clearTimeout(this.timer);
    await this.running;
  }

  private enqueue(): void {
    this.timer = undefined;
    if (this.isQueued) return;
    this.isQueued = true;
    this.running = this.running.then(async () => {
      this.isQueued = false;
      if (!this.isStopped) await this.work();
    });
  }
}
