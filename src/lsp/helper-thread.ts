import { parentPort, workerData } from 'node:worker_threads';
import { Session } from '../live/session.ts';
import { messageFor } from '../problems/problem.ts';
import type { JobName, Order, Reply, Setup } from './helper.ts';
import { SLOW_JOBS } from './slow-jobs.ts';

const { flags, root } = workerData as Setup;
const session = new Session(flags, root);
const running = new Map<number, AbortController>();

async function perform(id: number, job: JobName, args: unknown[]): Promise<Reply> {
  const controller = new AbortController();
  running.set(id, controller);
  try {
    const { settings, project } = session.open();
    const options = { ...settings, signal: controller.signal };
    const context = { snapshot: await project.snapshot('all', options.signal), options };
    return { id, result: await (SLOW_JOBS[job] as (...all: unknown[]) => Promise<unknown>)(context, ...args) };
  } catch (error) {
    if (!controller.signal.aborted) session.reset();
    return { id, failure: messageFor(error) };
  } finally {
    running.delete(id);
  }
}

parentPort?.on('message', ({ id, events, job, args }: Order) => {
  for (const event of events) session.apply(event);
  if (job) void perform(id, job, args).then((reply) => parentPort?.postMessage(reply));
  else running.get(id)?.abort();
});
