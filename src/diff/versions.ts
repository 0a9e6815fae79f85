import { groupBy, once } from '../collections.ts';
import type { Verdict } from '../match/verdict.ts';
import type { Problem } from '../problems/problem.ts';
import type { Past } from '../project/past.ts';
import type { Snapshot } from '../project/project.ts';
import type { Document } from '../spec/document.ts';
import { align } from '../text/align.ts';
import { pathBelow } from '../text/paths.ts';
import { Counterparts } from './counterparts.ts';

/** A link that a test no longer has, and the one that stands in its place, if any does. */
export interface Succession {
  was: Verdict;
  now?: Verdict;
}

/** Today's project, in the shape of an earlier one. */
export function asPresent(snapshot: Snapshot): Past {
  return { snapshot, pathToday: (file) => file, problems: [] };
}

/** A project before and after a change. */
export class Versions {
  readonly before: Snapshot;
  readonly after: Snapshot;
  /** The files and folders that git cannot give in one of the versions. */
  readonly problems: Problem[];
  /** It takes a reading of every paragraph, which most links do not need. */
  readonly counterparts: () => Counterparts;
  private readonly earlier: Past;
  private readonly later: Past;

  constructor(earlier: Past, later: Past) {
    this.earlier = earlier;
    this.later = later;
    this.before = earlier.snapshot;
    this.after = later.snapshot;
    this.problems = [...earlier.problems, ...later.problems];
    this.counterparts = once(() => this.pairUp());
  }

  /** Whether a document is among those that git cannot give in the other version. */
  isUnknown(document: Document): boolean {
    const version = this.before.matcher.documents.includes(document) ? this.earlier : this.later;
    return this.problems.some(({ file = '.' }) => pathBelow(file, version.pathToday(document.file)) !== undefined);
  }

  /** Every link that the tests had, with what it has become. */
  successions(): Succession[] {
    const later = groupBy(this.after.verdicts, ({ link }) => this.later.pathToday(link.file));
    const earlier = groupBy(this.before.verdicts, ({ link }) => this.earlier.pathToday(link.file));
    return [...earlier].flatMap(([file, verdicts]) => {
      const stretches = align(verdicts, later.get(file) ?? [], ({ link }) => link.text);
      return stretches.flatMap(({ before, after }) => before.map((was, index) => ({ was, now: after.at(index) })));
    });
  }

  private pairUp(): Counterparts {
    const { documents, names } = this.after.matcher;
    const byFile = new Map(documents.map((document) => [this.later.pathToday(document.file), document]));
    const files = new Set(this.before.matcher.documents.map(({ file }) => this.earlier.pathToday(file)));
    const heirOf = ({ file, id }: Document): Document | undefined =>
      byFile.get(this.earlier.pathToday(file)) ??
      names.find(id).entries.find((other) => !files.has(this.later.pathToday(other.file)));
    return new Counterparts(this.before.matcher.documents, documents, heirOf);
  }
}
