import { keepDoing, type LastingJob } from '../live/keep-doing.ts';
import type { Settings } from '../options/settings.ts';
import { CLEAN } from './status.ts';
import type { Terminal } from './terminal.ts';

type TerminalJob = Pick<LastingJob, 'documents' | 'work'> & Partial<Pick<LastingJob, 'onFailure'>>;

/** Does a job now and after every change, until Ctrl-C. */
export function untilInterrupted(job: TerminalJob, flags: Settings, terminal: Terminal): Promise<void> {
  const interrupted = new Promise((stop) => {
    process.once('SIGINT', stop);
    process.once('SIGTERM', stop);
  });
  const lasting: LastingJob = {
    documents: job.documents,
    work(settings, ...others) {
      terminal.quiet = settings.quiet ?? false;
      return job.work(settings, ...others);
    },
    onFailure(text) {
      terminal.tell([{ label: 'ERROR', text }]);
      job.onFailure?.(text);
    },
    onWarning: (text) => terminal.tell([{ label: 'WARNING', text }]),
  };
  return keepDoing(lasting, flags, interrupted);
}

export async function runWatch(job: TerminalJob, flags: Settings, terminal: Terminal): Promise<number> {
  const work: LastingJob['work'] = async (...given) => {
    await job.work(...given);
    const time = new Date().toTimeString().slice(0, 'hh:mm:ss'.length);
    terminal.tell([{ label: 'info', text: `watching for changes since ${time}; Ctrl-C stops.` }]);
  };
  await untilInterrupted({ ...job, work }, flags, terminal);
  return CLEAN;
}
