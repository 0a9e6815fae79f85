import { plannerFor, refusalOf, WHILE_UNREADABLE, type Planner } from '../edit/planner.ts';
import { fileOf, isReplacement, type Outcome, type Wanted } from '../edit/wanted.ts';
import { warning, type Problem } from '../problems/problem.ts';
import type { CheckOptions, EditOptions } from '../project/options.ts';
import { isComplete, type Project, type Snapshot } from '../project/project.ts';
import { proposeLinks, type Proposal } from '../propose/propose.ts';
import { searchSpecs } from '../propose/search.ts';
import type { Repairs } from '../repair/index.ts';
import type { Suggestion } from '../search/suggestion.ts';
import type { LinkReport } from '../report/report.ts';
import { spansOf, type Link } from '../syntax/link.ts';
import { openProject } from './open.ts';
import type { Asker, Question } from './questions.ts';
import { findRepairs, reportOn } from './report.ts';
import { stillChanged } from './still-changed.ts';
import { TestEditor } from './test-editor.ts';

export interface FixOptions extends EditOptions, Pick<CheckOptions, 'strict' | 'baseline' | 'ignoreSection'> {
  /** Also insert the safe proposals. */
  propose?: boolean;
  /** Whether to mend links too. Default: true. */
  mend?: boolean;
  /** Is asked about each link that has suggestions but no safe one. */
  choose?: (link: LinkReport) => Promise<Suggestion | undefined>;
}

export interface FixReport {
  mended: { file: string; line: number; from: string; to: string }[];
  /** Under `propose`: the new links, each with the first line of the tests that it is for. */
  added: { file: string; line: number; link: string }[];
  /** The links that still fail. */
  remaining: LinkReport[];
  /** The changes as a unified diff, in the files' own encodings. */
  patch: Uint8Array;
  problems: Problem[];
}

/** A place that wants a link. It has one where that is safe or was chosen, and else a person may be asked. */
interface Offer {
  link?: string;
  question: Omit<Question, 'code' | 'faultIn' | 'search'>;
  /** The lines of its test. */
  lines: { from: number; to: number };
  want: (link: string) => Wanted;
}

const MOST_HITS = 5;
const NO_REPAIRS: Repairs = { byLink: new Map(), problems: [] };

async function repairOffers(
  snapshot: Snapshot,
  reports: LinkReport[],
  repairs: Repairs,
  { choose }: FixOptions,
): Promise<Offer[]> {
  const offers: Offer[] = [];
  for (const [index, report] of reports.entries()) {
    const old = snapshot.verdicts[index].link;
    const { suggestions, explanation: note = '' } = report;
    if (!suggestions || repairs.byLink.get(old)?.withheldSince) continue;
    const isSettled = suggestions.length === 0 || suggestions[0].safe;
    const chosen = isSettled ? suggestions.at(0) : await choose?.(report);
    offers.push({
      link: chosen?.link,
      question: { file: old.file, line: old.line, text: old.text, note, suggestions },
      lines: { from: Math.max(...spansOf(old).map(({ line }) => line)) + 1, to: old.snippetEnd },
      want: (link) => ({ old, link }),
    });
  }
  return offers;
}

function insertionOffer({ file, line, end, suggestions }: Proposal): Offer {
  return {
    link: suggestions[0].safe ? suggestions[0].link : undefined,
    question: { file, line, note: `Lines ${line} to ${end} have no link.`, suggestions },
    lines: { from: line, to: end },
    want: (link) => ({ file, line, end, link }),
  };
}

function wantedBy(offers: Offer[]): Wanted[] {
  return offers.flatMap(({ link, want }) => (link === undefined ? [] : want(link)));
}

/** Asks about each offer that has no link which can be written, unless none of its suggestions could be. */
async function askAbout(offers: Offer[], snapshot: Snapshot, options: FixOptions, ask: Asker): Promise<void> {
  const search = (words: string): Suggestion[] =>
    searchSpecs(snapshot.matcher, words, MOST_HITS, options.ignoreSection);
  const files = new Map<string, { planner: Planner; text: string[] }>();
  const questions = new Map<Offer, Question>();
  for (const offer of offers) {
    const { file, suggestions, text: oldLink } = offer.question;
    const opened = files.get(file) ?? {
      planner: await plannerFor(snapshot, file),
      text: (await snapshot.workspace.read(file)).text.split('\n'),
    };
    files.set(file, opened);
    const faultIn = (link: string): string | undefined => {
      const refused = refusalOf(opened.planner, offer.want(link));
      return refused && `That cannot be written, since ${refused.reason}.`;
    };
    if (offer.link !== undefined && !faultIn(offer.link)) continue;
    if (oldLink === undefined && suggestions.every(({ link }) => faultIn(link))) continue;
    const code = opened.text.slice(offer.lines.from - 1, offer.lines.to);
    questions.set(offer, { ...offer.question, code, faultIn, search });
  }
  const answers = await ask([...questions.values()]);
  for (const [index, offer] of [...questions.keys()].entries()) offer.link = answers[index] ?? offer.link;
}

function withheldRepairs({ byLink }: Repairs): Problem[] {
  return [...byLink].flatMap(([{ file, line }, { withheldSince }]) =>
    withheldSince ? warning('not-repaired', `the link is not repaired, since ${withheldSince}`, file, line) : [],
  );
}

function leftAlone(wanted: Wanted, outcome: Outcome): Problem | [] {
  if (outcome.status !== 'refused') return [];
  if (!isReplacement(wanted))
    return warning('left-alone', `${wanted.link} is not inserted, since ${outcome.reason}`, wanted.file, wanted.line);
  const { file, line } = wanted.old;
  return warning('left-alone', `the link is left alone, since ${outcome.reason}`, file, line);
}

/** `fix`, for a caller that asks a person about all the unsure links together. @internal */
export async function fixProject(project: Project, options: FixOptions, ask?: Asker): Promise<FixReport> {
  const snapshot = await project.snapshot('all');
  const editor = new TestEditor(snapshot, options);
  const repairs = options.mend === false ? NO_REPAIRS : await findRepairs(snapshot, options);
  const { links, problems } = await reportOn(snapshot, options, snapshot.otherProblems, repairs);
  problems.push(...withheldRepairs(repairs));

  let offers: Offer[] = [];
  if (isComplete(snapshot)) {
    const proposals = options.propose ? await proposeLinks(snapshot, options) : [];
    offers = [...(await repairOffers(snapshot, links, repairs, options)), ...proposals.map(insertionOffer)];
  } else {
    problems.push(warning('not-repaired', WHILE_UNREADABLE));
  }
  if (ask) await askAbout(offers, snapshot, options, ask);

  const wanted = wantedBy(offers);
  const edited = await editor.edit(wanted);
  const unwritten = new Set(edited.problems.map(({ file }) => file));
  const refusals = wanted.flatMap((one, index) =>
    unwritten.has(fileOf(one)) ? [] : leftAlone(one, edited.outcomes[index]),
  );
  const done = wanted.filter((_, index) => edited.outcomes[index].status === 'planned');
  const replaced = done.filter(isReplacement);
  const mended = new Set<Link>(replaced.map(({ old }) => old));
  const unmended = links.filter(
    ({ message }, index) => message !== undefined && !mended.has(snapshot.verdicts[index].link),
  );
  return {
    mended: replaced.map(({ old, link }) => ({ file: old.file, line: old.line, from: old.text, to: link })),
    added: done.flatMap((one) => (isReplacement(one) ? [] : { file: one.file, line: one.line, link: one.link })),
    remaining: [...unmended, ...(await stillChanged(replaced, snapshot, options))],
    patch: edited.patch,
    problems: [...problems, ...refusals, ...edited.problems],
  };
}

/** Replaces each failing link that has a safe suggestion. */
export async function fix(options: FixOptions = {}): Promise<FixReport> {
  return fixProject(openProject(options), options);
}
