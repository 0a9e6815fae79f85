import { getOrAdd } from '../collections.ts';
import type { Matcher } from '../match/match.ts';
import { targetOf } from '../match/verdict.ts';
import { LinkWriter } from '../match/write-link.ts';
import { excerptOf, type Suggestion } from '../search/suggestion.ts';
import type { SectionPlace, Topics } from '../search/topics.ts';
import { termsIn } from '../search/words.ts';
import type { Paragraph, Section } from '../spec/document.ts';
import { reasonOf, type Evidence } from './evidence/evidence.ts';
import { ParagraphFinder } from './paragraph.ts';
import type { Candidate } from './proposal.ts';
import type { Odds, Sign } from './ranking.ts';

const REASONS: Record<Sign, string> = {
  testName: "its title is like the test's name",
  groupName: "its title is like the name of the test's group",
  prose: "it has the test's words",
  proseInParagraph: "it has the test's words",
  codeInParagraph: "it has the names and operators in the test's code",
  called: 'the test calls it',
  fileProse: "it fits the test's file as a whole",
  parentProse: "it fits the test's file as a whole",
  documentProse: "it fits the test's file as a whole",
  folderWords: "it has the folder's name",
  fileWords: "it has the file's name",
  fileName: "it has the file's name",
  parentName: "it has the file's name",
  fileAsDocument: "it has the file's name",
  folderName: "it has the folder's name",
  folder: "it has the folder's name",
  module: 'the file loads its module',
};
const MOST_REASONS = 2;
const MOST_PARAGRAPHS = 3;
/** A link names a list term only where that has this much of its section's chance. */
const TERM_SHARE = 0.6;

/** What speaks for a section that some tests do not name for sure. */
export interface Standing {
  odds: Odds;
  chance: number;
  /** Whether most of the tests are for the topic of `odds`. */
  isAgreed: boolean;
  /** Evidence for it that is in doubt. */
  hint?: Evidence;
}

function reasonFor({ reasons }: Odds): string {
  const clauses = [...new Set(reasons.map((sign) => REASONS[sign]))];
  return clauses.slice(0, MOST_REASONS).join(', and ') || "it has a few of the test's words";
}

/** Writes the links of a shortlist. */
export class CandidateWriter {
  private readonly topics: Topics;
  private readonly writer: LinkWriter;
  private readonly links = new Map<Paragraph | Section, string | undefined>();

  constructor(matcher: Matcher, topics: Topics) {
    this.topics = topics;
    this.writer = new LinkWriter(matcher);
  }

  /** The link is to just what the author named, since words alone make no paragraph safe. */
  named(evidence: Evidence, terms: string[]): Candidate | undefined {
    const { place, words, doubt } = evidence;
    const from = words === undefined ? 0 : new ParagraphFinder(this.topics, termsIn(words)).bestSentence(place);
    const link = from > 0 ? this.writer.linkToWords(place, from) : this.linkTo(place);
    if (link === undefined) return undefined;
    const { section, paragraph } = place;
    const ranked = new ParagraphFinder(this.topics, terms).rank(this.topics.ofSection(section));
    return {
      section,
      chance: 1,
      paragraphs: paragraph ? [paragraph] : ranked.slice(0, MOST_PARAGRAPHS).map((one) => one.paragraph),
      suggestion: { ...this.offer(place, link), safe: doubt === undefined, reason: reasonOf(evidence) },
    };
  }

  /** A list term or a paragraph where one stands out, and else the section. */
  ranked({ odds, chance, isAgreed, hint }: Standing, terms: string[]): Candidate | undefined {
    const { topic, topicShare } = odds;
    const { document, section, paragraph: term } = topic.place;
    const finder = new ParagraphFinder(this.topics, terms);
    const ranked = finder.rank([topic]);
    const isTerm = term !== undefined && topicShare >= TERM_SHARE;
    const paragraph = isTerm ? term : finder.standout(ranked);
    const places = [...(isAgreed && paragraph ? [{ document, section, paragraph }] : []), { document, section }];
    for (const place of places) {
      const isQuoted = 'paragraph' in place && !isTerm;
      const link = isQuoted ? this.writer.linkToWords(place, finder.bestSentence(place)) : this.linkTo(place);
      if (link === undefined) continue;
      const paragraphs = [...(isTerm ? [term] : []), ...ranked.slice(0, MOST_PARAGRAPHS).map((one) => one.paragraph)];
      const reason = hint ? reasonOf(hint) : reasonFor(odds);
      return { section, chance, paragraphs, suggestion: { ...this.offer(place, link), safe: false, reason } };
    }
    return undefined;
  }

  private linkTo(place: SectionPlace): string | undefined {
    return getOrAdd(this.links, place.paragraph ?? place.section, () => this.writer.linkTo(place));
  }

  private offer(place: SectionPlace, link: string): Pick<Suggestion, 'link' | 'target' | 'excerpt'> {
    return { link, target: targetOf(place), excerpt: excerptOf(place) };
  }
}
