import { addTo, groupBy } from '../collections.ts';
import { languageOf } from '../language/languages.ts';
import { warning, type Problem } from '../problems/problem.ts';
import type { CheckOptions, InputOptions } from '../project/options.ts';
import { isComplete, type Project, type Snapshot } from '../project/project.ts';
import { changesToInsert, countsItsLines, hazardsOfComment, type Insertion } from '../propose/insert.ts';
import { proposeLinks } from '../propose/propose.ts';
import { applyChanges, changesFor, type Edit } from '../repair/edit.ts';
import { hazardsIn, type Repairs } from '../repair/index.ts';
import type { Suggestion } from '../repair/suggest.ts';
import type { LinkReport } from '../report/report.ts';
import { spansOf } from '../syntax/link.ts';
import { scanTest } from '../syntax/scan.ts';
import { syntaxOf } from '../syntax/syntaxes.ts';
import { decode } from '../text/decode.ts';
import { openProject } from './open.ts';
import { faultInLink, type Asker, type Question } from './questions.ts';
import { findRepairs, reportOn } from './report.ts';
import { TestEditor } from './test-editor.ts';

export interface FixOptions extends InputOptions, Pick<CheckOptions, 'strict' | 'baseline' | 'ignoreSection'> {
  /** Change no file, and only make the patch. */
  dryRun?: boolean;
  /** Also insert the safe proposals. */
  propose?: boolean;
  /** Is asked about each link that has suggestions but no safe one. */
  choose?: (link: LinkReport) => Promise<Suggestion | undefined>;
}

export interface FixReport {
  mended: { file: string; line: number; from: string; to: string }[];
  /** Under `propose`: the new links, each with the line that it was put above. */
  added: { file: string; line: number; link: string }[];
  /** The links that still fail. */
  remaining: LinkReport[];
  /** The changes as a unified diff, in the files' own encodings. */
  patch: Uint8Array;
  problems: Problem[];
}

/** A change that is safe, or a question whose answer makes one. */
interface Offer<Made> {
  link?: string;
  question: Question;
  make: (link: string) => Made;
}

/** The edits that read back as they were meant, in their real surroundings. */
function soundEdits(file: string, bytes: Buffer, edits: Edit[], { tests, matcher, scanOptionsFor }: Snapshot): Edit[] {
  const before = new Map(tests.find((test) => test.file === file)!.links.map((link, index) => [link, index]));
  const { links } = scanTest(file, decode(applyChanges(bytes, changesFor(edits))), scanOptionsFor(file));
  return links.length === before.size
    ? edits.filter(({ link }) => matcher.verdictOn(links[before.get(link)!]).match === 'exact')
    : [];
}

async function repairOffers(
  snapshot: Snapshot,
  links: LinkReport[],
  repairs: Repairs,
  { choose }: FixOptions,
): Promise<Offer<Edit>[]> {
  const hazardsOf = hazardsIn(snapshot.tests);
  const linesOf = new Map(
    snapshot.tests.flatMap(({ file, text }) => (text ? [[file, text.split('\n')] as const] : [])),
  );
  const offers: Offer<Edit>[] = [];
  for (const [index, report] of links.entries()) {
    const { link } = snapshot.verdicts[index];
    const { suggestions, explanation: note = '' } = report;
    if (!suggestions || repairs.byLink.get(link)!.withheldSince) continue;
    const faultIn = (text: string): string | undefined =>
      syntaxOf(text) === syntaxOf(link.text)
        ? faultInLink(text, snapshot.matcher, hazardsOf(link))
        : 'That is written in another syntax than the link.';
    const code = linesOf.get(link.file)!.slice(spansOf(link).at(-1)!.line, link.snippetEnd);
    const chosen = suggestions.length === 0 || suggestions[0].safe ? suggestions.at(0) : await choose?.(report);
    const question = { file: link.file, line: link.line, text: link.text, note, suggestions, code, faultIn };
    offers.push({ link: chosen?.link, question, make: (replacement) => ({ link, replacement }) });
  }
  return offers;
}

async function insertionOffers(
  snapshot: Snapshot,
  options: FixOptions,
  texts: Map<string, string>,
  problems: Problem[],
): Promise<Offer<Insertion>[]> {
  const offers: Offer<Insertion>[] = [];
  for (const [file, drafts] of groupBy(await proposeLinks(snapshot, options), (draft) => draft.file)) {
    const text = texts.get(file) ?? (await snapshot.workspace.read(file)).text;
    texts.set(file, text);
    const isCounting = countsItsLines(file, text);
    const faultIn = (link: string): string | undefined =>
      faultInLink(link, snapshot.matcher, hazardsOfComment(languageOf(file, text)));
    const lines = text.split('\n');
    for (const draft of drafts) {
      const { line, end, suggestions, obstacle } = draft;
      const link = suggestions[0].safe ? suggestions[0].link : undefined;
      const question = {
        file,
        line,
        note: `Lines ${line} to ${end} have no link.`,
        suggestions,
        code: lines.slice(line - 1, end),
        faultIn,
      };
      const cause = isCounting ? 'the file may depend on its own line numbers' : obstacle;
      if (!cause) offers.push({ link, question, make: (chosen) => ({ draft, link: chosen }) });
      else if (link) problems.push(warning('left-alone', `${link} is not inserted, since ${cause}`, file, line));
    }
  }
  return offers;
}

/** `fix`, for a caller that asks a person about all the unsure links together. @internal */
export async function fixProject(project: Project, options: FixOptions, ask?: Asker): Promise<FixReport> {
  const snapshot = await project.snapshot('all');
  const { tests, verdicts } = snapshot;
  const repairs = await findRepairs(snapshot, options);
  const { links, problems } = await reportOn(snapshot, options, snapshot.otherProblems, repairs);
  for (const [{ file, line }, { withheldSince }] of repairs.byLink)
    if (withheldSince)
      problems.push(warning('not-repaired', `the link is not repaired, since ${withheldSince}`, file, line));

  const mayChange = isComplete(snapshot);
  if (!mayChange) problems.push(warning('not-repaired', 'no test is changed while a document cannot be read'));
  const texts = new Map(tests.flatMap(({ file, text }) => (text === undefined ? [] : [[file, text] as const])));
  const mends = mayChange ? await repairOffers(snapshot, links, repairs, options) : [];
  const inserts = mayChange && options.propose ? await insertionOffers(snapshot, options, texts, problems) : [];
  const unsure = [...mends, ...inserts].filter(({ link, question }) => link === undefined || question.faultIn(link));
  const answers = await ask?.(unsure.map(({ question }) => question));
  unsure.forEach((offer, index) => (offer.link = answers?.[index]));

  const byFile = <Made>(offers: Offer<Made>[]): Map<string, Made[]> => {
    const made = new Map<string, Made[]>();
    for (const { link, question, make } of offers) if (link !== undefined) addTo(made, question.file, make(link));
    return made;
  };
  const [editsIn, insertionsIn] = [byFile(mends), byFile(inserts)];
  const editor = new TestEditor(tests, options);
  const done: Edit[] = [];
  const added: FixReport['added'] = [];
  for (const { file } of tests.filter((test) => editsIn.has(test.file) || insertionsIn.has(test.file))) {
    const [text, insertions] = [texts.get(file)!, insertionsIn.get(file) ?? []];
    let edits = editsIn.get(file) ?? [];
    const change = (before: Buffer): Buffer =>
      applyChanges(before, [
        ...changesFor((edits = soundEdits(file, before, edits, snapshot))),
        ...changesToInsert(insertions, file, text),
      ]);
    if (!(await editor.edit(file, text, change))) continue;
    done.push(...edits);
    added.push(...insertions.map(({ draft: { line }, link }) => ({ file, line, link })));
  }
  const mendedLinks = new Set(done.map(({ link }) => link));
  return {
    mended: done.map(({ link: { file, line, text }, replacement }) => ({ file, line, from: text, to: replacement })),
    added,
    remaining: links.filter(({ message }, index) => message !== undefined && !mendedLinks.has(verdicts[index].link)),
    patch: editor.patch(),
    problems: [...problems, ...editor.problems],
  };
}

/** Replaces each failing link that has a safe suggestion. */
export async function fix(options: FixOptions = {}): Promise<FixReport> {
  return fixProject(openProject(options), options);
}
