import type { Matcher } from '../match/match.ts';
import type { Verdict } from '../match/verdict.ts';
import { warning, type Problem } from '../problems/problem.ts';
import type { Snapshot } from '../project/project.ts';
import { ruleAt } from '../rule/rule.ts';
import type { Suggestion } from '../search/suggestion.ts';
import { wordIndexOf } from '../search/word-index.ts';
import type { Address, Link } from '../syntax/link.ts';
import { causeOfFailure, removedBy, resolvedUntil } from './explain.ts';
import { followPlace, followText, type Successors } from './follow.ts';
import { isGone, lastWithKeyphrases } from './gone.ts';
import { History } from './history.ts';
import { readingsOf, withPattern, type Reading } from './readings.ts';
import { Rewriter } from './rewrite.ts';
import { findOldRule, type OldRule } from './safety.ts';
import { findSlip, keepsWordsOf } from './slips.ts';
import { MOST_SUGGESTIONS, Suggester } from './suggest.ts';
import type { LastSeen } from './versions.ts';

export interface Repair {
  explanation: string;
  suggestions: Suggestion[];
  /** Why `fix` must leave the link alone, such as that its document was not read. */
  withheldSince?: string;
}

/** What is known of a link's past. */
interface Past {
  /** The reading of the link that this is known of. */
  address: Address;
  rule?: OldRule;
  /** Where it last landed, if history tells. */
  seen?: LastSeen;
}

/** Each place once. */
function firstOf(suggestions: Suggestion[]): Suggestion[] {
  const targets = suggestions.map(({ target }) => `${target.file}:${target.from}`);
  return suggestions.filter((_, at) => targets.indexOf(targets[at]) === at).slice(0, MOST_SUGGESTIONS);
}

/** Finds replacements for failing links. It holds git processes until it is closed. */
export class Repairer {
  private readonly snapshot: Snapshot;
  private readonly matcher: Matcher;
  private readonly rewriter: Rewriter;
  private history?: History;
  private missedHistory = false;

  constructor(snapshot: Snapshot) {
    this.snapshot = snapshot;
    this.matcher = snapshot.matcher;
    this.rewriter = new Rewriter(snapshot.matcher);
  }

  /** A warning, if history was wanted and some of it is missing. */
  get problems(): Problem[] {
    const gap = this.missedHistory ? this.history?.gap : undefined;
    if (!gap) return [];
    const message = `only repairs that need no history are safe, since that of ${gap.path} is missing: ${gap.cause}`;
    return [warning('no-history', message)];
  }

  /** `hazards` cannot be written in the link's comment. */
  async repair({ link, status }: Verdict, hazards: string[]): Promise<Repair> {
    const { matcher } = this;
    const readings = readingsOf(link, matcher);
    const slip = findSlip(link, readings, matcher);
    // A link that still resolves stands for the rule that it lands on, however it is respelled.
    const past = status === 'ok' ? { address: link } : await this.pastOf(link, slip ? [] : readings);
    const address = past.rule ? past.address : (readings.at(-1) ?? link);
    const suggester = new Suggester({ link, hazards, address, oldRule: past.rule?.text }, matcher, this.rewriter);
    const explanation = past.seen ? resolvedUntil(past.seen.endedBy) : causeOfFailure(status);

    const named = matcher.names.find(address.document).entries;
    const whereabouts = past.rule && (await findOldRule(address, past.rule, matcher.documents, named));
    const ofOldRule = whereabouts ? suggester.ofOldRule(whereabouts) : [];
    if (ofOldRule.at(0)?.safe) return { explanation, suggestions: ofOldRule };
    const ofSlip = slip ? suggester.ofSlip(slip) : [];
    if (ofSlip.length > 0) return { explanation, suggestions: firstOf(withOldRule(ofSlip, ofOldRule)) };

    if (!past.rule) this.missedHistory = true;
    const successors = await this.successorsOf(address, past);
    const { suggestions: ranked, hasLookalike } = suggester.ofScores(successors);
    const suggestions = firstOf(withOldRule(ranked, ofOldRule));
    if (!past.seen) return { explanation: causeOfFailure(status, hasLookalike || ofOldRule.length > 0), suggestions };
    if (!isGone(past.seen.place, successors)) return { explanation, suggestions };
    const last = await lastWithKeyphrases(await this.openHistory(), address, past.seen, matcher.documents);
    return { explanation: removedBy(last.endedBy), suggestions };
  }

  /** Frees memory between the links of one document and those of the next. */
  forget(): void {
    this.history?.forget();
  }

  close(): void {
    this.history?.close();
  }

  private async openHistory(): Promise<History> {
    this.history ??= await History.open(this.snapshot);
    return this.history;
  }

  /** The lock comes first, since it has what a person accepted. History is also asked about other `readings`. */
  private async pastOf(link: Link, readings: Reading[]): Promise<Past> {
    const accepted = this.snapshot.lock?.acceptedFor(link);
    if (accepted) return { address: link, rule: { text: accepted, hadTwin: async () => accepted.hadTwin } };
    const history = await this.openHistory();
    const alike = readings.filter((reading) => keepsWordsOf(link, reading));
    for (const address of new Set(link.malformed ? alike : [link, ...alike])) {
      const seen = await history.lastLanding(address);
      if (!seen) continue;
      return { address, seen, rule: { text: ruleAt(seen.place), hadTwin: (holder) => history.hadTwin(seen, holder) } };
    }
    return { address: link };
  }

  private async successorsOf(address: Address, { seen, rule }: Past): Promise<Successors> {
    const index = wordIndexOf(this.matcher);
    if (seen) return followPlace(index, seen.place);
    if (rule) return followText(index, rule.text, address.pattern === '' ? (address.section ?? '') : undefined);
    // Where the keyphrases never matched, the fate of the section still says where to look.
    const history = await this.openHistory();
    const landing = (await history.lastLanding(address)) ?? (await history.lastLanding(withPattern(address, '')));
    return landing ? followPlace(index, landing.place) : new Map();
  }
}

/** The scores give the order. A place that has the old rule's text says so, and is listed even with no score. */
function withOldRule(ranked: Suggestion[], ofOldRule: Suggestion[]): Suggestion[] {
  const isAt = (a: Suggestion, b: Suggestion): boolean =>
    a.target.file === b.target.file && a.target.from === b.target.from;
  return [...ranked.map((one) => ofOldRule.find((other) => isAt(one, other)) ?? one), ...ofOldRule];
}
