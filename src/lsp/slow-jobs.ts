import { planEdits, WHILE_UNREADABLE } from '../edit/planner.ts';
import type { Wanted } from '../edit/wanted.ts';
import { findRepairs } from '../jobs/report.ts';
import { InputError } from '../problems/problem.ts';
import type { CheckOptions } from '../project/options.ts';
import { isComplete, type Snapshot } from '../project/project.ts';
import { proposeLinks } from '../propose/propose.ts';
import type { Repairs } from '../repair/index.ts';
import type { Suggestion } from '../search/suggestion.ts';
import type { Link } from '../syntax/link.ts';
import { shorten } from '../text/strings.ts';
import { fileChangesFor, linkRange, testAtPath, type FileChange } from './places.ts';

/** A change that the editor can offer. */
export interface Action {
  title: string;
  isSafe: boolean;
  /** The line of the link that it mends, if it mends one. */
  mends?: number;
  changes: FileChange[];
}

interface Context {
  snapshot: Snapshot;
  options: CheckOptions;
}

/** An action before the planner has had its say. */
type Candidate = Omit<Action, 'changes'> & { wanted: Wanted };

const TITLE_PART = 120;

/** Each is planned alone, since only one will be chosen. */
async function allowedActions(snapshot: Snapshot, candidates: Candidate[]): Promise<Action[]> {
  const actions: Action[] = [];
  for (const { wanted, ...action } of candidates) {
    const { edits } = await planEdits(snapshot, [wanted]);
    if (edits.length > 0) actions.push({ ...action, changes: fileChangesFor(edits) });
  }
  return actions;
}

async function repairsOf({ snapshot, options }: Context, wants: (link: Link) => boolean): Promise<Repairs['byLink']> {
  return (await findRepairs({ ...snapshot, verdicts: snapshot.verdicts.filter(({ link }) => wants(link)) }, options))
    .byLink;
}

/** The work that is too slow for the thread which answers the editor. */
export const SLOW_JOBS = {
  async mend(context: Context, path: string, from: number, to: number): Promise<Action[]> {
    const test = testAtPath(context.snapshot, path);
    const repairs = await repairsOf(
      context,
      (link) => link.file === test?.file && link.line <= to && linkRange(link).end.line + 1 >= from,
    );
    const candidates = [...repairs].flatMap(([old, { suggestions }]) =>
      suggestions.map(({ link, safe, reason, diff }) => ({
        title: `Change to ${shorten(link, TITLE_PART)} (${diff ? `${reason}: ${shorten(diff, TITLE_PART)}` : reason})`,
        isSafe: safe,
        mends: old.line,
        wanted: { old, link },
      })),
    );
    return allowedActions(context.snapshot, candidates);
  },

  /** `foreign` are the absolute paths of the tests that belong to another project. */
  async mendAll(context: Context, foreign: Set<string>): Promise<{ count: number; changes: FileChange[] }> {
    if (!isComplete(context.snapshot)) throw new InputError(WHILE_UNREADABLE);
    const isOwn = ({ file }: Link): boolean => !foreign.has(context.snapshot.workspace.absolute(file));
    const safe = [...(await repairsOf(context, isOwn))].filter(([, { suggestions }]) => suggestions[0]?.safe);
    const wanted = safe.map(([old, { suggestions }]) => ({ old, link: suggestions[0].link }));
    const { edits, outcomes } = await planEdits(context.snapshot, wanted);
    return { count: outcomes.filter(({ status }) => status === 'planned').length, changes: fileChangesFor(edits) };
  },

  /** The proposals for the test below a link that is being typed, as if that were not there. */
  async propose({ snapshot, options }: Context, path: string, line: number): Promise<Suggestion[]> {
    const test = testAtPath(snapshot, path);
    const only = test && {
      test: { ...test, links: test.links.filter((link) => link.line !== line && link.snippetEnd < line) },
      line,
    };
    return (only && (await proposeLinks(snapshot, options, only)).at(0)?.suggestions) ?? [];
  },

  async link({ snapshot, options }: Context, path: string, line: number): Promise<Action[]> {
    const test = testAtPath(snapshot, path);
    const [draft] = test ? await proposeLinks(snapshot, options, { test, line }) : [];
    if (!draft || draft.line > line) return [];
    const candidates = draft.suggestions.map(({ link, safe }) => ({
      title: `Link this test to ${link}`,
      isSafe: safe,
      wanted: { file: draft.file, line: draft.line, end: draft.end, link },
    }));
    return allowedActions(snapshot, candidates);
  },
};
