import type { Root, RootContent } from 'mdast';
import { memoize } from '../collections.ts';
import type { Document } from '../spec/document.ts';
import { isTextBlock } from '../spec/tree.ts';

/** What a block is to a reader, whichever format it is written in. */
export type Role = 'heading' | 'paragraph' | 'code' | 'list' | 'item' | 'term' | 'table' | 'row' | 'quote' | 'aside';

/** A block among those that stand beside it. */
export interface Block {
  node: RootContent;
  role: Role;
  parent?: Block;
  siblings: Block[];
  /** Its place among its siblings. */
  index: number;
  children: Block[];
}

const ROLES: Partial<Record<RootContent['type'], Role>> = {
  heading: 'heading',
  paragraph: 'paragraph',
  code: 'code',
  list: 'list',
  termList: 'list',
  listItem: 'item',
  termItem: 'item',
  term: 'term',
  table: 'table',
  tableRow: 'row',
  blockquote: 'quote',
  footnoteDefinition: 'aside',
};

const HTML_ROLES: Partial<Record<string, Role>> = {
  ul: 'list',
  ol: 'list',
  dl: 'list',
  li: 'item',
  dd: 'item',
  dt: 'term',
  table: 'table',
  tr: 'row',
  blockquote: 'quote',
  details: 'quote',
};

/** Undefined for a block that shows nothing, or only groups others. */
function roleOf(node: RootContent): Role | undefined {
  if (node.type === 'htmlBlock') return HTML_ROLES[node.tagName];
  if (node.type === 'division' && node.label && !holdsHeading(node)) return 'quote';
  return ROLES[node.type];
}

function holdsHeading(node: RootContent): boolean {
  if (node.type === 'heading') return true;
  return 'children' in node && !isTextBlock(node) && node.children.some(holdsHeading);
}

export function depthOf({ node }: Block): number {
  return node.type === 'heading' ? node.depth : Infinity;
}

/** For each block that stands in no other, its heading and those above that, the outermost first. */
function headingsOver(top: Block[]): Block[][] {
  let open: Block[] = [];
  return top.map((block) => {
    if (block.role === 'heading') open = [...open.filter((above) => depthOf(above) < depthOf(block)), block];
    return open;
  });
}

/** A document's blocks as a reader sees them: without Pod's commands, and without wrappers such as `<div>`. */
export class Layout {
  readonly top: Block[] = [];
  readonly footnotes = new Map<string, Block>();
  private readonly byNode = new Map<RootContent, Block>();
  private readonly headings: Block[][];

  constructor(tree: Root) {
    this.add(tree.children, this.top);
    this.headings = headingsOver(this.top);
  }

  /** The headings that a block stands under. A heading is the last of its own. */
  headingsOf(block: Block): Block[] {
    return block.parent ? this.headingsOf(block.parent) : this.headings[block.index];
  }

  /** A command such as `=over` or `=item *` has the block that follows it, or else the nearest one. */
  blockOf(node: RootContent): Block | undefined {
    return this.byNode.get(node);
  }

  private add(nodes: RootContent[], siblings: Block[], parent?: Block): void {
    let commands: RootContent[] = [];
    for (const node of nodes) {
      const start = siblings.length;
      this.addOne(node, siblings, parent);
      if (siblings.length === start) {
        commands.push(node);
      } else if (commands.length > 0) {
        for (const command of commands) this.byNode.set(command, siblings[start]);
        commands = [];
      }
    }
    const nearest = siblings.at(-1) ?? parent;
    if (nearest) for (const command of commands) this.byNode.set(command, nearest);
  }

  private addOne(node: RootContent, siblings: Block[], parent?: Block): void {
    const role = roleOf(node);
    const holdsBlocks = 'children' in node && !isTextBlock(node) && node.type !== 'tableRow';
    if (!role) {
      if (holdsBlocks) this.add(node.children, siblings, parent);
      return;
    }
    const block: Block = { node, role, parent, siblings, index: siblings.length, children: [] };
    siblings.push(block);
    this.byNode.set(node, block);
    if (node.type === 'footnoteDefinition') this.footnotes.set(node.identifier, block);
    if (holdsBlocks) this.add(node.children, block.children, block);
  }
}

export const layoutOf = memoize(({ tree }: Document) => new Layout(tree));
