import type { Place, Target } from '../match/verdict.ts';
import { plainParagraph } from '../spec/plain.ts';
import { shorten } from '../text/strings.ts';

const EXCERPT_LENGTH = 80;

/** A link that is offered, as a repair or as a proposal. */
export interface Suggestion {
  link: string;
  target: Target;
  /** Whether this one is clearly right. */
  safe: boolean;
  reason: string;
  /** The target's first words. */
  excerpt: string;
  /** Where the rule or the quoted words changed: they, with `[-removed-]` and `{+added+}` ones marked. */
  diff?: string;
  /** The one change, such as `Perl 6 → Raku`, that a person can approve for all suggestions that have it. */
  group?: string;
}

export function excerptOf({ document, section, paragraph }: Place): string {
  const shown = paragraph ?? section?.paragraphs.find(({ node }) => node.type !== 'directive');
  return shown ? shorten(plainParagraph(document, shown), EXCERPT_LENGTH) : '';
}
