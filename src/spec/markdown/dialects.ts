import { checkDepth } from '../../problems/limits.ts';
import { countOf, expandTabs, indentOf } from '../../text/strings.ts';
import { codeLines, FENCE, fencedLines } from './code-lines.ts';
import type { SourceLine } from './includes.ts';

// Rewrites the block forms of MkDocs, Docusaurus and MDX as GitHub's, line by line.

const INDENTED_BOX = /^(\s*)(?:(?:!!!|\?\?\?\+?) *([\w-]+)[\w -]*|===[+!]? +(?="))(?:"(.*)")?\s*$/;
const FENCED_BOX = /^(\s*)(:{3,}) *([\w-]+)(?:\[(.*)\]|\{.*\}| +(.*))?\s*$/;
const AUTODOC = /^::: +([\w.]+)\s*$/;
const MATH_FENCE = /^((?: {0,3}>)* {0,3})\$\$\s*$/;
const MARKDOWN_INSIDE = /^\s*<\w+[^<>]* markdown\b[^<>]*>\s*$/;
const LONGEST_BOX = 2000;

function alert(
  margin: string,
  kind: string,
  title: string | undefined,
  head: SourceLine,
  body: SourceLine[],
  hasIndentedCode: boolean,
  depth: number,
): SourceLine[] {
  checkDepth(depth, 'admonitions', head.line);
  const at = (text: string): SourceLine => ({ text, line: head.line });
  const filled = body.slice(0, body.findLastIndex(({ text }) => text.trim() !== '') + 1);
  const content = asGitHub(filled, hasIndentedCode, depth + 1);
  const lines = [at(`[!${kind}]`), ...(title ? [at(`**${title.trim()}**`)] : []), at(''), ...content];
  const last = { text: '', line: lines.at(-1)!.line };
  return [at(''), ...lines.map(({ text, line }) => ({ text: `${margin}> ${text}`, line })), last];
}

const dedented = (lines: SourceLine[], width: number): SourceLine[] =>
  lines.map(({ text, line }) => ({ text: text.replace(/^\s+/, (indent) => expandTabs(indent).slice(width)), line }));

/** Admonitions and tabs become alerts, and `$$` a fence. Code stays as written; in MDX, indenting makes none. */
export function asGitHub(lines: SourceLine[], hasIndentedCode: boolean, depth = 1): SourceLine[] {
  const isFenced = fencedLines(lines);
  const isCode = hasIndentedCode ? codeLines(lines, isFenced) : isFenced;
  const done: SourceLine[] = [];
  const find = (from: number, passes: (text: string, index: number) => boolean): number | undefined => {
    for (let at = from; at < Math.min(lines.length, from + LONGEST_BOX); at++)
      if (passes(lines[at].text, at)) return at;
    return undefined;
  };
  const boxEnd: (...search: Parameters<typeof find>) => number = (from, passes) =>
    find(from, passes) ?? Math.min(lines.length, from + LONGEST_BOX);
  const indentedEnd = (from: number, margin: string): number =>
    boxEnd(from, (text) => text.trim() !== '' && indentOf(expandTabs(text)) < margin.length + 2);

  /** A box inside it may have as many colons. */
  function fencedEnd(from: number, colons: string): number | undefined {
    let open = 1;
    return find(from, (text, index) => {
      if (!isFenced[index]) open += text.trim() === colons ? -1 : Number(FENCED_BOX.exec(text)?.[2] === colons);
      return open === 0;
    });
  }

  /** Adds what the construct at a line becomes, and gives the line after it. */
  function rewrite(at: number): number | undefined {
    const head = lines[at];
    const { text, line } = head;
    const box = INDENTED_BOX.exec(text);
    if (box) {
      const end = indentedEnd(at + 1, box[1]);
      done.push(
        ...alert(
          box[1],
          box[2] ?? 'tab',
          box[3],
          head,
          dedented(lines.slice(at + 1, end), box[1].length + 4),
          hasIndentedCode,
          depth,
        ),
      );
      return end;
    }
    const fenced = FENCED_BOX.exec(text);
    const closer = fenced ? fencedEnd(at + 1, fenced[2]) : undefined;
    if (fenced && (closer !== undefined || !AUTODOC.test(text))) {
      // One that is never closed ends with its section.
      const end = closer ?? boxEnd(at + 1, (other, index) => !isFenced[index] && /^#{1,6} |^\s*:::/.test(other));
      const body = dedented(lines.slice(at + 1, end), fenced[1].length);
      done.push(...alert(fenced[1], fenced[3], fenced[4] ?? fenced[5], head, body, hasIndentedCode, depth));
      return closer === undefined ? end : end + 1;
    }
    if (AUTODOC.test(text)) {
      // Its text would come from running the project's code.
      done.push({ text: `\`${AUTODOC.exec(text)![1]}\``, line }, { text: '', line });
      return indentedEnd(at + 1, '');
    }
    const mathEnd = MATH_FENCE.test(text)
      ? find(at + 1, (other) => MATH_FENCE.test(other) || FENCE.test(other))
      : undefined;
    if (mathEnd && MATH_FENCE.test(lines[mathEnd].text)) {
      const [open, close] = [at, mathEnd].map((index) => ({
        ...lines[index],
        text: lines[index].text.replace('$$', index === at ? '```math' : '```'),
      }));
      done.push(open, ...lines.slice(at + 1, mathEnd), close);
      return mathEnd + 1;
    }
    if (MARKDOWN_INSIDE.test(text)) done.push(head, { text: '', line });
    else if (text !== '[TOC]') return undefined;
    return at + 1;
  }

  for (let at = 0; at < lines.length;) {
    const next = isCode[at] ? undefined : rewrite(at);
    if (next === undefined) done.push(lines[at]);
    at = next ?? at + 1;
  }
  return done;
}

const JSX_TAG = /<(?:\/?[A-Z][\w.]*|\/?(?=>))(?:"[^"]*"|'[^']*'|\{(?:[^{}]|\{[^{}]*\})*\}|[^<>"'{}])*>/g;
const CODE_OR_JSX = new RegExp(
  String.raw`(\`+)[^\n]*?\1|\{/\* *(#[\w-]+) *\*/\}|\{/\*[^]*?\*/\}|^(?:import|export) [^]*?(?=\n\n|(?![^]))|${JSX_TAG.source}`,
  'gm',
);

/** Docusaurus reads `.md` as MDX too, which an import outside a code block gives away. */
export function importsComponents(lines: SourceLine[]): boolean {
  const isImport = ({ text }: SourceLine): boolean => /^import [A-Z{][\w{}, ]* from (['"])[^'"]+\1;?$/.test(text);
  return lines.some(isImport) && fencedLines(lines).some((isFenced, at) => !isFenced && isImport(lines[at]));
}

/** Takes out MDX's imports, exports, comments and component tags, so that their text stays and nothing is run. */
export function withoutJsx(lines: SourceLine[]): SourceLine[] {
  const isFenced = fencedLines(lines);
  const prose = lines.map(({ text }, index) => (isFenced[index] ? '' : text)).join('\n');
  const kept = prose
    .replace(CODE_OR_JSX, (written, code?: string, id?: string) => {
      if (code || id) return code ? written : `{${id}}`;
      const label = written[0] === '<' ? /\s(?:label|title)="([^"\n]+)"/.exec(written)?.[1] : undefined;
      return (label ? `**${label}** ` : '') + '\n'.repeat(countOf('\n', written));
    })
    .split('\n');
  return lines.map((line, index) => (isFenced[index] ? line : { ...line, text: kept[index] }));
}
