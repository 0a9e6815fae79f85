import { SaxesParser } from 'saxes';
import { checkDepth } from '../../problems/limits.ts';
import { InputError } from '../../problems/problem.ts';
import { countOf } from '../../text/strings.ts';

export interface XmlElement {
  name: string;
  attributes: Partial<Record<string, string>>;
  children: XmlElement[];
  text: string;
}

/** Runners copy control characters and colour codes from the tests' output, though XML forbids them. */
// eslint-disable-next-line no-control-regex -- control characters are what is looked for
const CONTROLS = /[\0-\x08\x0b\x0c\x0e-\x1f]|&#(?:27|x0*1[bB]);(?:\[[\d;]*m)?/g;

/** Finds a root element at the start of a line, or after the XML declaration. */
export function rootSign(name: string): RegExp {
  return new RegExp(String.raw`^[ \t]*(?:<\?xml[^>\n]{0,200}>[ \t]*)?<${name}`, 'm');
}

/** The document, without the lines that npm and mocha print around it. */
function documentIn(text: string, root: string): { xml: string; linesAbove: number } {
  const from = text.search(new RegExp(String.raw`<\?xml|<!DOCTYPE|<${root}`));
  const lastClose = text.lastIndexOf(`</${root}`);
  const end = lastClose < 0 ? -1 : text.indexOf('>', lastClose);
  const xml = text.slice(from, end < 0 ? undefined : end + 1).replace(CONTROLS, '');
  return { xml, linesAbove: countOf('\n', text, 0, from) };
}

/**
 * The root element, whose name starts with `root`. Only the elements named in `withText` keep their text.
 * saxes expands no entity that a document declares, and fetches nothing.
 */
export function parseXml(text: string, root: string, withText: string[]): XmlElement {
  const { xml, linesAbove } = documentIn(text, root);
  const parser = new SaxesParser();
  const top: XmlElement = { name: '', attributes: {}, children: [], text: '' };
  const outer: XmlElement[] = [];
  let current = top;
  const addText = (more: string): void => {
    if (withText.includes(current.name)) current.text += more;
  };
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name, attributes, children: [], text: '' };
    current.children.push(element);
    outer.push(current);
    current = element;
    checkDepth(outer.length, 'XML elements', linesAbove + parser.line);
  });
  parser.on('closetag', () => {
    current = outer.pop() ?? top;
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, '');
    throw new InputError(`it is cut off, or not well-formed XML: ${cause}`, linesAbove + parser.line);
  });
  parser.write(xml).close();
  return top.children[0];
}

export function childrenNamed({ children }: XmlElement, ...names: string[]): XmlElement[] {
  return children.filter(({ name }) => names.includes(name));
}

/** At any depth, in the document's order. */
export function descendantsNamed(element: XmlElement, ...names: string[]): XmlElement[] {
  const found: XmlElement[] = [];
  const visit = (child: XmlElement): void => {
    if (names.includes(child.name)) found.push(child);
    child.children.forEach(visit);
  };
  element.children.forEach(visit);
  return found;
}
