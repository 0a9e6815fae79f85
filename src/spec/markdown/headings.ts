import GithubSlugger from 'github-slugger';
import type { PhrasingContent, Root, RootContent } from 'mdast';
import { countOf, squeeze } from '../../text/strings.ts';
import { addIds, firstLineOf, textOf, visitBlocks } from '../tree.ts';
import { htmlIdsIn } from './markers.ts';

const ATTRIBUTES = /\s*\{:? *(?=[#.][\w-])(?:\.[\w-]+ +)*(?:#([^\s{}]+))?[^{}]*\}$/;
const FRONT_TITLE = /^title[ \t]*[:=][ \t]*(["']?)(.+?)\1[ \t]*$/m;

function isBadge(node: PhrasingContent): boolean {
  if (node.type === 'link') return node.children.length > 0 && node.children.every(isBadge);
  if (node.type === 'html') return /^<(?:\/?a\b|img\b|[A-Z][^<>]*\/>)/.test(node.value);
  return node.type === 'image' || (node.type === 'text' && node.value.trim() === '');
}

function withoutImages(nodes: PhrasingContent[]): string {
  return nodes
    .map((node) => ('children' in node ? withoutImages(node.children) : node.type === 'image' ? '' : textOf([node])))
    .join('');
}

/** Gives each heading its title and anchors. Badges and `{#id}` are no part of a title, but links and URLs that have them still work. */
export function nameHeadings(tree: Root, sourceOf: (first?: RootContent, last?: RootContent) => string): void {
  const [slugger, withAll] = [new GithubSlugger(), new GithubSlugger()];
  visitBlocks(tree, (node) => {
    if (node.type !== 'heading') return;
    const { children } = node;
    const written = squeeze(sourceOf(children.at(0), children.at(-1)));
    const fullSlug = withAll.slug(textOf(children).normalize());
    const last = children.at(-1);
    const attributes = last?.type === 'text' ? ATTRIBUTES.exec(last.value) : null;
    if (last?.type === 'text' && attributes) last.value = last.value.slice(0, attributes.index);

    const words = children.filter((child) => !isBadge(child));
    const title =
      words.length > 0 ? children.slice(children.indexOf(words[0]), children.indexOf(words.at(-1)!) + 1) : children;
    const source = squeeze(sourceOf(title.at(0), title.at(-1)));
    const anchor =
      attributes?.[1] ?? slugger.slug((words.length > 0 ? withoutImages(children) : textOf(children)).normalize());
    const ids = [...htmlIdsIn(children), ...(fullSlug === anchor || fullSlug === '' ? [] : [fullSlug])];
    node.data = {
      ...node.data,
      source: attributes ? source.replace(/\s*\\?\{[^{}]*\}$/, '') : source,
      anchor,
      alias: written,
    };
    if (title.length < children.length) node.data.title = squeeze(textOf(title));
    addIds(node, 'ids', ids);
  });
}

/** A title in front matter starts the first section, unless the text starts with a title of its own. */
export function addFrontTitle(tree: Root): void {
  const [front] = tree.children;
  const match = /^(?:yaml|toml)$/.test(front?.type) && 'value' in front ? FRONT_TITLE.exec(front.value) : null;
  if (!match) return;
  const title = match[2].trim();
  tree.data = { label: title };
  const first = tree.children.slice(1).find(({ type }) => !/^(?:html|definition)$/.test(type));
  if (first?.type === 'heading' && (first.depth === 1 || first.data!.source === title))
    return void (first.data!.aliases = [title]);
  const point = { line: firstLineOf(front) + 1 + countOf('\n', match.input, 0, match.index), column: 1 };
  const anchors = new Set(tree.children.map(({ data }) => data?.anchor));
  let anchor = new GithubSlugger().slug(title);
  while (anchors.has(anchor)) anchor += '-title';
  const children: PhrasingContent[] = [{ type: 'text', value: title }];
  tree.children.splice(1, 0, {
    type: 'heading',
    depth: 1,
    children,
    position: { start: point, end: point },
    data: { source: title, anchor },
  });
}
