import { groupBy, memoize } from '../collections.ts';
import { targetOf } from '../match/verdict.ts';
import type { Requirement } from '../requirements/requirements.ts';

export const requirementsByDocument = memoize((requirements: Requirement[]) =>
  groupBy(requirements, ({ place }) => place.document),
);

/** The anchor that earlier releases gave a requirement. It moves with its line, so new links use `requirementAnchor`. */
export function requirementId({ place, from }: Requirement): string {
  return `sl:requirement-${targetOf(place).from}-${from}`;
}
