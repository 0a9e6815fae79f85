import type { Element, Nodes, Properties, RootContent } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { getOrAdd } from '../input/collections.ts';
import { laterChildren } from './hast.ts';

// hast-util-to-html decides how each tag, attribute and character is spelled, but it is asked only once
// for each. Given whole pages, it takes as long as all the rest of the rendering.

interface Output {
  write(html: string): void;
}

interface Tag {
  /** Up to where attributes go. */
  start: string;
  /** The whole start tag, with no attributes. */
  bare: string;
  end: string;
}

interface Attribute {
  /** Up to where a text value goes. */
  start: string;
  /** The whole attribute, for other values. */
  byValue: Map<unknown, string>;
}

const NOT_ALLOWED = String.raw`\0-\x08\x0b\x0e-\x1f\x7f-\x9f\ufdd0-\ufdef\ufffe\uffff`;

function spell(node: Nodes): string {
  return toHtml(node, { upperDoctype: true, characterReferences: { useNamedReferences: true } });
}

function spellAttribute(name: string, value: Properties[string]): string {
  return spell({ type: 'element', tagName: 'br', properties: { [name]: value }, children: [] }).slice('<br'.length, -1);
}

function visibleForm(char: string): string {
  return char < ' ' ? String.fromCharCode(0x2400 + char.charCodeAt(0)) : '\ufffd';
}

/** Writes text with its `special` characters escaped, and those that HTML does not allow shown as others. */
function escaper(special: string, spellCharacter: (char: string) => string): (text: string, out: Output) => void {
  const references = new Map([...special].map((char) => [char, spellCharacter(char)]));
  const pattern = new RegExp(`[${special}${NOT_ALLOWED}]`, 'g');
  return (text, out) => {
    let written = 0;
    for (pattern.lastIndex = 0; pattern.test(text); written = pattern.lastIndex) {
      const char = text[pattern.lastIndex - 1];
      out.write(text.slice(written, pattern.lastIndex - 1) + (references.get(char) ?? visibleForm(char)));
    }
    out.write(written === 0 ? text : text.slice(written));
  };
}

const writeText = escaper('<&', (value) => spell({ type: 'text', value }));
const writeValue = escaper('"&\'`\0', (char) => spellAttribute('id', char).slice(' id="'.length, -1));

const tags = new Map<string, Tag>();
const attributes = new Map<string, Attribute>();

function newTag(tagName: string): Tag {
  const [start, end] = spell({ type: 'element', tagName, properties: {}, children: [] }).split(/>(.*)/);
  return { start, bare: `${start}>`, end };
}

function newAttribute(name: string): Attribute {
  return { start: spellAttribute(name, '-').slice(0, -2), byValue: new Map() };
}

function writeAttribute(name: string, value: Properties[string], out: Output): void {
  const attribute = getOrAdd(attributes, name, newAttribute);
  if (typeof value === 'string' && value !== '') {
    out.write(attribute.start);
    writeValue(value, out);
    return out.write('"');
  }
  let html = attribute.byValue.get(value);
  if (html === undefined) {
    html = spellAttribute(name, value);
    if (!Array.isArray(value)) attribute.byValue.set(value, html);
  }
  out.write(html);
}

function writeElement(element: Element, out: Output): void {
  const { properties } = element;
  const tag = getOrAdd(tags, element.tagName, newTag);
  let isBare = true;
  for (const name in properties) {
    if (properties[name] === undefined) continue;
    if (isBare) out.write(tag.start);
    isBare = false;
    writeAttribute(name, properties[name], out);
  }
  out.write(isBare ? tag.bare : '>');
  serialize(element.children, out);
  if (element.data) for (const children of laterChildren(element)) serialize(children, out);
  out.write(tag.end);
}

/** The only raw nodes are those of `serialized`. HTML from a spec is text until the sanitiser has parsed it. */
export function serialize(nodes: RootContent[], out: Output): void {
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    if (node.type === 'element') writeElement(node, out);
    else if (node.type === 'text') writeText(node.value, out);
    else out.write(node.type === 'raw' ? node.value : spell(node));
  }
}

/** An element's HTML, to use many times as a raw node. */
export function serialized(element: Element): string {
  const parts: string[] = [];
  writeElement(element, { write: (html) => parts.push(html) });
  return parts.join('');
}
