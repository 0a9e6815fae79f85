import { groupBy } from '../collections.ts';
import type { Matcher } from '../match/match.ts';
import { targetOf, type Place, type Target, type Verdict } from '../match/verdict.ts';
import { pacer } from '../project/pace.ts';
import { plainParagraph } from '../spec/plain.ts';
import type { Address, Link } from '../syntax/link.ts';
import { shorten } from '../text/strings.ts';
import { Corpus } from './corpus.ts';
import { explain, reasonFor } from './explain.ts';
import { findTrails, type Trail } from './history.ts';
import { Ranker, type Candidate, type Specs } from './rank.ts';
import { readingsOf } from './readings.ts';
import { Rewriter } from './rewrite.ts';
import { isPlausible, isSafe } from './safety.ts';
import { Titles } from './titles.ts';

export interface Suggestion {
  link: string;
  target: Target;
  /** Whether this one is clearly right. */
  safe: boolean;
  reason: string;
  /** The target's first words. */
  excerpt: string;
}

export interface Repair {
  explanation: string;
  suggestions: Suggestion[];
}

const MOST_SUGGESTIONS = 3;
/** A candidate with this much less score than the first is noise. */
const FAR_BEHIND = 6;

function excerptOf({ document, section, paragraph }: Place): string {
  const shown = paragraph ?? section?.paragraphs.find(({ node }) => node.type !== 'directive');
  return shown ? shorten(plainParagraph(document, shown), 80) : '';
}

class Repairer implements Specs {
  readonly titles: Titles;
  readonly corpus: Corpus;
  readonly matcher: Matcher;
  private readonly rewriter: Rewriter;

  constructor(matcher: Matcher) {
    this.matcher = matcher;
    this.corpus = new Corpus(matcher.documents);
    this.titles = new Titles(this.corpus);
    this.rewriter = new Rewriter(matcher);
  }

  repair(verdict: Verdict, readings: Address[], trail: Trail | undefined): Repair {
    const suggestions = this.mendSpelling(verdict, readings) ?? this.search(verdict.link, readings, trail);
    return { explanation: explain(verdict, trail, suggestions), suggestions };
  }

  /** A link that resolves once a slip in its form is put right needs no search. */
  private mendSpelling({ link }: Verdict, readings: Address[]): Suggestion[] | undefined {
    for (const address of readings) {
      const { place } = this.matcher.resolve(address);
      const text = place && this.rewriter.rewrite(link, address, place);
      if (!text) continue;
      // A link that is cut short may have meant more than is left of it.
      const safe = !link.malformed || link.text.endsWith('>');
      return [
        {
          link: text,
          target: targetOf(place),
          safe,
          reason: 'the same place, spelled exactly',
          excerpt: excerptOf(place),
        },
      ];
    }
    return undefined;
  }

  private search(link: Link, readings: Address[], trail: Trail | undefined): Suggestion[] {
    const ranked = new Ranker(this, readings.at(-1)!, trail?.successors).rank();
    const answers: { found: Candidate; text: string }[] = [];
    for (const found of ranked) {
      if (answers.length === MOST_SUGGESTIONS) break;
      // Lines of one code block are one answer, and no rivals.
      const block = found.entry.paragraph?.block;
      if (
        !isPlausible(found) ||
        answers.some(({ found: { entry } }) => entry === found.entry || (block && entry.paragraph?.block === block))
      )
        continue;
      const text = this.rewriter.rewrite(link, found.address, found.entry);
      if (text) answers.push({ found, text });
    }
    const safe =
      answers.length > 0 &&
      !link.malformed &&
      isSafe(
        answers.map(({ found }) => found),
        trail,
      );
    const contenders = answers.filter(({ found }) => found.score > answers[0].found.score - FAR_BEHIND);
    return contenders.map(({ found, text }, rank) => ({
      link: text,
      target: targetOf(found.entry),
      safe: safe && rank === 0,
      reason: reasonFor(found, link),
      excerpt: excerptOf(found.entry),
    }));
  }
}

/** Explains failing links and finds replacements, with the git history of `folder` if it is given and has one. */
export async function suggestRepairs(
  failing: Verdict[],
  matcher: Matcher,
  folder?: string,
  signal?: AbortSignal,
): Promise<Map<Link, Repair>> {
  const repairs = new Map<Link, Repair>();
  if (failing.length === 0) return repairs;
  const repairer = new Repairer(matcher);
  const cases = [...groupBy(failing, ({ link }) => link.text).values()].map((verdicts) => ({
    verdicts,
    readings: readingsOf(verdicts[0].link, matcher),
  }));

  const unsolved = cases.filter(({ readings }) => !readings.some((address) => matcher.resolve(address).place));
  const addresses = unsolved.map(({ readings }) => readings.at(-1)!);
  const trails = folder === undefined ? undefined : await findTrails(folder, addresses, repairer.corpus, signal);
  const pace = pacer(signal);

  for (const { verdicts, readings } of cases) {
    await pace();
    const repair = repairer.repair(verdicts[0], readings, trails?.get(readings.at(-1)!));
    for (const { link } of verdicts) repairs.set(link, repair);
  }
  return repairs;
}
