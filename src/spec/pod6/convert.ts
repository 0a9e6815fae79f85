import type { BlockContent, Code, Data, RootContent, Table } from 'mdast';
import type { Position } from 'unist';
import { sum } from '../../collections.ts';
import { checkCount, LIMITS } from '../../problems/limits.ts';
import { expandTabs } from '../../text/strings.ts';
import { headingDepth } from '../pod/heading.ts';
import { addIds, linesAt, type Options } from '../tree.ts';
import { linesOfAlias, moveTo, splitAtAliases } from './block-aliases.ts';
import type { Declarations } from './declarations.ts';
import { layOutCells } from './grid.ts';
import { addDefinition, addItem } from './lists.ts';
import { wordsOf } from './options.ts';
import { SyntaxReader, type Block } from './syntax.ts';
import { parseTable } from './table.ts';

const SEMANTIC = /^[A-Z][A-Z\d_-]*$/;
const NUMBERED = /^num((?:head|item)\d*|defn|para|code|input|output|table|formula|nested|section)$/;
const UNLABELLED = /^(pod|rakudoc|finish|END|section|para)$/;

/** The block that holds a block's first text: itself, or the text that a delimited one starts with. */
function leadOf(block: Block): Block {
  const first = block.children?.at(0);
  return first?.isImplicit ? first : block;
}

/** Takes off the `#` that stands for `:numbered`. */
function takeNumberSign(block: Block): boolean {
  const { text } = leadOf(block);
  const numbered = /^#(\s|$)/.test(text[0]?.trimStart() ?? '');
  if (numbered) text[0] = text[0].replace('#', ' ');
  return numbered;
}

function identified(nodes: RootContent[], { options }: Block): RootContent[] {
  if (nodes.length > 0 && typeof options.id !== 'object' && options.id) addIds(nodes[0], 'ids', [String(options.id)]);
  return nodes;
}

/** Gives each block its meaning in the tree. */
export class Converter {
  private readonly lines: string[];
  private readonly declarations: Declarations;
  private readonly headingNumbers: number[] = [];
  private tableCharacters = 0;
  /** An alias inside an alias gives no blocks, so none can grow without end. */
  private readonly isInAlias: boolean;
  /** All the text that aliases have put in as blocks. */
  aliasedText = '';

  constructor(lines: string[], declarations: Declarations, isInAlias = false) {
    this.isInAlias = isInAlias;
    this.lines = lines;
    this.declarations = declarations;
  }

  add(written: Block, siblings: RootContent[], inherited: Options = {}): void {
    const plainName = NUMBERED.exec(written.name)?.[1];
    const block = plainName
      ? { ...written, name: plainName, options: { ...written.options, numbered: true } }
      : written;
    if (block.name === 'config' || block.name === 'alias') return this.declarations.declare(block);
    if (/^(comment|data|encoding)$/.test(block.name)) return;
    const options = { ...inherited, ...this.declarations.optionsOf(block) };
    const position = linesAt(this.lines, block.from, block.to);
    const item = /^item(\d*)$/.exec(block.name);

    if (item) {
      const ordered = takeNumberSign(block) || Boolean(options.numbered);
      const children = identified(this.content(block, options), block) as BlockContent[];
      addItem(siblings, { type: 'listItem', children, position, data: { options } }, Number(item[1] || 1), ordered);
    } else if (block.name === 'defn') {
      const lead = leadOf(block);
      const term = { ...lead, text: lead.text.splice(0, 1), from: block.from, to: Math.min(lead.textLine, block.to) };
      if (lead.text.length > 0) Object.assign(lead, { from: ++lead.textLine, command: undefined });
      else if (lead !== block) block.children!.shift();
      const data = { ...this.textData(term, options), command: '=defn ' };
      const termNode = { type: 'term' as const, children: [], data, position: linesAt(this.lines, term.from, term.to) };
      addDefinition(siblings, {
        type: 'termItem',
        children: [termNode, ...identified(this.content(block, options), block)],
        position,
        data: { options },
      });
    } else {
      const nodes = identified(this.convert(block, options, position), block);
      if (options.nested && !block.name.startsWith('head'))
        siblings.push({ type: 'blockquote', children: nodes as BlockContent[], position });
      else for (const node of nodes) siblings.push(node);
    }
  }

  private convert(block: Block, options: Options, position: Position): RootContent[] {
    const { name } = block;
    const level = /^head(\d*)$/.exec(name)?.[1];
    if (level !== undefined) return this.heading(block, level, options);
    if (name === 'code' || name === 'input' || name === 'output') return [this.code(block, options, position)];
    if (name === 'formula') return [{ ...this.code({ ...block, name: 'code' }, options, position), lang: 'math' }];
    if (name === 'place')
      return this.content({ ...block, text: [`P<${block.text.join(' ').trim().split(/\s/, 1)[0]}>`] }, options);
    if (name === 'table') return [this.table(block, options, position)];
    if (name === 'para' && !block.children) return this.content(block, options);

    const isSemantic = SEMANTIC.test(name) && !UNLABELLED.test(name);
    const children = this.content(block, options);
    if (name === 'nested')
      return [{ type: 'blockquote', children: children as BlockContent[], position, data: { options } }];
    if (UNLABELLED.test(name)) return [{ type: 'division', name, children, position, data: { options } }];
    if (isSemantic) {
      const data = { source: name, options };
      return [
        { type: 'heading', depth: 1, children: [], data, position: linesAt(this.lines, block.from, block.from) },
        ...children,
      ];
    }
    this.declarations.checkBlockName(block);
    return [{ type: 'division', name, label: name, children, position, data: { options } }];
  }

  private content(block: Block, options: Options): RootContent[] {
    const nodes: RootContent[] = [];
    const { children } = block;
    const inherited: Options = options.formatted ? { formatted: options.formatted } : {};
    if (children) {
      this.declarations.within(() => children.forEach((child) => this.add(child, nodes, inherited)));
    } else if (block.text.length > 0) {
      const aliasAt = (name: string): string | undefined => this.declarations.aliasAt(name, block.from);
      const parts = this.isInAlias ? undefined : splitAtAliases(block, aliasAt);
      if (!parts) return [this.paragraph(block, options)];
      return parts.flatMap((part) => ('own' in part ? this.paragraph(part.own, options) : this.aliased(part)));
    }
    return nodes;
  }

  private paragraph(block: Block, options: Options): RootContent {
    const command = block.name.startsWith('item') ? block.command : undefined;
    const position = linesAt(this.lines, block.textLine, block.to);
    return { type: 'paragraph', children: [], data: { command, ...this.textData(block, options) }, position };
  }

  private aliased({ aliased, line }: { aliased: string; line: number }): RootContent[] {
    this.aliasedText += aliased;
    checkCount(this.aliasedText.length, LIMITS.tableCharacters, 'characters in the blocks of aliases', line);
    const lines = linesOfAlias(aliased);
    const reader = new SyntaxReader(lines, (id, message) => this.declarations.warn(id, message, line));
    const converter = new Converter(lines, this.declarations, true);
    const nodes: RootContent[] = [];
    for (const block of reader.allBlocks()) converter.add(block, nodes);
    for (const node of nodes) moveTo(node, linesAt(this.lines, line, line));
    return nodes;
  }

  private textData({ text, textLine }: Block, options: Options): Data {
    const source = text.map((line) => line.trim()).join('\n');
    return { source, textLine, options, inline: this.declarations.inlineFor(options) };
  }

  private heading(block: Block, level: string, options: Options): RootContent[] {
    const depth = headingDepth(level);
    const numbered = takeNumberSign(block) || options.numbered;
    const data = this.textData(leadOf(block), options);
    data.source = data.source!.replaceAll('\n', ' ');
    if (numbered) {
      this.headingNumbers[depth - 1] = (this.headingNumbers[depth - 1] ?? 0) + 1;
      this.headingNumbers.length = depth;
      data.label = `${this.headingNumbers.filter(Boolean).join('.')}.`;
    }
    const position = linesAt(this.lines, block.from, leadOf(block).children ? block.from : leadOf(block).to);
    const rest = block.children
      ? this.content({ ...block, children: block.children.filter((child) => child !== leadOf(block)) }, {})
      : [];
    return [{ type: 'heading', depth, children: [], data, position }, ...rest];
  }

  private code(block: Block, options: Options, position: Position): Code {
    const margin = wordsOf(options.margin)[0];
    const text = margin
      ? block.text.map((line) => (line.trimStart().startsWith(margin) ? line.replace(margin, ' ') : line))
      : block.text;
    const value = text.join('\n');
    const inline = this.declarations.inlineFor(options, block.name === 'code');
    const data = { textLine: block.textLine, options, ...(inline.allow === '' ? {} : { source: value, inline }) };
    return { type: 'code', lang: wordsOf(options.lang)[0], value, data, position };
  }

  private table(block: Block, options: Options, position: Position): Table {
    this.tableCharacters += sum(block.text, (line) => expandTabs(line).length);
    checkCount(this.tableCharacters, LIMITS.tableCharacters, 'characters in tables', block.from);
    const inline = this.declarations.inlineFor(options);
    const { rows, hasHeader } = block.children
      ? layOutCells(block.children, this.lines, inline)
      : parseTable(block.text, block.textLine, this.lines, inline);
    const label = wordsOf(options.caption).join(' ') || undefined;
    return { type: 'table', children: rows, position, data: { options, label, headless: !hasHeader } };
  }
}
