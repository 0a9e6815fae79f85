import type { Element, ElementContent } from 'hast';
import type { PhrasingContent } from 'mdast';
import type { Style } from '../tree.ts';

const STYLES: Record<string, Style> = {
  ...{ u: 'underline', ins: 'underline', kbd: 'input', samp: 'output', var: 'variable', code: 'code', tt: 'code' },
  ...{ sup: 'superscript', sub: 'subscript', mark: 'marked' },
};
const MARKS: Record<string, 'strong' | 'emphasis' | 'delete'> = {
  ...{ b: 'strong', strong: 'strong', i: 'emphasis', em: 'emphasis', del: 'delete', s: 'delete', strike: 'delete' },
};

export function idsOn({ properties: { id, name } }: Element): string[] {
  return [id, name].filter((value) => typeof value === 'string' && value !== '') as string[];
}

export function idsWithin(nodes: ElementContent[]): string[] {
  return nodes.flatMap((node) => (node.type === 'element' ? [...idsOn(node), ...idsWithin(node.children)] : []));
}

/** Inline HTML as the tree's own inline content. */
export function phrasingOf(nodes: ElementContent[]): PhrasingContent[] {
  return nodes.flatMap((node): PhrasingContent | PhrasingContent[] => {
    if (node.type !== 'element') return node.type === 'text' ? { type: 'text', value: node.value } : [];
    const { tagName } = node;
    const { href, src, alt, width } = node.properties;
    const children = phrasingOf(node.children);
    if (tagName === 'br') return { type: 'break' };
    if (tagName === 'img')
      return { type: 'image', url: String(src ?? ''), alt: alt as string, data: { options: { width: Number(width) } } };
    if (tagName === 'a' && typeof href === 'string') return { type: 'link', url: href, children };
    if (Object.hasOwn(MARKS, tagName)) return { type: MARKS[tagName], children };
    return Object.hasOwn(STYLES, tagName) ? { type: 'styled', style: STYLES[tagName], children } : children;
  });
}
