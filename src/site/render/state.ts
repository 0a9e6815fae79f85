import type { ElementContent, Properties } from 'hast';
import type { Heading, PhrasingContent, RootContent } from 'mdast';
import { stateOf, type DocumentCoverage, type SectionCoverage } from '../../coverage/coverage.ts';
import type { Snippet } from '../../coverage/snippets.ts';
import { groupBy } from '../../input/collections.ts';
import type { LinkWriter } from '../../match/write-link.ts';
import type { Document } from '../../spec/document.ts';
import { firstLineOf, textOf, type InlineHolder, type Term, type Warn } from '../../spec/tree.ts';
import { anchorsOf, Ids } from '../anchors.ts';
import { h, nodesOf, type Child } from '../hast.ts';
import type { SiteIndex, Spot } from '../index-data.ts';
import { LineRuns } from '../line-runs.ts';
import { LinkResolver } from '../links.ts';
import { serialized } from '../serialize.ts';
import type { Site } from '../site.ts';
import { toggles } from '../toggle.ts';

const LINE_ANCHORS = new LineRuns((line) => serialized(h('span', { id: `line_${line}` })));
const NO_SNIPPETS: Snippet[] = [];

export type Handlers = {
  [Type in RootContent['type']]?: (node: Extract<RootContent, { type: Type }>, state: State) => Child;
};

export interface RenderTools {
  handlers: Handlers;
  writer: LinkWriter;
  index: SiteIndex;
  warn: Warn;
  /** Present for a document that has HTML in it. */
  sanitize?: (nodes: ElementContent[], state: State, line: number) => ElementContent[];
}

/** What the handlers share while one document is rendered. */
export class State {
  readonly site: Site;
  readonly document: Document;
  readonly tools: RenderTools;
  readonly ids: Ids;
  readonly links: LinkResolver;
  /** The levels of the headings above, as they were written. */
  readonly depths: number[] = [];
  /** The heading that serves as the page's title, if one does. */
  titleHeading?: Heading;
  section?: SectionCoverage;
  spot: Spot;
  isInline = false;
  private readonly sections: Map<Heading | undefined, SectionCoverage>;
  private readonly snippetsOn: Map<RootContent | undefined, Snippet[]>;

  private nextLine = 1;
  /** The lines still to come whose anchor a heading or term has already, last first. */
  private readonly linesTaken: number[];

  constructor(site: Site, { document, bySection, snippets }: DocumentCoverage, tools: RenderTools) {
    this.site = site;
    this.document = document;
    this.tools = tools;
    const anchors = [...anchorsOf(document).byNode.values()];
    this.ids = new Ids(anchors);
    this.linesTaken = anchors
      .filter((id) => /^line_[1-9]\d*$/.test(id))
      .map((id) => Number(id.slice('line_'.length)))
      .sort((a, b) => b - a);
    this.links = new LinkResolver(site.matcher, document);
    this.sections = new Map(bySection.map((covered) => [covered.section.heading, covered]));
    this.snippetsOn = groupBy(snippets, ({ place }) =>
      place.whole ? undefined : (place.paragraph?.block ?? place.section!.heading),
    );
    this.spot = tools.index.open(document, undefined, '');
  }

  one(node: RootContent): Child {
    return node.type === 'text' ? node.value : this.tools.handlers[node.type]?.(node as never, this);
  }

  all(nodes: readonly RootContent[]): Child[] {
    return nodes.map((node) => this.one(node));
  }

  phrasing(node: InlineHolder): PhrasingContent[] {
    return this.document.markup.phrasing(node, this.tools.warn);
  }

  inline(node: InlineHolder, phrasing = this.phrasing(node)): Child {
    this.spot.texts.push(textOf(phrasing));
    this.isInline = true;
    const children = this.all(phrasing);
    this.isInline = false;
    const hasHtml = this.tools.sanitize && hasRawHtml(phrasing);
    return hasHtml ? this.tools.sanitize!(nodesOf(children), this, firstLineOf(node)) : children;
  }

  /** Starts the part of the page that a heading or term leads, and gives its anchor. */
  enter(node: Heading | Term, phrasing: PhrasingContent[]): string {
    const anchor = anchorsOf(this.document).byNode.get(node)!;
    this.spot = this.tools.index.open(this.document, anchor, textOf(phrasing), node.type === 'term');
    if (node.type === 'heading') this.section = this.sections.get(node);
    return anchor;
  }

  coverageOf(heading: Heading): SectionCoverage {
    return this.sections.get(heading)!;
  }

  /** The snippets under a block; with none given, those for the whole document. */
  snippetsOf(block?: RootContent): Snippet[] {
    return this.snippetsOn.get(block) ?? NO_SNIPPETS;
  }

  toggles(snippets: Snippet[]): Child {
    return snippets.length > 0 && toggles(snippets, this.site, this.ids);
  }

  /** The margin mark of a block, or of some lines of it, and the link that its button copies. */
  marks(block: RootContent, snippets = this.snippetsOf(block), from = 0, to = Infinity): Properties {
    const { document, tools } = this;
    const section = this.section?.section;
    if (block.type === 'heading') return { dataLink: tools.writer.linkTo({ document, section }) };
    const dataLink = section && tools.writer.linkToBlock(document, section, block, from, to);
    const state = snippets.length > 0 ? stateOf(snippets) : 'untested';
    return { class: state === 'untested' ? undefined : `sl-marked sl-${state}`, dataLink };
  }

  /** The anchors of all source lines up to `line` that have none yet. */
  lineAnchors(line: number): Child {
    if (!this.site.lineAnchors || line < this.nextLine) return false;
    const { linesTaken } = this;
    let value = '';
    while (linesTaken.length > 0 && linesTaken.at(-1)! <= line) {
      value += LINE_ANCHORS.between(this.nextLine, linesTaken.at(-1)! - 1);
      this.nextLine = linesTaken.pop()! + 1;
    }
    value += LINE_ANCHORS.between(this.nextLine, line);
    this.nextLine = line + 1;
    return value !== '' && { type: 'raw', value };
  }
}

export function hasRawHtml(nodes: PhrasingContent[]): boolean {
  return nodes.some((node) => node.type === 'html' || ('children' in node && hasRawHtml(node.children)));
}
