import type { Suggestion } from '../search/suggestion.ts';
import type { Paragraph, Section } from '../spec/document.ts';

/** Links for some lines of a test that no link covers. */
export interface Proposal {
  file: string;
  line: number;
  end: number;
  suggestions: Suggestion[];
}

/** One section of a shortlist. */
export interface Candidate {
  section: Section;
  /** From 0 to 1, against the other sections. It is 1 where the tests name it. */
  chance: number;
  /** Those of the section that share most words with the tests, best first. */
  paragraphs: Paragraph[];
  suggestion: Suggestion;
}

/** A proposal, with what finding it from the spec's end takes. */
export interface Draft extends Proposal {
  candidates: Candidate[];
}

export function asProposal({ file, line, end, suggestions }: Proposal): Proposal {
  return { file, line, end, suggestions };
}
