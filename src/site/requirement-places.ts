import { groupBy, memoize } from '../collections.ts';
import type { Requirement } from '../coverage/requirements.ts';

export const requirementsByDocument = memoize((requirements: Requirement[]) =>
  groupBy(requirements, ({ place }) => place.document),
);

export function requirementId({ place, from }: Requirement): string {
  return `sl:requirement-${place.paragraph!.from}-${from}`;
}
