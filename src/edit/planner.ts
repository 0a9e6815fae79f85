import { groupBy } from '../collections.ts';
import { causeOf } from '../problems/problem.ts';
import { pacer } from '../project/pace.ts';
import { isComplete, type Snapshot } from '../project/project.ts';
import { FilePlanner } from './file-plan.ts';
import { guardOnFile } from './guards.ts';
import { sourceOf } from './source.ts';
import { fileOf, refusal, type FileEdit, type Outcome, type Plan, type Refusal, type Wanted } from './wanted.ts';

export const WHILE_UNREADABLE = 'no test is changed while a document cannot be read';

/** Answers for one file, any number of times. It changes nothing. */
export interface Planner {
  plan(wanted: Wanted[]): { edit?: FileEdit; outcomes: Map<Wanted, Outcome> };
}

function refuser(reason: string): Planner {
  return { plan: (wanted) => ({ outcomes: new Map(wanted.map((one) => [one, refusal(reason)])) }) };
}

/** Reads a test file of the project, for a caller that has many changes to try one by one. */
export async function plannerFor(snapshot: Snapshot, file: string): Promise<Planner> {
  const { workspace, tests } = snapshot;
  if (!isComplete(snapshot)) return refuser(WHILE_UNREADABLE);
  if (!tests.some((test) => test.file === file)) return refuser('the file is not among the tests that were read');
  const guard = guardOnFile(workspace, file);
  if (guard) return refuser(guard);
  try {
    const bytes = Buffer.from(await workspace.readBytes(file));
    return new FilePlanner(sourceOf(file, bytes, snapshot), snapshot);
  } catch (error) {
    return refuser(`the file cannot be read: ${causeOf(error)}`);
  }
}

/** Why a change would be refused if it were the only one. */
export function refusalOf(planner: Planner, wanted: Wanted): Refusal | undefined {
  const outcome = planner.plan([wanted]).outcomes.get(wanted);
  return outcome?.status === 'refused' ? outcome : undefined;
}

/** The one way to edit tests: gives the edits that are proven harmless, and a reason for each change that is not. */
export async function planEdits(snapshot: Snapshot, wanted: Wanted[], signal?: AbortSignal): Promise<Plan> {
  const pace = pacer(signal);
  const edits: FileEdit[] = [];
  const outcomes = new Map<Wanted, Outcome>();
  for (const [file, own] of groupBy(wanted, fileOf)) {
    await pace();
    const planned = (await plannerFor(snapshot, file)).plan(own);
    if (planned.edit) edits.push(planned.edit);
    for (const [one, outcome] of planned.outcomes) outcomes.set(one, outcome);
  }
  return { edits, outcomes: wanted.map((one) => outcomes.get(one)!) };
}
