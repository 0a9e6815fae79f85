import { extensionOf } from '../input/walk.ts';
import type { Format } from './document.ts';
import { pod5 } from './pod5/index.ts';

const POD6_EXTENSIONS = new Set(['pod6', 'rakudoc', 'rakumod', 'pm6']);
const MARKDOWN_EXTENSIONS = new Set(['md', 'markdown']);

/** Programs, which are documents only for the Pod in them, from the strongest claim to a name. */
export const CODE_EXTENSIONS = ['pm', 'rakumod', 'pm6', 'pl'];
export const SPEC_EXTENSIONS = new Set(['pod', ...POD6_EXTENSIONS, ...MARKDOWN_EXTENSIONS, ...CODE_EXTENSIONS]);

const POD6_OPENER = /^=begin[ \t]+(?:pod|rakudoc)\b/my;
const SIGN_OF_POD5 = /^=(?:cut|over|back|encoding|pod)\b/m;
const SIGN_OF_POD6 =
  /^(?:[ \t]{0,80}(?:=begin (?:pod|rakudoc)\b|#\| )|=(?:TITLE|SUBTITLE|NAME|table|defn|item\d|begin code)\b|use v6\b|unit (?:module|class|role|grammar)\b)/m;

/** Pod 5 can show Pod 6 in its examples, but only indented. */
function opensPod6(text: string): boolean {
  for (let at = text.indexOf('=begin'); at >= 0; at = text.indexOf('=begin', at + 1)) {
    POD6_OPENER.lastIndex = at;
    if (POD6_OPENER.test(text)) return true;
  }
  return false;
}

function usesPod6(text: string): boolean {
  return opensPod6(text) || (!SIGN_OF_POD5.test(text) && SIGN_OF_POD6.test(text));
}

export function isMarkdown(file: string): boolean {
  return MARKDOWN_EXTENSIONS.has(extensionOf(file));
}

/** Each parser but Pod 5's is loaded when a document first needs it. */
export async function formatOf(file: string, text: string): Promise<Format> {
  if (isMarkdown(file)) return (await import('./markdown/index.ts')).markdown;
  if (POD6_EXTENSIONS.has(extensionOf(file)) || usesPod6(text)) return (await import('./pod6/index.ts')).pod6;
  return pod5;
}
