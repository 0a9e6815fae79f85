import type { Heading, RootContent } from 'mdast';
import { firstIndex, memoize } from '../collections.ts';
import { foldTitle } from '../match/tolerance.ts';
import type { Place } from '../match/verdict.ts';
import type { Document, Section } from '../spec/document.ts';
import { orderOf, type Extent } from '../spec/order.ts';
import { plainBlock } from '../spec/plain.ts';
import { classicAnchor } from '../spec/pod/heading.ts';
import { visitBlocks, type Term } from '../spec/tree.ts';
import { slugOf } from '../syntax/duvet/slug.ts';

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

/** The anchor of the text before the first heading, which every browser knows. */
const TOP = 'top';

/** The anchors of a document's headings and terms, and the ids that its text gives to blocks. */
class Anchors {
  readonly byNode = new Map<Heading | Term, string>();
  /** The block of every anchor. */
  readonly nodes = new Map<string, RootContent>();
  private readonly document: Document;
  private readonly targets: { node: Heading | Term; text: string; wanted: string }[] = [];
  /** Where the anchors stand in the order of blocks. */
  private starts?: number[];
  private byName?: Map<string, string>;

  constructor(document: Document) {
    this.document = document;
    const { targets } = this;
    const marked: RootContent[] = [];
    visitBlocks(document.tree, (node) => {
      if (node.data?.ids ?? node.data?.rules) marked.push(node);
      if (node.type !== 'heading' && node.type !== 'term') return;
      const text = plainBlock(document, node);
      targets.push({ node, text, wanted: node.data?.anchor || classicAnchor(text) });
    });
    // First come all who want an anchor first, so that a numbered repeat takes none of theirs.
    const ids = new Ids();
    for (const { node, wanted } of targets) if (!ids.has(wanted)) this.byNode.set(node, ids.claim(wanted));
    for (const { node, wanted } of targets) if (!this.byNode.has(node)) this.byNode.set(node, ids.claim(wanted));
    for (const [node, id] of this.byNode) this.nodes.set(id, node);
    for (const node of marked)
      for (const id of [...(node.data!.rules ?? []), ...(node.data!.ids ?? [])])
        if (!this.nodes.has(id) && !/\s/.test(id)) this.nodes.set(id, node);
  }

  /** By the anchor itself, as GitHub, mdBook or tracey prefixes it, or by the text of a heading or term. */
  find(name: string): string | undefined {
    const byName = (this.byName ??= this.indexNames());
    const bare = name.replace(/^(?:[a-z]+--|(?:user-content|r)-)/, '');
    return byName.get(name) ?? byName.get(bare) ?? byName.get(roughName(name)) ?? byName.get(roughName(bare));
  }

  /** duvet leaves out `section-`, takes it for `appendix-`, and makes one dash of whatever is no letter. */
  findCited(name: string): string | undefined {
    const number = name.replace(/^(?:section|appendix)-/, '');
    const id = [name, `section-${number}`, `appendix-${number}`].find((one) => this.nodes.has(one));
    const target = id
      ? undefined
      : this.targets.find(({ text }) => [slugOf(name), slugOf(number)].includes(slugOf(text)));
    return id ?? (target && this.byNode.get(target.node));
  }

  /** The section of an anchor. For one on a block, the paragraphs from there to the next such anchor come too. */
  extentOf(id: string): Extent | undefined {
    const { sections } = this.document;
    const node = this.nodes.get(id);
    if (!node) return id === TOP && sections.length > 0 ? { section: sections[0] } : undefined;
    const order = orderOf(this.document);
    this.starts ??= [...this.nodes.values()].map((one) => order.startOf(one)).sort((a, b) => a - b);
    const next = firstIndex(this.starts, (start) => start >= order.endOf(node));
    return order.extentFrom(node, this.starts.at(next) ?? Infinity);
  }

  private indexNames(): Map<string, string> {
    const byName = new Map(
      [...this.nodes.keys()].flatMap((id) => [
        [id, id],
        [roughName(id), id],
      ]),
    );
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

export function sectionAnchor(document: Document, { heading }: Section): string {
  return heading ? anchorsOf(document).byNode.get(heading)! : TOP;
}
