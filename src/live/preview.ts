import { createHash } from 'node:crypto';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { posix } from 'node:path';
import { causeOf, errorCode, InputError } from '../problems/problem.ts';
import { h } from '../site/hast.ts';
import { builtAsset } from '../site/output/assets.ts';
import type { RenderedSite } from '../site/publish.ts';
import { htmlOf } from '../site/serialize.ts';
import { ASSETS } from '../site/urls.ts';
import { decodeOrKeep, extensionOf } from '../text/paths.ts';
import { NO_NOTICES, type Notices } from './notices.ts';

const EVENTS = `${ASSETS}/events`;
const SCRIPT = `${ASSETS}/live.js`;
const STYLES = `${ASSETS}/live.css`;
/** How soon a page tries again to reach a server that has stopped. */
const RETRY_MS = 1000;
const TYPES: Record<string, string> = {
  ...Object.fromEntries(['html', 'css'].map((name) => [name, `text/${name}; charset=utf-8`])),
  ...Object.fromEntries(['png', 'gif', 'webp', 'avif'].map((name) => [name, `image/${name}`])),
  js: 'text/javascript; charset=utf-8',
  svg: 'image/svg+xml',
  jpg: 'image/jpeg',
};
const NO_PAGE = Buffer.from(
  '<!DOCTYPE html><html lang="en"><head><title>Not found</title></head><body><p>There is no such page.</p></body></html>',
);

/** Serves a site from memory on loopback, and tells open pages when it changes. */
export class Preview {
  private files: RenderedSite['files'] = new Map();
  private notices = NO_NOTICES;
  private readonly listeners = new Set<ServerResponse>();
  private readonly server = createServer((request, response) => this.answer(request, response));

  /** Gives the site's address. */
  async listen(port: number): Promise<string> {
    await new Promise<void>((done, fail) => this.server.once('error', fail).listen(port, '127.0.0.1', done)).catch(
      (error: unknown) => {
        throw new InputError(
          `--port ${port}: ${errorCode(error) === 'EADDRINUSE' ? 'it is in use; give another, or 0 for any free one' : causeOf(error)}`,
        );
      },
    );
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/`;
  }

  serve({ files, kept }: RenderedSite): void {
    for (const name of kept) {
      const earlier = this.files.get(name);
      if (earlier) files.set(name, earlier);
    }
    this.files = files;
    this.tell(this.notices);
  }

  /** An open page shows the notices, and looks whether it has changed. */
  tell(notices: Notices): void {
    this.notices = notices;
    for (const listener of this.listeners) this.notify(listener);
  }

  close(): void {
    this.server.close();
    this.server.closeAllConnections();
  }

  private notify(listener: ServerResponse): void {
    listener.write(`data: ${JSON.stringify(this.notices)}\nretry: ${RETRY_MS}\n\n`);
  }

  private answer({ method, url = '/', headers }: IncomingMessage, response: ServerResponse): void {
    // A page elsewhere could otherwise reach the site through a name of its own for this machine.
    if (!/^(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/i.test(headers.host ?? ''))
      return void response.writeHead(403).end('This server answers only to localhost.\n');
    if (method !== 'GET' && method !== 'HEAD') return void response.writeHead(405, { allow: 'GET, HEAD' }).end();
    const name = decodeOrKeep(url.replace(/^\/|\?.*/gs, '')) || 'index.html';
    if (name === EVENTS) {
      response
        .writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' })
        .on('close', () => this.listeners.delete(response));
      this.listeners.add(response);
      return this.notify(response);
    }
    const bytes = name === SCRIPT || name === STYLES ? builtAsset(posix.basename(name)) : this.files.get(name)?.();
    const content = Buffer.from(bytes ?? NO_PAGE);
    const type = bytes ? extensionOf(name) : 'html';
    const version = `"${createHash('sha1').update(content).digest('hex')}"`;
    response.writeHead(bytes ? 200 : 404, {
      'content-type': TYPES[type] ?? 'text/plain; charset=utf-8',
      'cache-control': 'no-store',
      'x-content-type-options': 'nosniff',
      etag: version,
    });
    const headEnd = type === 'html' ? content.indexOf('</head>') : -1;
    if (headEnd < 0) return void response.end(content);
    const styles = htmlOf(h('link', { rel: ['stylesheet'], href: `/${STYLES}` }));
    const script = htmlOf(h('script', { src: `/${SCRIPT}`, dataVersion: version, defer: true }));
    response.end(
      Buffer.concat([content.subarray(0, headEnd), Buffer.from(styles + script), content.subarray(headEnd)]),
    );
  }
}
