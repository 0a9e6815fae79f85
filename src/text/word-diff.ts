import { diffArrays } from 'diff';
import { runsIn } from '../collections.ts';
import { align, type Stretch } from './align.ts';
import { splitWords, unwrapped } from './typography.ts';

const CONTEXT_WORDS = 8;
/** The time for a shortest diff grows with the square of the changed words. Past so many, a rougher one will do. */
const MOST_CHANGED_WORDS = 300;

function stretchesOf(before: string, after: string): Stretch<string>[] {
  const [was, now] = [splitWords(before), splitWords(after)];
  const parts = diffArrays(was, now, { maxEditLength: MOST_CHANGED_WORDS });
  if (!parts) return align(was, now, (word) => word);
  return parts.map(({ value, added, removed }) => ({
    before: added ? [] : value,
    after: removed ? [] : value,
    isEqual: !added && !removed,
  }));
}

function marked(opener: string, words: string[], closer: string): string[] {
  return words.length > 0 ? [opener + words.join(' ') + closer] : [];
}

function context(words: string[], followsChange: boolean, precedesChange: boolean): string[] {
  if (words.length <= 2 * CONTEXT_WORDS + 1) return words;
  const head = followsChange ? words.slice(0, CONTEXT_WORDS) : [];
  const tail = precedesChange ? words.slice(-CONTEXT_WORDS) : [];
  return [...head, '…', ...tail];
}

/** As `wordDiff`, for two texts that are cut into pieces which answer to each other. */
export function wordDiffOfPieces(pieces: [before: string, after: string][]): string {
  const stretches = pieces.flatMap(([before, after]) => stretchesOf(before, after));
  const runs = runsIn(stretches, (one, next) => one.isEqual === next.isEqual);
  const shown = runs.flatMap((run, index) => {
    const was = run.flatMap(({ before }) => before);
    const now = run.flatMap(({ after }) => after);
    if (run[0].isEqual) return context(now, index > 0, index < runs.length - 1);
    return [...marked('[-', was, '-]'), ...marked('{+', now, '+}')];
  });
  return unwrapped(shown.join(' '));
}

/** Words with `[-removed-]` and `{+added+}` ones marked. Long runs that stay are cut short. */
export function wordDiff(before: string, after: string): string {
  return wordDiffOfPieces([[before, after]]);
}

/** Of two openers with no closer between them, the first is the text's own, as in `@a[-1]`. */
const MARKED = /\[-(?:(?!\[-).)+?-\]|\{\+.+?\+\}/gs;

/** A word diff in its pieces, for a format that has marks of its own. */
export function splitDiff(diff: string): { text: string; mark?: 'removed' | 'added' }[] {
  const pieces: ReturnType<typeof splitDiff> = [];
  let done = 0;
  for (const { 0: marked, index } of diff.matchAll(MARKED)) {
    pieces.push({ text: diff.slice(done, index) });
    pieces.push({ text: marked.slice(2, -2), mark: marked.startsWith('[') ? 'removed' : 'added' });
    done = index + marked.length;
  }
  pieces.push({ text: diff.slice(done) });
  return pieces.filter(({ text }) => text !== '');
}
