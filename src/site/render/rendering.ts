import type { ElementContent, Properties } from 'hast';
import type { Heading, PhrasingContent, RootContent } from 'mdast';
import { VFile } from 'vfile';
import { addTo, groupBy } from '../../collections.ts';
import { stateOf, type DocumentCoverage, type SectionCoverage } from '../../coverage/coverage.ts';
import type { Requirement } from '../../requirements/requirements.ts';
import type { Snippet } from '../../coverage/snippets.ts';
import { languageOf } from '../../language/languages.ts';
import { anchorsOf, Ids } from '../../match/anchors.ts';
import { paragraphsAt } from '../../match/verdict.ts';
import type { LinkWriter } from '../../match/write-link.ts';
import type { Problem } from '../../problems/problem.ts';
import type { Document } from '../../spec/document.ts';
import { isPodFile } from '../../spec/formats.ts';
import { problemsOn, warnerFor } from '../../spec/messages.ts';
import { firstLineOf, isCode, textOf, type InlineHolder, type Term } from '../../spec/tree.ts';
import { extensionOf } from '../../text/paths.ts';
import { blockAnchors } from '../addresses.ts';
import { h, nodesOf, type Child } from '../hast.ts';
import { addPassage, newSpot, type Passage, type Spot } from '../index-data.ts';
import { LinkResolver } from '../links.ts';
import { requirementsByDocument } from '../requirement-places.ts';
import { shownState } from '../shown-state.ts';
import type { Site } from '../site.ts';
import { areTooManyForOnePage, SnippetFiles } from '../snippet-files.ts';
import { toggles } from '../toggle.ts';
import { fragment } from '../urls.ts';
import { Attachments } from './attachments.ts';
import { withRequirements } from './requirements.ts';

export type Handlers = {
  [Type in RootContent['type']]?: (node: Extract<RootContent, { type: Type }>, rendering: Rendering) => Child;
};

export interface RenderTools {
  handlers: Handlers;
  writer: LinkWriter;

  /** Present for a document that has HTML in it. */
  sanitize?: (nodes: ElementContent[], rendering: Rendering, line: number) => ElementContent[];
  /** Present for one that has formulas. */
  formula?: (latex: string, isDisplay: boolean) => Child;
}

const BLOCKS_WITH_ANCHORS = new Set(['paragraph', 'code', 'table']);

/** What the handlers share while one document is rendered. */
export class Rendering {
  readonly site: Site;
  readonly document: Document;
  readonly snippets: Snippet[];
  readonly tools: RenderTools;
  readonly ids: Ids;
  readonly links: LinkResolver;
  /** The levels of the headings above, as they were written. */
  readonly depths: number[] = [];
  /** The heading that serves as the page's title, if one does. */
  titleHeading?: Heading;
  section?: SectionCoverage;
  readonly spots: Spot[];
  readonly attachments = new Attachments();
  /** Present if the page loads its snippets on demand. */
  readonly snippetFiles?: SnippetFiles;
  /** The grammars that its code needs. */
  readonly grammars = new Set<string>();
  /** The grammar for code that names none. */
  readonly defaultGrammar?: string;
  /** Pod's paragraph with the title, which the page has shown at its top. */
  shownTitle?: RootContent;
  /** The line of the block that is being rendered. */
  line = 1;
  /** The anchor of that block. */
  anchor = '';
  private readonly anchors: Map<RootContent, string>;
  private readonly sections: Map<Heading | undefined, SectionCoverage>;
  private readonly snippetsOn: Map<RootContent | undefined, Snippet[]>;

  /** The snippets whose quotes run on into a block, and stand under an earlier one. */
  private readonly runningOn = new Map<RootContent, Snippet[]>();
  private readonly requirementsIn: Map<InlineHolder, Requirement[]>;

  private readonly messages = new VFile();
  readonly warn = warnerFor(this.messages);
  private nextLine = 1;
  /** The ids that have been written since the last passage, and so name the next. */
  private waitingIds: string[] = [];

  constructor(site: Site, { document, bySection, snippets }: DocumentCoverage, tools: RenderTools) {
    this.site = site;
    this.document = document;
    this.snippets = snippets;
    this.tools = tools;
    this.ids = new Ids(anchorsOf(document).nodes.keys());
    const { grammar } = snippets[0]?.language.hasPod ? snippets[0].language : languageOf(document.file, '');
    this.defaultGrammar = isPodFile(document.file)
      ? (grammar ?? (/6|raku/.test(extensionOf(document.file)) ? 'raku' : 'perl'))
      : undefined;
    this.anchors = blockAnchors(document);
    this.snippetFiles = areTooManyForOnePage(snippets) ? new SnippetFiles() : undefined;
    this.links = new LinkResolver(site.matcher, document);
    this.sections = new Map(bySection.map((covered) => [covered.section.heading, covered]));
    this.snippetsOn = groupBy(snippets, ({ place }) =>
      place.whole ? undefined : (place.paragraph?.block ?? place.section!.heading),
    );
    for (const snippet of snippets)
      for (const { block } of paragraphsAt(snippet.place).slice(1)) addTo(this.runningOn, block, snippet);
    this.requirementsIn = groupBy(requirementsByDocument(site.requirements).get(document) ?? [], ({ node }) => node);
    this.spots = [newSpot(document, undefined, '')];
    this.section = this.sections.get(undefined);
  }

  get spot(): Spot {
    return this.spots.at(-1)!;
  }

  problems(): Problem[] {
    return problemsOn(this.messages, this.document.file);
  }

  one(node: RootContent): Child {
    if (BLOCKS_WITH_ANCHORS.has(node.type)) this.anchor = this.anchors.get(node) ?? '';
    const anchors = (node.data?.ids ?? node.data?.rules) && this.furtherAnchors(node);
    const content = this.tools.handlers[node.type]?.(node as never, this);
    return anchors ? [anchors, content] : content;
  }

  /** For the search. */
  addPassage(passage: Passage): void {
    addPassage(this.spot, passage, this.waitingIds);
    if (this.waitingIds.length > 0) this.waitingIds = [];
  }

  furtherAnchors(node: RootContent): Child {
    const { nodes, byNode } = anchorsOf(this.document);
    const own = (ids: string[] = []): string[] =>
      [...new Set(ids)].filter((id) => nodes.get(id) === node && byNode.get(node as Heading) !== id);
    const rules = own(node.data?.rules);
    const declared = [...(node.data?.rules ?? []), ...(node.data?.ids ?? [])];
    this.waitingIds.push(...declared.filter((id) => nodes.get(id) === node));
    return [
      own(node.data?.ids).map((id) => !rules.includes(id) && h('span', { id })),
      rules.map((id) => h('a', { class: 'sl-rule', id, href: fragment(id) }, id)),
    ];
  }

  formula(latex: string, isDisplay = false): Child {
    return this.tools.formula?.(latex, isDisplay) ?? h('code', null, latex);
  }

  all(nodes: readonly RootContent[]): Child[] {
    return nodes.map((node) => this.one(node));
  }

  phrasing(node: InlineHolder): PhrasingContent[] {
    return this.document.markup.phrasing(node, this.warn);
  }

  inline(node: InlineHolder, phrasing = this.phrasing(node)): Child {
    const [first] = phrasing;
    const text = textOf(phrasing);
    this.addPassage(first && isCode(first) ? [this.anchor, text, textOf([first])] : [this.anchor, text]);
    this.line = firstLineOf(node);
    const requirements = this.requirementsIn.get(node);
    const children = requirements ? withRequirements(phrasing, requirements, this) : this.all(phrasing);
    const hasHtml = this.tools.sanitize && hasInline('html', phrasing);
    return hasHtml ? this.tools.sanitize!(nodesOf(children), this, firstLineOf(node)) : children;
  }

  /** Starts the part of the page that a heading or term leads. */
  enter(node: Heading | Term, phrasing: PhrasingContent[]): void {
    const anchor = anchorsOf(this.document).byNode.get(node)!;
    const section = node.type === 'term' ? (this.spot.section ?? this.spot) : undefined;
    this.spots.push(newSpot(this.document, anchor, textOf(phrasing), section));
    this.anchor = anchor;
    if (node.type === 'heading') this.section = this.sections.get(node);
  }

  coverageOf(heading: Heading): SectionCoverage {
    return this.sections.get(heading)!;
  }

  /** The snippets under a block; with none given, those for the whole document. */
  snippetsOf(block?: RootContent): Snippet[] {
    return this.snippetsOn.get(block) ?? [];
  }

  toggles(snippets: Snippet[]): Child {
    return snippets.length > 0 && toggles(snippets, this);
  }

  /** The anchor and margin mark of the current block, or of some lines of it, and the link that its button copies. */
  marks(block: RootContent, snippets = this.snippetsOf(block), from = 0, to = Infinity): Properties {
    const { document, tools } = this;
    const id = this.anchor || undefined;
    const section = this.section?.section;
    if (block.type === 'heading') return { id, dataLink: tools.writer.linkTo({ document, section }) };
    // A paragraph's first words would credit whichever requirement comes first, so each has a button of its own.
    const hasButton = section && !this.requirementsIn.has(block as InlineHolder);
    const dataLink = hasButton ? tools.writer.linkToBlock(document, section, block, from, to) : undefined;
    const all = this.runningOn.has(block) ? [...snippets, ...this.runningOn.get(block)!] : snippets;
    const state = all.length > 0 ? shownState(this.site, { state: stateOf(all), snippets: all }) : 'untested';
    return { id, class: state === 'untested' ? undefined : `sl-marked sl-${state}`, dataLink };
  }

  /** The anchors of all source lines up to `line` that have none yet. They hold only numbers, so one raw node has them all. */
  lineAnchors(line: number): Child {
    let value = '';
    for (; this.site.lineAnchors && this.nextLine <= line; this.nextLine++) {
      const id = `line_${this.nextLine}`;
      if (!this.ids.has(id)) value += `<span id="${id}"></span>`;
    }
    return value !== '' && { type: 'raw', value };
  }
}

export function hasInline(type: PhrasingContent['type'], nodes: PhrasingContent[]): boolean {
  return nodes.some((node) => node.type === type || ('children' in node && hasInline(type, node.children)));
}
