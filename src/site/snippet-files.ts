import { createHash } from 'node:crypto';
import type { Element } from 'hast';
import { sum } from '../collections.ts';
import type { Snippet } from '../coverage/snippets.ts';
import { ASSET_BANNER } from './output/ownership.ts';
import { htmlOf } from './serialize.ts';
import { ASSETS } from './urls.ts';

/** A page with more than either would take seconds to open. */
const MOST_SNIPPETS = 2000;
const MOST_LINES = 100_000;
const FILE_LENGTH = 500_000;

export function areTooManyForOnePage(snippets: Snippet[]): boolean {
  const lines = sum(snippets, ({ link }) => link.snippetEnd - link.snippetStart + 1);
  return snippets.length > MOST_SNIPPETS || lines > MOST_LINES;
}

function anchorsIn(element: Element): string[] {
  const first = element.children.find((child) => child.type === 'element');
  return [element.properties.id, first?.properties.id].filter((id) => typeof id === 'string');
}

/** The snippets of one page, in scripts that it loads on demand. A page on `file://` may not fetch. */
export class SnippetFiles {
  /** By their names in the site. */
  readonly files = new Map<string, Uint8Array>();
  private readonly anchorsByGroup: [group: string, anchors: string[]][] = [];
  private waiting: { group: Element; html: string }[] = [];
  private waitingLength = 0;

  /** `group` has an id, and is given the name of the script that has its content. */
  add(group: Element, toggles: Element[]): void {
    const html = toggles.map(htmlOf).join('');
    this.anchorsByGroup.push([String(group.properties.id), toggles.flatMap(anchorsIn)]);
    this.waiting.push({ group, html });
    this.waitingLength += html.length;
    if (this.waitingLength >= FILE_LENGTH) this.flush();
  }

  /** Gives the name of the script that tells which group has an anchor. */
  finish(): string {
    this.flush();
    return this.write(`window.smartlinksGroupAnchors = ${JSON.stringify(this.anchorsByGroup)};\n`);
  }

  private flush(): void {
    if (this.waiting.length === 0) return;
    const byGroup = Object.fromEntries(this.waiting.map(({ group, html }) => [String(group.properties.id), html]));
    const name = this.write(`Object.assign(window.smartlinksGroups ??= {}, ${JSON.stringify(byGroup)});\n`);
    for (const { group } of this.waiting) group.properties.dataScript = name;
    this.waiting = [];
    this.waitingLength = 0;
  }

  /** The name is the content's hash, so that a page never shows the snippets of another build. */
  private write(script: string): string {
    const bytes = Buffer.from(ASSET_BANNER + script);
    const name = `snippets/${createHash('sha256').update(bytes).digest('hex').slice(0, 16)}.js`;
    this.files.set(`${ASSETS}/${name}`, bytes);
    return name;
  }
}
