import type { Requirement, RequirementState } from '../requirements/requirements.ts';

const SHORTFALLS: Partial<Record<RequirementState, string>> = {
  failing: 'a test failed',
  unsure: 'the results do not prove a pass',
  unrun: 'no result was found for a test',
  pending: 'a test is skipped, a to-do or expected to fail',
  tested: '--test-res gives no result for its tests',
};

/** Why a requirement that has tests is not passing, as a clause. */
export function shortfallOf({ state, reason }: Pick<Requirement, 'state' | 'reason'>): string {
  return reason ?? SHORTFALLS[state] ?? state;
}
