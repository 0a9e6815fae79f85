import { percent, type Coverage } from '../coverage/coverage.ts';
import { findDrift } from '../diff/drift.ts';
import { findBroken, findMended } from '../diff/links.ts';
import type { CoverageAt, DiffReport } from '../diff/report.ts';
import { findNewUntested, findOrphaned } from '../diff/rules.ts';
import { asPresent, Versions } from '../diff/versions.ts';
import { withLevels } from '../problems/levels.ts';
import { InputError, isError } from '../problems/problem.ts';
import type { CheckOptions, InputOptions } from '../project/options.ts';
import { snapshotAt } from '../project/past.ts';
import type { Snapshot } from '../project/project.ts';
import { git } from '../workspace/git.ts';
import { measure } from './measure.ts';
import { openProject } from './open.ts';

export type DiffOptions = Pick<CheckOptions, keyof InputOptions | 'ignoreSection' | 'problems'>;

const RANGE = /^(?<from>.*?)(?<dots>\.{2,3})(?<to>.*)$/s;

/** As git reads them: a side that is left out is `HEAD`, and three dots start where the two sides parted. */
async function revisionsOf(range: string, { library, options }: Snapshot): Promise<{ from: string; to?: string }> {
  const parts = RANGE.exec(range)?.groups;
  if (!parts) return { from: range };
  const [from, to] = [parts.from || 'HEAD', parts.to || 'HEAD'];
  if (parts.dots === '..') return { from, to };
  for (const folder of [options.root ?? '.', ...library.roots.map((root) => root.folder)]) {
    const base = await git(folder, 'merge-base', '--end-of-options', from, to);
    if (base) return { from: base.trim(), to };
  }
  throw new InputError(`${range}: git finds no commit that both sides have; a shallow clone may lack it`);
}

function figuresOf({ sections, paragraphs }: Coverage): CoverageAt {
  return {
    sections: { ...sections, percent: percent(sections) },
    paragraphs: { ...paragraphs, percent: percent(paragraphs) },
  };
}

/** What a change did to the specs and their tests. `range` is a git revision, to hold the working tree against, or `REV..REV`. */
export async function diff(range: string, options: DiffOptions = {}): Promise<DiffReport> {
  const today = await openProject({ ...options, lock: false }).snapshot('all');
  const { from, to } = await revisionsOf(range, today);
  const earlier = await snapshotAt(today, from, 'all');
  const later = to === undefined ? asPresent(today) : await snapshotAt(today, to, 'all');
  const unreadable = to === undefined ? [...today.problems, ...today.otherProblems].filter(isError) : [];
  const versions = new Versions(earlier, { ...later, problems: [...later.problems, ...unreadable] });

  const { ignoreSection } = options;
  const before = await measure(versions.before, { ignoreSection });
  const after = await measure(versions.after, { ignoreSection });
  return {
    version: 1,
    from,
    to: to ?? null,
    changed: await findDrift(versions),
    orphaned: findOrphaned(versions),
    untested: findNewUntested(versions, after.coverage),
    broken: findBroken(versions),
    mended: findMended(versions),
    coverage: { before: figuresOf(before.coverage), after: figuresOf(after.coverage) },
    problems: withLevels(versions.problems, options.problems),
  };
}
