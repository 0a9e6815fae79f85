import fc from 'fast-check';
import { Matcher } from '../../src/match/match.ts';
import { targetOf } from '../../src/match/verdict.ts';
import { catalog } from '../../src/spec/catalog.ts';
import { parseDocument } from '../../src/spec/parse.ts';
import { scanLinks } from '../../src/syntax/scan.ts';
import { decode } from '../../src/text/decode.ts';
import { MemoryWorkspace } from '../../src/workspace/memory.ts';

/** Quick and repeatable by default. `FUZZ_RUNS=100000 FUZZ_SEED=7 npm run jest` searches further. */
export const FUZZ = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 300) };

export const textFrom = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 60, size: 'max' }).map((some) => some.join(''));

export const paragraphs = (...blocks) => `${blocks.join('\n\n')}\n`;
export const lines = (...all) => `${all.join('\n')}\n`;

export async function parse(name, text) {
  const [entry] = catalog([{ file: name, relative: name }]).entries;
  return parseDocument(entry, { text: decode(Buffer.from(text)) });
}

export async function matcherFor(files) {
  const { entries } = catalog(Object.keys(files).map((file) => ({ file, relative: file })));
  const parsed = await Promise.all(entries.map((entry) => parseDocument(entry, { text: files[entry.file] })));
  return new Matcher(parsed.map(({ document }) => document));
}

export function inMemory(files) {
  const workspace = new MemoryWorkspace();
  for (const [path, text] of Object.entries(files)) workspace.set(path, text);
  return workspace;
}

export function verdictOn(matcher, link) {
  return matcher.verdictOn(scanLinks('a.t', `# ${link}\nok 1;\n`).links[0]);
}

/** A verdict in short: `exact 3-4`, or the status of a broken link. */
export function landing(matcher, link) {
  const { status, match, place } = verdictOn(matcher, link);
  return place ? `${match} ${targetOf(place).from}-${targetOf(place).to}` : status;
}

/** A tree in short, such as `paragraph(a strong(b))`. */
export function sketch(node) {
  if (node.type === 'text') return node.value;
  if (node.type === 'directive') return '';
  const detail = [
    node.style,
    node.depth,
    node.url,
    node.document,
    node.section && `#${node.section}`,
    node.entries?.join(';'),
    node.ordered && '1',
    node.label,
  ];
  const name = [node.type, ...detail.filter(Boolean)].join(':');
  const content = node.children ? node.children.map(sketch).join('') : node.value;
  return node.type === 'root' ? content : `${name}(${content})`;
}
