import type { Element } from 'hast';
import { getOrAdd } from '../../collections.ts';
import type { Document } from '../../spec/document.ts';
import type { Warn } from '../../spec/tree.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { copyOf } from '../copies.ts';
import { h } from '../hast.ts';
import { leftOutMessage } from '../links.ts';
import { hrefFrom } from '../urls.ts';

/** The files that a document's links and images lead to. They are read after its page is made, and then filled in. */
export class Attachments {
  /** Of the files that were looked for. */
  readonly versions = new Map<string, string | undefined>();
  private readonly waiting: { element: Element; path: string; line: number }[] = [];

  add(element: Element, path: string, line: number): Element {
    this.waiting.push({ element, path, line });
    return element;
  }

  /** Gives the copies by their names in the site. A link or image whose file cannot be had becomes plain text. */
  async settle(workspace: Workspace, document: Document, warn: Warn): Promise<Map<string, Uint8Array>> {
    const files = new Map<string, Uint8Array>();
    const copies = new Map<string, ReturnType<typeof copyOf>>();
    for (const { element, path, line } of this.waiting) {
      const isImage = element.tagName === 'img';
      try {
        const { name, bytes } = await getOrAdd(copies, `${element.tagName} ${path}`, () =>
          copyOf(workspace, document, path, isImage, this.versions),
        );
        files.set(name, bytes);
        element.properties[isImage ? 'src' : 'href'] = hrefFrom(document.page, name);
      } catch (error) {
        warn('dead-link', leftOutMessage(path, isImage, error), line);
        Object.assign(
          element,
          isImage
            ? h('span', { class: 'sl-image' }, String(element.properties.alt || path))
            : h('span', null, element.children),
        );
      }
    }
    return files;
  }
}
