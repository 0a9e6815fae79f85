import type { Notices } from '../live/notices.ts';
import { showNotices, showStopped } from './live-panel.ts';

// For `serve`: reloads the page when it changes. The page's own script keeps the reader's place.

const script = document.currentScript as HTMLScriptElement;

async function onChange({ data }: MessageEvent<string>): Promise<void> {
  showNotices(JSON.parse(data) as Notices);
  const { headers } = await fetch(location.pathname, { method: 'HEAD' });
  if (headers.get('etag') !== script.dataset.version) location.reload();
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
