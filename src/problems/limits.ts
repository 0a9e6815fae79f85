import { InputError } from './problem.ts';

/** Each is far above real use, and keeps time and memory bounded on any input. */
export const LIMITS = {
  fileBytes: 16 * 1024 * 1024,
  resultBytes: 128 * 1024 * 1024,
  xmlElements: 2_000_000,
  resultLines: 2_000_000,
  jsonValues: 5_000_000,
  yamlLines: 500_000,
  testLines: 1_000_000,
  testLinks: 100_000,
  proposedLines: 50_000,
  documentLines: 200_000,
  documentBrackets: 300_000,
  htmlBrackets: 500_000,
  tableCharacters: 1_000_000,
  markdownDocument: { characters: 5_000_000, lines: 50_000, marks: 300_000, items: 20_000 },
  markdownChunk: { characters: 1_000_000, lines: 10_000, marks: 60_000, items: 3000 },
  nestingDepth: 100,
  markdownParagraph: 2000,
  linkLength: 2000,
  quoteLength: 50_000,
  keyphrases: 100,
} as const;

/** Says that a count is past its limit, if it is. */
export function excess(count: number, limit: number, what: string): string | undefined {
  return count > limit ? `more ${what} than the limit of ${limit}` : undefined;
}

/** Refuses a file with more of something than its limit. */
export function checkCount(count: number, limit: number, what: string, line?: number): void {
  const fault = excess(count, limit, what);
  if (fault) throw new InputError(`it has ${fault}`, line);
}

export function checkDepth(depth: number, what: string, line: number): void {
  if (depth > LIMITS.nestingDepth)
    throw new InputError(`${what} are nested deeper than the limit of ${LIMITS.nestingDepth}`, line);
}
