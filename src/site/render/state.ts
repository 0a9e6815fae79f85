import type { ElementContent, Properties } from 'hast';
import type { Heading, PhrasingContent, RootContent } from 'mdast';
import { stateOf, type DocumentCoverage, type SectionCoverage } from '../../coverage/coverage.ts';
import type { Snippet } from '../../coverage/snippets.ts';
import { groupBy } from '../../input/collections.ts';
import type { LinkWriter } from '../../match/write-link.ts';
import type { Document, Paragraph } from '../../spec/document.ts';
import { textOf, type InlineHolder, type Term, type Warn } from '../../spec/tree.ts';
import { anchorsOf, Ids } from '../anchors.ts';
import { h, nodesOf, type Child } from '../hast.ts';
import type { SiteIndex, Spot } from '../index-data.ts';
import { LinkResolver } from '../links.ts';
import { serialized } from '../serialize.ts';
import type { Site } from '../site.ts';
import { toggle } from '../toggle.ts';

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
  private paragraphsOf = new Map<RootContent, Paragraph[]>();
  private nextLine = 1;
  /** The lines whose anchor a heading or term has already. */
  private readonly linesTaken: Set<number>;

  constructor(site: Site, { document, bySection, snippets }: DocumentCoverage, tools: RenderTools) {
    this.site = site;
    this.document = document;
    this.tools = tools;
    const anchors = [...anchorsOf(document).byNode.values()];
    this.ids = new Ids(anchors);
    this.linesTaken = new Set(anchors.map((id) => Number(/^line_([1-9]\d*)$/.exec(id)?.[1])));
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
    return hasHtml ? this.tools.sanitize!(nodesOf(children), this, node.position?.start.line ?? 1) : children;
  }

  /** Starts the part of the page that a heading or term leads, and gives its anchor. */
  enter(node: Heading | Term, phrasing: PhrasingContent[]): string {
    const anchor = anchorsOf(this.document).byNode.get(node)!;
    this.spot = this.tools.index.open(this.document, anchor, textOf(phrasing), node.type === 'term');
    if (node.type === 'heading') {
      this.section = this.sections.get(node);
      this.paragraphsOf = groupBy(this.section?.section.paragraphs ?? [], ({ block }) => block);
    }
    return anchor;
  }

  coverageOf(heading: Heading): SectionCoverage {
    return this.sections.get(heading)!;
  }

  /** The snippets under a block; with none given, those for the whole document. */
  snippetsOf(block?: RootContent): Snippet[] {
    return this.snippetsOn.get(block) ?? [];
  }

  toggles(snippets: Snippet[]): Child {
    return (
      snippets.length > 0 &&
      h(
        'div',
        { class: 'sl-snippets' },
        snippets.map((snippet) => toggle(snippet, this.site, this.ids)),
      )
    );
  }

  /** The margin mark of a block, or of some lines of it, and the link that its button copies. */
  marks(block: RootContent, snippets = this.snippetsOf(block), from = 0, to = Infinity): Properties {
    const { document, section } = this;
    const state = snippets.length > 0 ? stateOf(snippets) : 'untested';
    let dataLink =
      block.type === 'heading' ? this.tools.writer.linkTo({ document, section: section?.section }) : undefined;
    for (const paragraph of this.paragraphsOf.get(block) ?? []) {
      if (paragraph.from >= from && paragraph.from <= to)
        dataLink ??= this.tools.writer.linkTo({ document, section: section?.section, paragraph });
    }
    return state === 'untested' || block.type === 'heading'
      ? { dataLink }
      : { class: `sl-marked sl-${state}`, dataLink };
  }

  /** The anchors of all source lines up to `line` that have none yet. */
  lineAnchors(line: number): Child {
    let value = '';
    for (; this.site.lineAnchors && this.nextLine <= line; this.nextLine++) {
      if (!this.linesTaken.has(this.nextLine)) value += lineAnchor(this.nextLine);
    }
    return value !== '' && { type: 'raw', value };
  }
}

const lineAnchorHtml: string[] = [];

function lineAnchor(line: number): string {
  return (lineAnchorHtml[line] ??= serialized(h('span', { id: `line_${line}` })));
}

export function hasRawHtml(nodes: PhrasingContent[]): boolean {
  return nodes.some((node) => node.type === 'html' || ('children' in node && hasRawHtml(node.children)));
}
