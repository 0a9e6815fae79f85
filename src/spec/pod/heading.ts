/** Headings deeper than HTML has are shown at its deepest level. */
export function headingDepth(level: string): 1 | 2 | 3 | 4 | 5 | 6 {
  return Math.min(6, Math.max(1, Number(level) || 1)) as 1;
}

/** The rule of Text::SmartLinks' pages, which outside links depend on. */
export function classicAnchor(text: string): string {
  return text.replaceAll(' ', '_').replace(/[^!-~]/g, '') || '_';
}
