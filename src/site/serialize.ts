import type { Element, RootContent } from 'hast';
import { toHtml, type Options } from 'hast-util-to-html';
import { isLarge, laterChildren } from './hast.ts';

// The only raw nodes are those of `serialized`. HTML from a spec is text until the sanitiser has parsed it.
const OPTIONS: Options = {
  upperDoctype: true,
  allowDangerousHtml: true,
  characterReferences: { useNamedReferences: true },
};
const NODES_AT_ONCE = 30;

// eslint-disable-next-line no-control-regex -- these are what HTML does not allow
const NOT_ALLOWED = /[\0-\x08\x0b\x0e-\x1f\x7f-\x9f\ufdd0-\ufdef\ufffe\uffff]/g;

function visibleForm(char: string): string {
  return char < ' ' ? String.fromCharCode(0x2400 + char.charCodeAt(0)) : '\ufffd';
}

/** HTML in one piece. That of an element which many pages have can be used again as a raw node. */
export function serialized(tree: Element | RootContent[]): string {
  return toHtml(tree, OPTIONS).replace(NOT_ALLOWED, visibleForm);
}

/** Gathers UTF-8 in one buffer that it uses again for each file. */
export class FileBuffer {
  private bytes = Buffer.allocUnsafeSlow(2 ** 22);
  private length = 0;

  write(text: string): void {
    const needed = this.length + text.length * 3;
    if (needed > this.bytes.length) {
      const larger = Buffer.allocUnsafeSlow(needed * 2);
      this.bytes.copy(larger, 0, 0, this.length);
      this.bytes = larger;
    }
    this.length += this.bytes.write(text, this.length);
  }

  /** What was written, valid until the next write. */
  take(): Buffer {
    const taken = this.bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }
}

/**
 * hast-util-to-html copies an element's whole content at each level above it, so it is given large
 * elements in pieces: the empty element for its tags, and then its children.
 */
export function serialize(nodes: Iterable<RootContent>, out: FileBuffer): void {
  const batch: RootContent[] = [];
  const flush = (): void => {
    if (batch.length > 0) out.write(serialized(batch));
    batch.length = 0;
  };
  for (const node of nodes) {
    if (node.type === 'element' && isLarge(node)) {
      flush();
      const empty = serialized({ type: 'element', tagName: node.tagName, properties: node.properties, children: [] });
      const endTagAt = empty.lastIndexOf('</');
      out.write(empty.slice(0, endTagAt));
      serialize(node.children, out);
      serialize(laterChildren(node), out);
      out.write(empty.slice(endTagAt));
    } else if (batch.push(node) === NODES_AT_ONCE) {
      flush();
    }
  }
  flush();
}
