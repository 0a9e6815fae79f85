import type { Suggestion } from '../search/suggestion.ts';

/** A place in a test for which a person is to choose a link. */
export interface Question {
  file: string;
  line: number;
  /** The link that stands there, if one does. */
  text?: string;
  note: string;
  /** The lines of the test. */
  code: string[];
  suggestions: Suggestion[];
  /** Why a link cannot be written there, if it cannot. */
  faultIn: (link: string) => string | undefined;
  /** Other suggestions: the places in the specs that fit some words. */
  search: (words: string) => Suggestion[];
}

/** Gives a link, or none, for each question. */
export type Asker = (questions: Question[]) => Promise<(string | undefined)[]>;
