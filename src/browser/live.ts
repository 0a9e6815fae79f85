import type { Notices } from '../live/notices.ts';
import { all } from './dom.ts';
import { showNotices, showStopped } from './live-panel.ts';

// For `serve`: reloads the page when it changes, at the same place and with the same snippets open.

const script = document.currentScript as HTMLScriptElement;
const KEY = `smartlinks-live ${location.pathname}`;

interface View {
  /** The first section on the screen, and how far above the screen's top it starts. */
  section: [id: string | undefined, index: number, top: number];
  scrollY: number;
  open: string[];
}

const sections = (): HTMLElement[] => all('.sl-section');
const idOf = (section: Element): string | undefined => section.querySelector('.sl-heading > [id]')?.id;

/** A snippet's id has its line, which edits move, so it goes by its file, its keyphrases and its turn. */
function snippetsByKey(): Map<string, HTMLDetailsElement> {
  const found = new Map<string, HTMLDetailsElement>();
  for (const snippet of all<HTMLDetailsElement>('.sl-snippet')) {
    let key = `${snippet.id.replace(/-\d+$/, '')} ${snippet.dataset.keyphrases ?? ''}`;
    while (found.has(key)) key += '+';
    found.set(key, snippet);
  }
  return found;
}

function currentView(): View {
  const index = sections().findIndex((section) => section.getBoundingClientRect().bottom > 0);
  const section = sections()[index] as HTMLElement | undefined;
  const open = [...snippetsByKey()].filter(([, snippet]) => snippet.open).map(([key]) => key);
  return { section: [section && idOf(section), index, section?.getBoundingClientRect().top ?? 0], scrollY, open };
}

function restore({ section: [id, index, top], scrollY: y, open }: View): void {
  for (const [key, snippet] of snippetsByKey()) snippet.open = open.includes(key);
  const section = sections().find((one) => id !== undefined && idOf(one) === id) ?? sections()[index];
  // Sections are laid out only as they come near, which moves those below them.
  let frames = 10;
  const settle = (): void => {
    if (section) scrollBy(0, section.getBoundingClientRect().top - top);
    else scrollTo(0, y);
    if (frames-- > 0) requestAnimationFrame(settle);
  };
  settle();
}

const saved = sessionStorage.getItem(KEY);
sessionStorage.removeItem(KEY);
if (saved) restore(JSON.parse(saved) as View);

async function onChange({ data }: MessageEvent<string>): Promise<void> {
  showNotices(JSON.parse(data) as Notices);
  const { headers } = await fetch(location.pathname, { method: 'HEAD' });
  if (headers.get('etag') === script.dataset.version) return;
  sessionStorage.setItem(KEY, JSON.stringify(currentView()));
  history.scrollRestoration = 'manual';
  location.reload();
}

// A browser allows few connections to one server, so only the pages in view hold one.
let events: EventSource | undefined;
function listen(): void {
  events?.close();
  if (document.hidden) return;
  events = new EventSource(new URL('events', script.src));
  // The browser goes on trying, so a server that starts again is found.
  events.addEventListener('error', showStopped);
  events.addEventListener('message', (event: MessageEvent<string>) => void onChange(event).catch(() => undefined));
}
document.addEventListener('visibilitychange', listen);
listen();
