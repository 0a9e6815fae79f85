import { firstIndex } from '../collections.ts';

const OPENERS = '([{';
const CLOSERS = ')]}';

/** The pairs of brackets in code whose comments and literals are blank. */
export class Brackets {
  /** The offset of the first bracket that has no partner, or that is in the way of another pair. */
  readonly firstStray?: number;
  private readonly closers = new Map<number, number>();
  private readonly openers = new Map<number, number>();
  private readonly offsets: number[] = [];
  /** After each bracket, the innermost one that is open and has a partner. */
  private readonly innermost: (number | undefined)[] = [];

  constructor(code: string, pairing = /[()[\]{}]/) {
    const { offsets } = this;
    const bracket = new RegExp(pairing, 'g');
    while (bracket.test(code)) offsets.push(bracket.lastIndex - 1);
    this.pair(code, offsets);
    const open: number[] = [];
    for (const offset of offsets) {
      const opener = this.openers.get(offset);
      const isStray = opener === undefined ? !this.closers.has(offset) : open.at(-1) !== opener;
      if (isStray) this.firstStray ??= offset;
      if (this.closers.has(offset)) open.push(offset);
      while (opener !== undefined && (open.at(-1) ?? -1) >= opener) open.pop();
      this.innermost.push(open.at(-1));
    }
  }

  closerOf(opener: number): number | undefined {
    return this.closers.get(opener);
  }

  openerOf(closer: number): number | undefined {
    return this.openers.get(closer);
  }

  /** The innermost bracket that is open just before an offset. */
  openerAround(at: number): number | undefined {
    return this.innermost[firstIndex(this.offsets, (offset) => offset >= at) - 1];
  }

  /** Each kind is paired alone, so that a stray one spoils no other. */
  private pair(code: string, offsets: number[]): void {
    const openByKind: number[][] = [[], [], []];
    for (const offset of offsets) {
      openByKind[OPENERS.indexOf(code[offset])]?.push(offset);
      const opener = openByKind[CLOSERS.indexOf(code[offset])]?.pop();
      if (opener === undefined) continue;
      this.closers.set(opener, offset);
      this.openers.set(offset, opener);
    }
  }
}
