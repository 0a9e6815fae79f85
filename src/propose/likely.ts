import { groupBy } from '../collections.ts';
import type { Place } from '../match/verdict.ts';
import type { Section } from '../spec/document.ts';
import type { Candidate, Draft } from './proposal.ts';

/** A section with less chance is only on a shortlist for want of better. */
const LEAST_CHANCE = 0.3;

/** Some lines with no link that may test a rule. */
export interface LikelyTest {
  file: string;
  line: number;
  end: number;
  /** Whether `propose --fix` would link them to the rule's section, on their author's word. */
  safe: boolean;
  reason: string;
}

interface Lead {
  draft: Draft;
  candidate: Candidate;
}

function asLikelyTest({ draft: { file, line, end }, candidate }: Lead): LikelyTest {
  const { safe, reason } = candidate.suggestion;
  return { file, line, end, safe, reason };
}

/** Proposals from the other end: the tests with no link that most likely cover a place. A look-up costs next to nothing. */
export class LikelyTests {
  private readonly bySection: Map<Section, Lead[]>;

  constructor(drafts: Draft[]) {
    const leads = drafts.flatMap((draft) => draft.candidates.map((candidate) => ({ draft, candidate })));
    const likely = leads.filter(({ candidate }) => candidate.chance >= LEAST_CHANCE);
    likely.sort((a, b) => b.candidate.chance - a.candidate.chance);
    this.bySection = groupBy(likely, ({ candidate }) => candidate.section);
  }

  /** Likeliest first. */
  inSection(section: Section): LikelyTest[] {
    return (this.bySection.get(section) ?? []).map(asLikelyTest);
  }

  /** Likeliest first. For a paragraph, only the tests that fit it better than most others of its section. */
  at({ document, section, paragraph, whole }: Place): LikelyTest[] {
    const sections = whole || !section ? document.sections : [section];
    const leads = sections.flatMap((one) => this.bySection.get(one) ?? []);
    if (!paragraph) return [...new Map(leads.map((lead) => [lead.draft, lead])).values()].map(asLikelyTest);
    // A test that singles out no paragraph may be about any.
    const rankOf = ({ candidate: { paragraphs } }: Lead): number =>
      paragraphs.length === 0
        ? Number.MAX_SAFE_INTEGER
        : paragraphs.findIndex(({ block }) => block === paragraph.block);
    const fitting = leads.filter((lead) => rankOf(lead) >= 0);
    return fitting.sort((a, b) => rankOf(a) - rankOf(b)).map(asLikelyTest);
  }
}
