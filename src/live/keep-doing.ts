import type { Settings } from '../options/settings.ts';
import { memoize } from '../collections.ts';
import { messageFor } from '../problems/problem.ts';
import type { Project } from '../project/project.ts';
import { PageCache } from '../site/page-cache.ts';
import { ProjectWatcher, sourcesOf } from './project-watcher.ts';
import { BURST_MS, Repeater } from './repeat.ts';
import { Session } from './session.ts';

export interface LastingJob {
  /** Whether it reads `all` documents, or only those that links name. */
  documents: 'named' | 'all';
  /** `repeatAfter` asks for another turn even if nothing changes. */
  work: (settings: Settings, project: Project, cache: PageCache, repeatAfter: (ms: number) => void) => Promise<unknown>;
  /** The work has failed, and is tried again at the next change. */
  onFailure: (message: string) => void;
  onWarning: (message: string) => void;
}

/** Does a job in the working folder, now and after every change, until `stopped` settles. */
export async function keepDoing(job: LastingJob, flags: Settings, stopped: Promise<unknown>): Promise<void> {
  const session = new Session(flags, process.cwd());
  const cacheOf = memoize<Project, PageCache>(() => new PageCache());
  const repeater = new Repeater(run);
  const watcher = new ProjectWatcher(session, {
    onError: job.onWarning,
    onChange(path) {
      session.apply({ path });
      repeater.request(BURST_MS);
    },
  });

  let repeatTimer: NodeJS.Timeout | undefined;

  function repeatAfter(ms: number): void {
    repeatTimer = setTimeout(() => repeater.request(0), ms).unref();
  }

  async function run(): Promise<void> {
    clearTimeout(repeatTimer);
    try {
      watcher.beforeReading();
      // The working folder too may have been removed and made again.
      process.chdir(session.folder);
      const { settings, project } = session.open();
      await job.work(settings, project, cacheOf(project), repeatAfter);
      watcher.afterReading([...sourcesOf(await project.snapshot(job.documents)), ...cacheOf(project).used]);
    } catch (error) {
      session.reset();
      job.onFailure(messageFor(error));
    }
  }

  repeater.request(0);
  await stopped;
  await repeater.stop();
  watcher.close();
}
