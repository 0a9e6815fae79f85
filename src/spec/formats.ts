import { extensionOf } from '../text/paths.ts';
import { decodeHtml } from '../text/html-encoding.ts';
import { decodePod } from '../text/pod-encoding.ts';
import type { FoundFile } from '../workspace/listing.ts';
import type { Decoder } from '../workspace/workspace.ts';
import { urlOfCopy } from './copies.ts';
import type { SpecParser } from './document.ts';
import { dialectOf, isOwnOutput } from './html/signs.ts';
import { isRfc, looksLikeMarkdown } from './rfc/sign.ts';

interface SpecFormat {
  extensions: string[];
  /** Whether a file with one of the extensions is in this format; by default it is. */
  claims?(file: string, text: string): boolean;
  decoder?: Decoder;
  /** A parser is loaded when a document first needs it. */
  load(): Promise<SpecParser>;
}

/** A script is read for its Pod only when it is named. Most have no extension. */
const SCRIPT_EXTENSIONS = ['', 'cgi', 'plx', 'psgi', 'raku', 'p6'];
const POD5_EXTENSIONS = ['pod', 'pm', 'pl', ...SCRIPT_EXTENSIONS];
const POD6_EXTENSIONS = ['pod6', 'rakudoc', 'rakumod', 'pm6', 'raku', 'p6'];
const HTML_EXTENSIONS = ['html', 'htm'];

/** Programs, which are documents only for the Pod in them, from the strongest claim to a name. */
export const CODE_EXTENSIONS = ['pm', 'rakumod', 'pm6', 'pl'];

/** Pod 5 can show Pod 6 in its examples, but only indented. */
const POD6_OPENER = /^=begin[ \t]+(?:pod|rakudoc)\b/m;
const SIGN_OF_POD5 = /^=(?:cut|over|back|encoding|pod)\b/m;
const SIGN_OF_POD6 =
  /^(?:[ \t]{0,80}(?:=begin (?:pod|rakudoc)\b|#\| )|=(?:TITLE|SUBTITLE|NAME|table|defn|item\d|begin code)\b|use v6\b|unit (?:module|class|role|grammar)\b)/m;

function usesPod6(text: string): boolean {
  return POD6_OPENER.test(text) || (!SIGN_OF_POD5.test(text) && SIGN_OF_POD6.test(text));
}

/** The first that claims a file reads it. */
const SPEC_FORMATS: SpecFormat[] = [
  { extensions: ['mdx'], load: async () => (await import('./markdown/index.ts')).mdx },
  {
    extensions: ['md', 'markdown', 'txt'],
    claims: (file, text) => !isPlainText(file) || looksLikeMarkdown(text),
    load: async () => (await import('./markdown/index.ts')).markdown,
  },
  { extensions: HTML_EXTENSIONS, decoder: decodeHtml, load: async () => (await import('./html/index.ts')).html },
  { extensions: ['txt'], load: async () => (await import('./rfc/index.ts')).rfc },
  {
    extensions: [...POD6_EXTENSIONS, ...POD5_EXTENSIONS],
    claims: (file, text) => POD6_EXTENSIONS.includes(extensionOf(file)) || usesPod6(text),
    decoder: decodePod,
    load: async () => (await import('./pod6/index.ts')).pod6,
  },
  { extensions: POD5_EXTENSIONS, decoder: decodePod, load: async () => (await import('./pod5/index.ts')).pod5 },
];

function formatsFor(file: string): SpecFormat[] {
  const extension = extensionOf(file);
  return SPEC_FORMATS.filter(({ extensions }) => extensions.includes(extension));
}

export function isSpecFile(file: string): boolean {
  return formatsFor(file).length > 0 && !mayBeScript(file);
}

export function mayBeScript(file: string): boolean {
  return SCRIPT_EXTENSIONS.includes(extensionOf(file));
}

export function isHtml(file: string): boolean {
  return HTML_EXTENSIONS.includes(extensionOf(file));
}

export function isPlainText(file: string): boolean {
  return extensionOf(file) === 'txt';
}

/** Such a file is a document only if its text says so, or a link names it. */
export function mayBeNoSpec({ relative, isNamed }: FoundFile): boolean {
  return !isNamed && (isPlainText(relative) || isHtml(relative) || relative === 'SUMMARY.md');
}

/** Whether an HTML file is a standard, or the copy of a page of the web, and no template or built manual. */
function isStandard(relative: string, text: string): boolean {
  return !isOwnOutput(text) && (dialectOf(text) !== 'plain' || urlOfCopy(relative) !== undefined);
}

/** A book's summary is a list of links to its chapters. */
export function isSpecByItsText(relative: string, text: string): boolean {
  if (isHtml(relative)) return isStandard(relative, text);
  return isPlainText(relative) ? isRfc(text) : !/^\s*(?:[-*] +)?\[.*\]\(.*\.md\)\s*$/m.test(text);
}

export function isPodFile(file: string): boolean {
  return decoderFor(file) === decodePod;
}

export function decoderFor(file: string): Decoder | undefined {
  return formatsFor(file)[0]?.decoder;
}

export function parserFor(file: string, text: string): Promise<SpecParser> {
  return formatsFor(file)
    .find((format) => format.claims?.(file, text) ?? true)!
    .load();
}
