import { getOrAdd, groupBy, memoize } from '../collections.ts';
import type { Matcher } from '../match/match.ts';
import { paragraphsAt, targetOf, type Place, type Target } from '../match/verdict.ts';
import type { Problem } from '../problems/problem.ts';
import type { InputOptions } from '../project/options.ts';
import { pacer } from '../project/pace.ts';
import type { Snapshot } from '../project/project.ts';
import type { Document } from '../spec/document.ts';
import { plainParagraph } from '../spec/plain.ts';
import { lastLineOf, visitBlocks, type Term, type TermList } from '../spec/tree.ts';
import type { Address } from '../syntax/link.ts';
import { comparePlaces } from '../text/strings.ts';
import { wordDiff } from '../text/word-diff.ts';
import { readEarlier, type Earlier } from './earlier.ts';
import { pairUp, paragraphsIn, type Pair, type Pairing } from './pairing.ts';

/** A linked paragraph that is not what it was at an earlier revision. */
export interface Drift {
  /** `moved`: the links now land on another paragraph than they did. */
  kind: 'changed' | 'moved';
  /** For a paragraph that is gone, the place where it stood. */
  target: Target;
  /** The paragraph's lines at the earlier revision. */
  was: Target;
  /** Words, with `[-removed-]` and `{+added+}` ones marked. */
  diff: string;
  tests: { file: string; line: number; snippetEnd: number }[];
}

type Change = Omit<Drift, 'tests'>;

const textAt = (place?: Place): string => (place?.paragraph ? plainParagraph(place.document, place.paragraph) : '');

/** The paragraphs that a link vouches for: its own, a term's with its body, or all of its section or document. */
function watchedBy(place: Place): Place[] {
  const { document, section, paragraph, whole } = place;
  const all = paragraphsIn(document);
  if (whole || !section) return all;
  const own = all.filter((one) => one.section === section);
  if (!paragraph) return own;
  if (paragraph.node.type !== 'term') return paragraphsAt(place).map((one) => ({ document, section, paragraph: one }));
  const bodyEnd = itemEnd(document, paragraph.node);
  return own.filter((one) => one.paragraph!.from >= paragraph.from && one.paragraph!.from <= bodyEnd);
}

/** Terms that follow each other share the body below the last. */
function itemEnd({ tree }: Document, term: Term): number {
  let end = lastLineOf(term);
  visitBlocks(tree, (node) => {
    const at = node.type === 'termList' ? node.children.findIndex(({ children }) => children[0] === term) : -1;
    if (at < 0) return;
    const items = (node as TermList).children.slice(at);
    const item = items.find(({ children }) => children.length > 1) ?? items[0];
    visitBlocks(item, (part) => void (end = Math.max(end, lastLineOf(part))));
  });
  return end;
}

/** Holds today's specs against those of a revision. */
class Comparison {
  private readonly earlier: Earlier;
  private readonly today: Matcher;
  private readonly pairings = new Map<Document, Pairing>();

  constructor(earlier: Earlier, today: Matcher) {
    this.earlier = earlier;
    this.today = today;
  }

  changesFor(address: Address): Change[] {
    const [was, now] = [this.earlier.matcher, this.today].map((matcher) => matcher.resolve(address).place);
    const pairs = [
      ...(was ? watchedBy(was).map((place) => this.pairOf(place, 'was')) : []),
      ...(now ? watchedBy(now).map((place) => this.pairOf(place, 'now')) : []),
    ];
    if (was?.paragraph && now?.paragraph && textAt(was) !== textAt(now) && pairs[0].now?.paragraph !== now.paragraph) {
      const own = pairs.filter((pair) => pair.was && textAt(pair.was) !== textAt(pair.now));
      return [this.change({ was, now }, 'moved'), ...own.map((pair) => this.change(pair))];
    }
    const isSpan = ({ paragraph }: Place): boolean => !paragraph || paragraph.node.type === 'term';
    const watched =
      was && now && isSpan(was) ? new Set([was, now].flatMap(watchedBy).map(({ paragraph }) => paragraph)) : undefined;
    const within = (place?: Place): Place | undefined => (watched?.has(place?.paragraph) === false ? undefined : place);
    return pairs.flatMap((pair) => {
      if (textAt(pair.was) !== textAt(pair.now)) return this.change(pair);
      // A paragraph that joins or leaves a section changes the section, even if its own words stay.
      if (within(pair.was) && within(pair.now)) return [];
      return this.change({
        was: within(pair.was),
        now: within(pair.now),
        near: within(pair.was) ? pair.now : pair.was,
      });
    });
  }

  private change({ was, now, near }: Pair, kind: Change['kind'] = 'changed'): Change {
    const old = targetOf(was ?? near ?? now!);
    return {
      kind,
      target: targetOf(now ?? near ?? was!),
      was: old,
      diff: wordDiff(textAt(was), textAt(now)),
    };
  }

  private pairOf(place: Place, side: 'was' | 'now'): Pair {
    const [own, others] = side === 'was' ? [this.earlier.matcher, this.today] : [this.today, this.earlier.matcher];
    const other =
      others.documents.find(({ file }) => file === place.document.file) ??
      others.names.find(place.document.id).entries.at(0);
    const [old, current] = side === 'was' ? [place.document, other] : [other, place.document];
    const pairing =
      old && current && getOrAdd(this.pairings, old, () => pairUp(paragraphsIn(old), paragraphsIn(current)));
    const pair = pairing?.get(place.paragraph!) ?? { [side]: place };
    if (pair.was && pair.now) return pair;
    // Text that went to another document unchanged is no change, unless it stood there all along.
    const moved = byText(others)
      .get(textAt(place))
      ?.find(
        ({ document }) =>
          !byText(own)
            .get(textAt(place))
            ?.some((twin) => twin.document.id === document.id),
      );
    return moved ? { was: moved, now: moved, [side]: place } : pair;
  }
}

const byText = memoize(({ documents }: Matcher) => groupBy(documents.flatMap(paragraphsIn), textAt));

/** The paragraphs that links name, or named then, and whose words differ from those at a git revision of the specs. @internal */
export async function findDrift(
  snapshot: Snapshot,
  revision: string,
  options: InputOptions,
): Promise<{ drift: Drift[]; problems: Problem[] }> {
  const earlier = await readEarlier(snapshot, revision);
  const comparison = new Comparison(earlier, snapshot.matcher);
  const drifts = new Map<string, Drift>();
  const pace = pacer(options.signal);
  const today = snapshot.verdicts.map(({ link }) => link);
  for (const links of [today, earlier.links]) {
    const listed = new Set(drifts.keys());
    for (const link of links.filter(({ malformed, document }) => !malformed && !earlier.lacks(document))) {
      await pace();
      const { file, line, snippetEnd } = link;
      for (const change of comparison.changesFor(link)) {
        const key = JSON.stringify(change);
        const { tests } = getOrAdd(drifts, key, (): Drift => ({ ...change, tests: [] }));
        if (!listed.has(key) && !tests.some((test) => test.file === file && test.line === line))
          tests.push({ file, line, snippetEnd });
      }
    }
  }
  const placeOf = ({ target }: Drift): { file: string; line: number } => ({ file: target.file, line: target.from });
  return {
    drift: [...drifts.values()].sort((a, b) => comparePlaces(placeOf(a), placeOf(b))),
    problems: earlier.problems,
  };
}
