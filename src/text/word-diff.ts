import { diffArrays } from 'diff';

const CONTEXT_WORDS = 8;

const split = (text: string): string[] => text.match(/\S+/g) ?? [];

/** Words with `[-removed-]` and `{+added+}` ones marked. Long runs that stay are cut short. */
export function wordDiff(before: string, after: string): string {
  const parts = diffArrays(split(before), split(after), { maxEditLength: 2000 });
  if (!parts) return `[-${before}-] {+${after}+}`;
  const shown = parts.map(({ value, added, removed }, index) => {
    if (added || removed) return added ? `{+${value.join(' ')}+}` : `[-${value.join(' ')}-]`;
    if (value.length <= 2 * CONTEXT_WORDS + 1) return value.join(' ');
    const [head, tail] = [
      index > 0 ? value.slice(0, CONTEXT_WORDS) : [],
      index < parts.length - 1 ? value.slice(-CONTEXT_WORDS) : [],
    ];
    return [...head, '…', ...tail].join(' ');
  });
  return shown.join(' ');
}
