import type { Document } from '../spec/document.ts';

const SUPERSEDED_PATH = /(?:^|[-_./])(?:old|obsolete|deprecated|legacy|archived?|attic)[-_./]/i;

/** Whether a document's path says that it no longer counts. */
export function isSuperseded({ relative }: Document): boolean {
  return SUPERSEDED_PATH.test(relative);
}
