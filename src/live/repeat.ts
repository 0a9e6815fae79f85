/** Runs some work after each burst of requests, never twice at once, and once more if a request comes meanwhile. */
export class Repeater {
  private readonly work: () => Promise<void>;
  private timer?: NodeJS.Timeout;
  private running = Promise.resolve();
  private isQueued = false;

  constructor(work: () => Promise<void>) {
    this.work = work;
  }

  request(delayMs: number): void {
    // A steady stream of changes must not put the work off for ever.
    if (this.timer && delayMs > 0) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = undefined;
      if (this.isQueued) return;
      this.isQueued = true;
      this.running = this.running.then(() => ((this.isQueued = false), this.work()));
    }, delayMs);
  }

  /** Waits for the work that has begun. */
  async stop(): Promise<void> {
    clearTimeout(this.timer);
    await this.running;
  }
}
