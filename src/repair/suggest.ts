import type { Matcher } from '../match/match.ts';
import { quotedText } from '../match/quote.ts';
import { textsOf } from '../match/texts.ts';
import { quotedPhrases } from '../match/tolerance.ts';
import { targetOf, type Place, type Verdict } from '../match/verdict.ts';
import { warning, type Problem } from '../problems/problem.ts';
import type { SpecRoot } from '../project/find-specs.ts';
import { excerptOf, type Suggestion } from '../search/suggestion.ts';
import type { Address, Link } from '../syntax/link.ts';
import { wordDiff } from '../text/word-diff.ts';
import { historyGapOf, type HistoryGap } from '../workspace/depth.ts';
import { disk } from '../workspace/disk.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { wordIndexOf, type WordIndex } from '../search/word-index.ts';
import { changeIn, explain, reasonFor } from './explain.ts';
import { History, type Trail } from './history.ts';
import { Ranker, type Candidate, type Specs } from './rank.ts';
import { readingsOf, withPattern } from './readings.ts';
import { Renames } from './renames.ts';
import { Rewriter, type Rewriting } from './rewrite.ts';
import { isPlausible, safetyOf } from './safety.ts';
import { survivals, type Swap } from './survival.ts';
import { Titles } from '../search/titles.ts';
import { listVersions } from './versions.ts';

export interface Repair {
  explanation: string;
  suggestions: Suggestion[];
  /** Why the link's document, which exists, was not read. */
  withheldSince?: string;
}

/** Failing links that read the same, in comments that can hold the same. */
interface Case {
  verdict: Verdict;
  readings: Address[];
  hazards: string[];
}

const MOST_SUGGESTIONS = 3;
/** A candidate with this much less score than the first is noise. */
const FAR_BEHIND = 6;

function suggestionFor(place: Place, { text, hazard }: Rewriting, safe: boolean, reason: string): Suggestion {
  return {
    link: text,
    target: targetOf(place),
    safe: safe && hazard === undefined,
    reason: hazard === undefined ? reason : `${reason}, but ${hazard} cannot stand in this comment`,
    excerpt: excerptOf(place),
  };
}

/** Finds replacements for failing links. It holds git processes until it is closed. @internal */
export class Repairer implements Specs {
  readonly titles: Titles;
  readonly wordIndex: WordIndex;
  readonly matcher: Matcher;
  /** At most one for each folder of specs whose history was wanted and is missing. */
  readonly problems: Problem[] = [];
  private readonly rewriter: Rewriter;
  private readonly renames: Renames;
  private readonly roots: SpecRoot[];
  private readonly workspace: Workspace;
  private opened?: Promise<{ histories: History[]; gap?: HistoryGap }>;

  constructor(matcher: Matcher, roots: SpecRoot[] = [], workspace: Workspace = disk) {
    this.matcher = matcher;
    this.roots = roots;
    this.workspace = workspace;
    this.wordIndex = wordIndexOf(matcher);
    this.titles = new Titles(this.wordIndex);
    this.rewriter = new Rewriter(matcher);
    this.renames = new Renames(matcher.documents);
  }

  async repair(verdict: Verdict, hazards: string[] = []): Promise<Repair> {
    const one = { verdict, hazards, readings: readingsOf(verdict.link, this.matcher) };
    const respelled = this.mendSpelling(one);
    if (respelled) return { explanation: explain(verdict, undefined, respelled), suggestions: respelled };
    const { histories, gap } = await (this.opened ??= this.openHistories());
    let trail: Trail | undefined;
    for (const history of histories) trail ??= await history.trailOf(one.readings.at(-1)!, this.wordIndex);
    const suggestions = await this.search(one, trail, gap);
    return { explanation: explain(verdict, trail, suggestions), suggestions };
  }

  async close(): Promise<void> {
    for (const history of (await this.opened)?.histories ?? []) history.close();
  }

  private async openHistories(): Promise<{ histories: History[]; gap?: HistoryGap }> {
    const histories: History[] = [];
    let gap: HistoryGap | undefined = this.roots.length === 0 ? { exists: false, cause: '' } : undefined;
    for (const root of this.roots) {
      const folder = this.workspace.absolute(root.folder);
      const own = await historyGapOf(folder);
      const message = `only repairs that need no history are safe, since that of ${root.folder} is missing: ${own?.cause}`;
      if (own && !gap) this.problems.push(warning('no-history', message));
      gap ??= own;
      const versions = await listVersions({ ...root, folder });
      if (versions.size > 0) histories.push(new History(folder, versions));
    }
    return { histories, gap };
  }

  /** A link that resolves once a slip in its form is put right needs no search. */
  private mendSpelling({ verdict: { link }, readings, hazards }: Case): Suggestion[] | undefined {
    for (const address of readings) {
      const { place } = this.matcher.resolve(address);
      if (!place) continue;
      if (link.isQuote) return this.mendQuote(link, hazards, place);
      const quoted = quotedPhrases(address, place.document);
      const text = place.paragraph ? textsOf(place.document).exact(place.paragraph)[0] : '';
      const [survival = { phrases: quoted, swaps: [] }] = survivals(quoted, text, () => true);
      const rewriting = this.rewriter.rewrite(link, hazards, address, place, survival);
      // A link that is cut short may have meant more than is left of it.
      const safe = !link.malformed || link.text.endsWith('>');
      if (rewriting) return [suggestionFor(place, rewriting, safe, 'the same place, spelled exactly')];
    }
    return undefined;
  }

  /** One edit can make 9.4 of 9.5, so the words must survive here too. */
  private mendQuote(link: Link, hazards: string[], place: Place): Suggestion[] | undefined {
    const text = quotedText(place, link.pattern);
    const [survival] = survivals([link.pattern], text, (word) => this.wordIndex.has(word));
    const safe = survival?.swaps.length === 0;
    const rewriting = this.rewriter.rewrite(link, hazards, link, place);
    const suggestion =
      rewriting &&
      suggestionFor(
        place,
        rewriting,
        safe,
        safe ? 'the same place, spelled exactly' : 'the rule changed, or is misquoted',
      );
    return suggestion && [safe ? suggestion : { ...suggestion, diff: wordDiff(link.pattern, text) }];
  }

  private async search(
    { verdict: { link }, readings, hazards }: Case,
    trail?: Trail,
    gap?: HistoryGap,
  ): Promise<Suggestion[]> {
    const address = readings.at(-1)!;
    const isRenaming = async (swap: Swap): Promise<boolean> =>
      trail?.isWhole ? this.renames.isThroughout(swap, trail.textsThen) : !gap && this.renames.isThroughout(swap);
    const ranked = (await new Ranker(this, address, trail).rank(isRenaming)).filter((found) =>
      isPlausible(found, trail),
    );
    // Any live text that has the link's words comes before a superseded document.
    const lastLive = ranked.findLastIndex(
      (found) => !found.drawback && found.survival && (found.inDocument || found.isRelated),
    );
    const stepsBack = (found: Candidate): number =>
      Number(found.drawback === 'superseded' || ranked.indexOf(found) > lastLive);
    const answers: { found: Candidate; rewriting: Rewriting }[] = [];
    for (const found of ranked.toSorted((a, b) => stepsBack(a) - stepsBack(b))) {
      if (answers.length === MOST_SUGGESTIONS) break;
      // Lines of one code block are one answer, and no rivals. Nor is a term's own text a rival of the term.
      const { section, paragraph } = found.entry;
      const isRepeat = ({ found: { entry, isTerm } }: (typeof answers)[number]): boolean =>
        entry === found.entry ||
        (paragraph !== undefined &&
          (entry.paragraph?.block === paragraph.block ||
            (isTerm === true && entry.section === section && paragraph.node.type !== 'term')));
      const rewriting = answers.some(isRepeat)
        ? undefined
        : this.rewriter.rewrite(link, hazards, found.address, found.entry, found.survival);
      if (rewriting) answers.push({ found, rewriting });
    }
    if (answers.length === 0) return [];
    const hasSection = this.matcher.resolve(withPattern(address, '')).status === 'ok';
    const safety = link.malformed
      ? 'unsafe'
      : safetyOf(
          answers.map(({ found }) => found),
          { trail, gap, hasSection },
        );
    const contenders = answers.filter(({ found }) => found.score > answers[0].found.score - FAR_BEHIND);
    return contenders.map(({ found, rewriting }, rank) => {
      const doubt = safety === 'unknown' && rank === 0 ? ', but only history could tell that they moved there' : '';
      const suggestion = suggestionFor(
        found.entry,
        rewriting,
        safety === 'safe' && rank === 0,
        reasonFor(found, link) + doubt,
      );
      const diff = changeIn(found);
      return diff === undefined ? suggestion : { ...suggestion, diff };
    });
  }
}
