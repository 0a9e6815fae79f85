import { hazardIn } from '../language/hazards.ts';
import type { Matcher } from '../match/match.ts';
import { causeOfVerdict } from '../match/messages.ts';
import type { Suggestion } from '../repair/suggest.ts';
import type { Link } from '../syntax/link.ts';
import { syntaxOf } from '../syntax/syntaxes.ts';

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
}

/** Gives a link, or none, for each question. */
export type Asker = (questions: Question[]) => Promise<(string | undefined)[]>;

export function faultInLink(text: string, matcher: Matcher, hazards: string[]): string | undefined {
  const hazard = hazardIn(text, hazards);
  if (hazard !== undefined) return `${hazard} cannot stand in this comment.`;
  const { remark, ...address } = syntaxOf(text).read(text);
  if (remark) return 'That is more than a link.';
  const verdict = matcher.verdictOn({ ...address, text } as Link);
  return verdict.match === 'exact' ? undefined : causeOfVerdict(verdict);
}
