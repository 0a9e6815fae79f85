import { findRepairs } from '../jobs/report.ts';
import { hazardIn } from '../language/hazards.ts';
import { languageOf } from '../language/languages.ts';
import { InputError } from '../problems/problem.ts';
import type { CheckOptions } from '../project/options.ts';
import { isComplete, type Snapshot } from '../project/project.ts';
import { changesToInsert, hazardsOfComment } from '../propose/insert.ts';
import { proposeLinks } from '../propose/propose.ts';
import { hazardsIn, type Repairs } from '../repair/index.ts';
import type { Suggestion } from '../repair/suggest.ts';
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

async function repairsOf({ snapshot, options }: Context, wants: (link: Link) => boolean): Promise<Repairs['byLink']> {
  return (await findRepairs({ ...snapshot, verdicts: snapshot.verdicts.filter(({ link }) => wants(link)) }, options))
    .byLink;
}

/** The work that is too slow for the thread which answers the editor. */
export const SLOW_JOBS = {
  async mend(context: Context, path: string, from: number, to: number): Promise<Action[]> {
    const test = testAtPath(context.snapshot, path);
    const hazardsOf = hazardsIn(context.snapshot.tests);
    const repairs = await repairsOf(
      context,
      (link) => link.file === test?.file && link.line <= to && linkRange(link).end.line + 1 >= from,
    );
    return [...repairs].flatMap(([link, { suggestions }]) =>
      suggestions
        .filter((one) => hazardIn(one.link, hazardsOf(link)) === undefined)
        .map(({ link: replacement, safe, reason, diff }) => ({
          title: `Change to ${shorten(replacement, 120)} (${diff ? `${reason}: ${shorten(diff, 120)}` : reason})`,
          isSafe: safe,
          mends: link.line,
          changes: fileChangesFor([{ link, replacement }]),
        })),
    );
  },

  /** `foreign` are the absolute paths of the tests that belong to another project. */
  async mendAll(context: Context, foreign: Set<string>): Promise<{ count: number; changes: FileChange[] }> {
    if (!isComplete(context.snapshot)) throw new InputError('no link is repaired while a document cannot be read');
    const isOwn = ({ file }: Link): boolean => !foreign.has(context.snapshot.workspace.absolute(file));
    const safe = [...(await repairsOf(context, isOwn))].filter(([, { suggestions }]) => suggestions[0]?.safe);
    return {
      count: safe.length,
      changes: fileChangesFor(safe.map(([link, { suggestions }]) => ({ link, replacement: suggestions[0].link }))),
    };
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
    if (!draft || draft.obstacle || draft.line > line) return [];
    const { file } = draft;
    const { text } = await snapshot.workspace.read(file);
    return draft.suggestions
      .filter(({ link }) => hazardIn(link, hazardsOfComment(languageOf(file, text))) === undefined)
      .map(({ link, safe }) => ({
        title: `Link this test to ${link}`,
        isSafe: safe,
        changes: changesToInsert([{ draft, link }], file, text).map((change) => ({ ...change, file })),
      }));
  },
};
