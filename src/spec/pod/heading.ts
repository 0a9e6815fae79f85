/** Headings deeper than HTML has are shown at its deepest level. */
export function headingDepth(level: string): 1 | 2 | 3 | 4 | 5 | 6 {
  return Math.min(6, Math.max(1, Number(level) || 1)) as 1;
}
