/** `tested` says only that there is a test. `pending` stands for skips, to-dos and expected failures. */
const WEAKEST_FIRST = ['failing', 'unsure', 'unrun', 'pending', 'tested', 'passing', 'untested'] as const;

/** A snippet is `untested` if it has no live code. */
export type SnippetState = (typeof WEAKEST_FIRST)[number];
export type State = SnippetState | 'ignored';

export interface Judgement {
  state: SnippetState;
  /** Why it is not passing, as a clause: "no result was found for its test waits". */
  reason?: string;
}

/** The state of a paragraph, requirement or section: that of its weakest snippet, with that snippet's reason. */
export function weakest(snippets: readonly Judgement[]): Judgement {
  for (const state of WEAKEST_FIRST) {
    const found = snippets.find((snippet) => snippet.state === state);
    if (found) return { state, reason: found.reason };
  }
  return { state: 'untested' };
}

export function stateOf(snippets: readonly Judgement[]): SnippetState {
  return weakest(snippets).state;
}
