import type { Heading } from 'mdast';
import { memoize } from '../collections.ts';
import { foldTitle } from '../match/tolerance.ts';
import type { Place } from '../match/verdict.ts';
import type { Document } from '../spec/document.ts';
import { plainBlock } from '../spec/plain.ts';
import { visitBlocks, type Term } from '../spec/tree.ts';

/** The rule of Text::SmartLinks' pages, which outside links depend on. */
function classicAnchor(text: string): string {
  return text.replaceAll(' ', '_').replace(/[^!-~]/g, '') || '_';
}

/** Hands out ids, each once. */
export class Ids {
  private readonly taken: Set<string>;
  private readonly numbers = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.taken = new Set(taken);
  }

  has(id: string): boolean {
    return this.taken.has(id);
  }

  claim(wanted: string): string {
    let id = wanted;
    let number = this.numbers.get(wanted) ?? 1;
    while (this.taken.has(id)) id = `${wanted}-${++number}`;
    this.numbers.set(wanted, number);
    this.taken.add(id);
    return id;
  }
}

/** It starts with a space, so that it is never an anchor too. */
function roughName(text: string): string {
  return ` ${foldTitle(text.replaceAll('_', ' '))}`;
}

/** The anchors of a document's headings and terms. */
class Anchors {
  readonly byNode = new Map<Heading | Term, string>();
  private readonly targets: { node: Heading | Term; text: string; wanted: string }[] = [];
  private byName?: Map<string, string>;

  constructor(document: Document) {
    const { targets } = this;
    visitBlocks(document.tree, (node) => {
      if (node.type !== 'heading' && node.type !== 'term') return;
      const text = plainBlock(document, node);
      targets.push({ node, text, wanted: node.data?.anchor || classicAnchor(text) });
    });
    // First come all who want an anchor first, so that a numbered repeat takes none of theirs.
    const ids = new Ids();
    for (const { node, wanted } of targets) if (!ids.has(wanted)) this.byNode.set(node, ids.claim(wanted));
    for (const { node, wanted } of targets) if (!this.byNode.has(node)) this.byNode.set(node, ids.claim(wanted));
  }

  /** By the anchor itself, or by the text of a heading or term. */
  find(name: string): string | undefined {
    this.byName ??= this.indexNames();
    return this.byName.get(name) ?? this.byName.get(roughName(name));
  }

  private indexNames(): Map<string, string> {
    const byName = new Map([...this.byNode.values()].map((id) => [id, id]));
    for (const { node, text } of this.targets.toReversed()) byName.set(roughName(text), this.byNode.get(node)!);
    return byName;
  }
}

export const anchorsOf = memoize((document: Document) => new Anchors(document));

/** The anchor of a place's term, or else of its heading. */
export function nearestAnchor({ document, section, paragraph }: Place): string | undefined {
  const node = paragraph?.node.type === 'term' ? paragraph.node : section?.heading;
  return node && anchorsOf(document).byNode.get(node);
}
