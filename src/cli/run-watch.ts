import { resolve } from 'node:path';
import { memoize } from '../collections.ts';
import { renderProject } from '../jobs/build.ts';
import { Preview } from '../live/preview.ts';
import { Repeater } from '../live/repeat.ts';
import { Session, type FileEvent } from '../live/session.ts';
import { Watcher } from '../live/watcher.ts';
import { isError, messageFor } from '../problems/problem.ts';
import type { Project } from '../project/project.ts';
import { findingLines } from '../report/text.ts';
import { PageCache } from '../site/page-cache.ts';
import type { RenderedSite } from '../site/publish.ts';
import { plural } from '../text/strings.ts';
import { disk } from '../workspace/disk.ts';
import type { Settings } from './flags.ts';
import { runBuild } from './run-build.ts';
import { runCheck } from './run-check.ts';
import { CLEAN } from './status.ts';
import type { Terminal } from './terminal.ts';

const DEFAULT_PORT = 7357;
/** An editor's save, or a switch of branch, is many changes. */
const BURST_MS = 40;

type Work = (settings: Settings, project: Project, cache: PageCache) => Promise<unknown>;

/** Does some work now and after every change, until Ctrl-C. */
async function keepDoing(
  work: Work,
  flags: Settings,
  terminal: Terminal,
  onFailure?: (message: string) => void,
): Promise<void> {
  const session = new Session(flags);
  const caches = memoize<Project, PageCache>(() => new PageCache());
  let [isFirstLook, seen] = [true, ''];
  const repeater = new Repeater(async () => {
    let settings: Settings | undefined;
    let used: string[] = [];
    try {
      const opened = session.open();
      const { project } = opened;
      terminal.quiet = (settings = opened.settings).quiet ?? false;
      const { tests, library, used: included } = await project.snapshot('named');
      // The watch reports once that it has begun, which needs no second run if nothing changed before that.
      const named = [...session.configFiles, settings.testRes ?? [], settings.baseline ?? []].flat();
      const files = [...named, ...[...tests, ...library.entries].map(({ file }) => file)];
      const versions = isFirstLook ? files.map((file) => disk.versionOf(file)).join() : '';
      if (!isFirstLook || versions !== seen) await work(settings, project, caches(project));
      seen = versions;
      used = [...included, ...(settings.check ? [] : (await project.snapshot('all')).used), ...caches(project).used];
    } catch (error) {
      session.reset();
      terminal.tell([{ label: 'ERROR', text: messageFor(error) }]);
      onFailure?.(messageFor(error));
    }
    watcher.follow(settings ?? session.settingsIfReadable(), used);
  });
  const onEvent = (event: FileEvent): void => {
    isFirstLook &&= event.path === resolve('.');
    session.apply(event);
    repeater.request(BURST_MS);
  };
  const watcher: Watcher = new Watcher(session, onEvent, (text) => terminal.tell([{ label: 'WARNING', text }]));
  repeater.request(0);
  await new Promise((stop) => ['SIGINT', 'SIGTERM'].forEach((signal) => process.once(signal, stop)));
  await repeater.stop();
  await watcher.close();
}

export async function runWatch(flags: Settings, builds: boolean, check: boolean, terminal: Terminal): Promise<number> {
  const work: Work = async (settings, project, cache) => {
    await (builds ? runBuild(settings, terminal, project, cache) : runCheck({ ...settings, check }, terminal, project));
    terminal.tell([
      { label: 'info', text: `watching for changes since ${new Date().toTimeString().slice(0, 8)}; Ctrl-C stops.` },
    ]);
  };
  await keepDoing(work, flags, terminal);
  return CLEAN;
}

export async function runServe(flags: Settings, port = DEFAULT_PORT, terminal: Terminal): Promise<number> {
  const preview = new Preview();
  let address: string | undefined = await preview.listen(port);
  const show = (errors: string[], site?: RenderedSite): void => {
    preview.show(errors, site);
    // The address is printed once there is something at it.
    if (address) terminal.print([`Serving the pages at ${address}`]);
    address = undefined;
  };
  const work: Work = async (settings, project, cache) => {
    const before = cache.renderings;
    const site = await renderProject(project, settings, cache);
    const errors = findingLines(site.problems.filter(isError));
    show(
      errors.map(({ text }) => text),
      site,
    );
    terminal.tell([...errors, { label: 'info', text: `rendered ${plural(cache.renderings - before, 'page')}.` }]);
  };
  await keepDoing(work, flags, terminal, (message) => show([message]));
  preview.close();
  return CLEAN;
}
