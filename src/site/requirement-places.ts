import { groupBy, memoize } from '../collections.ts';
import { targetOf } from '../match/verdict.ts';
import type { Requirement } from '../requirements/requirements.ts';

export const requirementsByDocument = memoize((requirements: Requirement[]) =>
  groupBy(requirements, ({ place }) => place.document),
);

export function requirementId({ place, from }: Requirement): string {
  return `sl:requirement-${targetOf(place).from}-${from}`;
}
