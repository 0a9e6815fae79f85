import { runsIn } from '../../collections.ts';
import { indentOf } from '../../text/strings.ts';
import type { Paragraph, Section } from '../document.ts';

// The HTML of an RFC numbers the blocks of each section, as in `#section-7.3-2`, and the items of a list, as in
// `-3.4`. Its text has no such numbers, so they are counted again from its layout.

type Shape = 'prose' | 'item' | 'definition' | 'figure' | 'caption' | 'inset';

/** A paragraph, or all the lines of a figure. */
interface Piece {
  paragraphs: Paragraph[];
  shape: Shape;
  indent: number;
}

const MARGIN = 3;
const BULLET = /^\s*(?:[o*+-]|\d{1,2}[.)]|\(\d{1,2}\)) +\S/;
const CAPTION = /^\s*(?:Figure|Table) \d+(?::|$)/;
const ENDS_IN_CAPTION = /^\s*(?:Figure|Table) \d+(?::|$)/m;
/** A term, a colon and two spaces. */
const TERM = /^ {3}\S[^\n]*?: {2}\S/;

function shapeOf(lines: string[], isCode: boolean): Shape {
  const [first, second] = lines;
  const hangs = lines.length > 1 && indentOf(second) > indentOf(first);
  if (CAPTION.test(first)) return 'caption';
  if (BULLET.test(first) && !isCode) return indentOf(first) > MARGIN ? 'inset' : 'item';
  if (indentOf(first) === MARGIN && (TERM.test(first) || (hangs && !isCode))) return 'definition';
  if (isCode) return 'figure';
  return indentOf(first) > MARGIN ? 'inset' : 'prose';
}

function piecesOf(section: Section, lines: string[]): Piece[] {
  return runsIn(section.paragraphs, (a, b) => a.node === b.node).map((paragraphs) => {
    const own = lines.slice(paragraphs[0].from - 1, paragraphs[paragraphs.length - 1].to);
    const shape = shapeOf(own, paragraphs[0].node.type === 'code');
    const isWhole = shape === 'figure' && ENDS_IN_CAPTION.test(own.join('\n'));
    return { paragraphs, shape, indent: isWhole ? MARGIN : indentOf(own[0]) };
  });
}

function belongsTo([{ shape: opening }]: Piece[], { shape, indent }: Piece): boolean {
  if (shape === 'caption') return true;
  if (opening !== 'item' && opening !== 'definition') return false;
  return shape === opening || indent > MARGIN;
}

function blocksOf(pieces: Piece[]): Piece[][] {
  const blocks: Piece[][] = [];
  for (const piece of pieces) {
    const open = blocks.at(-1);
    if (open && belongsTo(open, piece)) open.push(piece);
    else blocks.push([piece]);
  }
  return blocks;
}

/** The paragraphs with a number such as 3 or 3.4 in a section, if its layout has as many. */
export function numberedParagraphs(
  section: Section,
  lines: string[],
  [block, item]: number[],
): Paragraph[] | undefined {
  const pieces = blocksOf(piecesOf(section, lines)).at(block - 1);
  if (!pieces || item === undefined) return pieces?.flatMap(({ paragraphs }) => paragraphs);
  const { shape } = pieces[0];
  const items = runsIn(pieces, (_, next) => next.shape !== shape);
  // A term and its definition each have a number.
  const index = shape === 'definition' ? Math.ceil(item / 2) : item;
  return items.at(index - 1)?.flatMap(({ paragraphs }) => paragraphs);
}
