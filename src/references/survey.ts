import { groupBy } from '../collections.ts';
import type { Verdict } from '../match/verdict.ts';

/** How much a project's tests use one style, and for which documents. */
export interface StyleUse {
  style: string;
  /** Those that resolve, are ambiguous, or are broken. */
  references: number;
  resolved: number;
  /** Their ids are declared, so they are evidence for the style too. */
  ambiguous: number;
  /** The test files that have some. */
  files: string[];
  /** For each spec file, how many references land in it, or may. */
  documents: Map<string, number>;
}

function filesMeantBy({ place, link }: Verdict): string[] {
  return place ? [place.document.file] : (link.reference?.rivals ?? []).map(({ file }) => file);
}

function useOf(style: string, verdicts: Verdict[]): StyleUse {
  const byDocument = groupBy(verdicts.flatMap(filesMeantBy), (file) => file);
  return {
    style,
    references: verdicts.length,
    resolved: verdicts.filter(({ status }) => status === 'ok').length,
    ambiguous: verdicts.filter(({ status }) => status === 'ambiguous-id').length,
    files: [...new Set(verdicts.map(({ link }) => link.file))],
    documents: new Map([...byDocument].map(([file, { length }]) => [file, length])),
  };
}

/** The styles that some verdicts are in, the most used first. With every style on, it tells which a project has. */
export function surveyStyles(verdicts: Verdict[]): StyleUse[] {
  const references = verdicts.filter(({ link }) => link.reference);
  const byStyle = groupBy(references, ({ link }) => link.reference?.style ?? '');
  return [...byStyle].map(([style, own]) => useOf(style, own)).sort((a, b) => b.references - a.references);
}
