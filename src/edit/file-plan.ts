import { hazardsOfNewComment, UNKNOWN } from '../language/languages.ts';
import { InputError } from '../problems/problem.ts';
import type { Snapshot } from '../project/project.ts';
import type { Link } from '../syntax/link.ts';
import { changeBytes, type Change } from './changes.ts';
import { guardOnEncoding } from './guards.ts';
import { blocksFor, lineFor, linkAt, type Placed } from './insert.ts';
import { faultInTarget, faultInText, looseLink } from './link-text.ts';
import { faultInLinks, faultInMeaning } from './proof.ts';
import { changesToReplace, faultInReplacement, isData } from './replace.ts';
import { linksOfEarlierRun } from './repeat.ts';
import { obstacleAt, siteFor, sitesOf, type Site } from './sites.ts';
import { sourceOf, type Source } from './source.ts';
import {
  isReplacement,
  refusal,
  type FileEdit,
  type Insertion,
  type Outcome,
  type Refusal,
  type Replacement,
  type Wanted,
} from './wanted.ts';

/** A wanted change that no guard refuses. One that is `present` has its link already. */
type Step = { wanted: Wanted } & ({ placed: Placed } | { replacement: Replacement } | { present: Link });

/** A link that the edited file should have: one that it had, or a new one above a site. */
interface Expected {
  link: Link;
  line: number;
  old?: Link;
  site?: Site;
}

/** The file with some steps taken, and shown to be harmless. */
interface Proven {
  steps: Step[];
  changes: Change[];
  after: Source;
  expected: Expected[];
}

/** Plans the edits of one test file. */
export class FilePlanner {
  private readonly source: Source;
  private readonly snapshot: Snapshot;

  constructor(source: Source, snapshot: Snapshot) {
    this.source = source;
    this.snapshot = snapshot;
  }

  plan(wanted: Wanted[]): { edit?: FileEdit; outcomes: Map<Wanted, Outcome> } {
    const outcomes = new Map<Wanted, Outcome>();
    const steps: Step[] = [];
    // Lines that smartlinks has counted itself come with an end.
    const asked = wanted.flatMap((one) => (isReplacement(one) || one.end !== undefined ? [] : one));
    const earlier = linksOfEarlierRun(this.source, asked);
    const stepToInsert = (one: Insertion): Step | Refusal =>
      earlier ? stepToRepeat(one, earlier) : this.stepToInsert(one);
    for (const one of wanted) {
      const step = isReplacement(one) ? this.stepToReplace(one) : stepToInsert(one);
      if ('reason' in step) outcomes.set(one, step);
      else steps.push(step);
    }
    const proven = this.proveMost(undefined, steps, outcomes);
    if (!proven) return { outcomes };
    const granted = new Set<Link>();
    for (const step of proven.steps) {
      const link = linkAfter(step, proven);
      // Two lines of one test may ask for the same link.
      const isNew = !('present' in step) && !granted.has(link);
      outcomes.set(step.wanted, { status: isNew ? 'planned' : 'present', link });
      granted.add(link);
    }
    const { file, bytes } = this.source;
    const edit = { file, changes: proven.changes, before: bytes, after: proven.after.bytes };
    return bytes.equals(edit.after) ? { outcomes } : { edit, outcomes };
  }

  private stepToReplace(wanted: Replacement): Step | Refusal {
    const { source } = this;
    if (wanted.old.reference) return refusal('it is a reference, which only a person rewrites');
    const old = source.links.find(({ line, text }) => line === wanted.old.line && text === wanted.old.text);
    if (!old) return refusal('the file changed while smartlinks was running');
    if (old.text === wanted.link) return { wanted, present: old };
    const replacement = { ...wanted, old };
    const fault = faultInReplacement(source, replacement) ?? guardOnEncoding(source, wanted.link);
    return fault ? refusal(fault) : { wanted, replacement };
  }

  private stepToInsert(wanted: Insertion): Step | Refusal {
    const { source } = this;
    const { link, line } = wanted;
    const faultInLink =
      faultInText(link, hazardsOfNewComment(source.scan.language)) ?? faultInTarget(link, source.matcher);
    if (faultInLink) return refusal(faultInLink);
    const site = siteFor(source, wanted);
    const present = site && linkAt(source, site, link);
    if (present) return { wanted, present };
    if (source.scan.language === UNKNOWN) return refusal("the comments of the file's language are unknown");
    const guard = guardOnEncoding(source, link);
    if (guard) return refusal(guard);
    if (!site) return refusal(sitesOf(source).length > 0 ? `there is no test at line ${line}` : 'the file has no test');
    const obstacle = obstacleAt(source, site, lineFor(source, site));
    return obstacle ? refusal(obstacle) : { wanted, placed: { site, link, end: Math.max(site.end, wanted.end ?? 0) } };
  }

  /** Adds to what is proven as many more steps as can be, by halves, so that one bad step stops no other. */
  private proveMost(proven: Proven | undefined, more: Step[], outcomes: Map<Wanted, Outcome>): Proven | undefined {
    if (more.length === 0) return proven;
    const attempt = this.prove([...(proven?.steps ?? []), ...more]);
    if (!('reason' in attempt)) return attempt;
    if (more.length === 1) {
      outcomes.set(more[0].wanted, attempt);
      return proven;
    }
    const half = Math.floor(more.length / 2);
    const withFirstHalf = this.proveMost(proven, more.slice(0, half), outcomes);
    return this.proveMost(withFirstHalf, more.slice(half), outcomes);
  }

  /** Takes some steps on a copy of the file, and reads that again. */
  private prove(steps: Step[]): Proven | Refusal {
    const { source } = this;
    const placed = steps.flatMap((step) => ('placed' in step ? step.placed : []));
    const replacements = steps.flatMap((step) => ('replacement' in step ? step.replacement : []));
    const replacementOf = new Map(replacements.map(({ old, link }) => [old, link]));
    if (replacementOf.size < replacements.length) return refusal('the link is replaced already');
    const blocks = placed.length > 0 ? blocksFor(source, placed) : [];
    const changes = [...replacements.flatMap(changesToReplace), ...blocks.map(({ change }) => change)];

    const added = blocks.flatMap(({ site, links, change }) =>
      links.map((text): Expected => ({ link: looseLink(text), line: change.span.line, site })),
    );
    const kept = source.links.map((old): Expected => {
      const text = replacementOf.get(old);
      const link = text === undefined ? old : { ...looseLink(text), kind: old.kind, live: old.live };
      return { link, line: old.line, old };
    });
    const expected = [...added, ...kept].sort((a, b) => a.line - b.line);

    try {
      const after = sourceOf(source.file, changeBytes(source.bytes, changes), this.snapshot);
      const isOnlyData = blocks.length === 0 && replacements.every(({ old }) => isData(old));
      const faultInCode = isOnlyData ? undefined : faultInMeaning(source.scan, after.scan);
      const expectedLinks = expected.map(({ link }) => link);
      const fault = faultInCode ?? faultInLinks(expectedLinks, after.links);
      return fault ? refusal(fault) : { steps, changes, after, expected };
    } catch (error) {
      if (error instanceof InputError) return refusal(error.message);
      throw error;
    }
  }
}

function stepToRepeat(wanted: Insertion, earlier: Map<Insertion, Link>): Step | Refusal {
  const present = earlier.get(wanted);
  return present
    ? { wanted, present }
    : refusal('the lines were counted before an earlier run added links to the file');
}

/** A step's link, as it is read from the edited file. */
function linkAfter(step: Step, { expected, after }: Proven): Link {
  const isOwn = ({ old, site, link }: Expected): boolean => {
    if ('present' in step) return old === step.present;
    if ('replacement' in step) return old === step.replacement.old;
    return site === step.placed.site && link.text === step.placed.link;
  };
  return after.links[expected.findIndex(isOwn)];
}
