import { setImmediate } from 'node:timers/promises';

const LONGEST_TURN_MS = 15;

/** For each step of long work. It throws once the signal aborts, and lets the events run that could abort it. */
export function pacer(signal: AbortSignal | undefined): () => Promise<void> {
  let turnEnds = performance.now() + LONGEST_TURN_MS;
  return async () => {
    if (!signal) return;
    if (performance.now() > turnEnds) {
      await setImmediate();
      turnEnds = performance.now() + LONGEST_TURN_MS;
    }
    signal.throwIfAborted();
  };
}
