import { groupBy } from '../collections.ts';
import { warning, type Problem } from '../problems/problem.ts';
import type { CheckOptions, InputOptions } from '../project/options.ts';
import type { Project, Snapshot } from '../project/project.ts';
import { applyChanges, changesFor, type Edit } from '../repair/edit.ts';
import { hazardsIn } from '../repair/index.ts';
import type { Suggestion } from '../repair/suggest.ts';
import type { LinkReport } from '../report/report.ts';
import { spansOf, type Link } from '../syntax/link.ts';
import { scanTest } from '../syntax/scan.ts';
import { syntaxOf } from '../syntax/syntaxes.ts';
import { decode } from '../text/decode.ts';
import { comparePlaces } from '../text/strings.ts';
import { openProject } from './open.ts';
import { faultInLink, type Asker, type Question } from './questions.ts';
import { findRepairs, reportOn } from './report.ts';
import { TestEditor } from './test-editor.ts';

export interface FixOptions extends InputOptions, Pick<CheckOptions, 'strict' | 'baseline'> {
  /** Change no file, and only make the patch. */
  dryRun?: boolean;
  /** Is asked about each link that has suggestions but no safe one. */
  choose?: (link: LinkReport) => Promise<Suggestion | undefined>;
}

export interface FixReport {
  mended: { file: string; line: number; from: string; to: string }[];
  /** The links that still fail. */
  remaining: LinkReport[];
  /** The changes as a unified diff, in the files' own encodings. */
  patch: Uint8Array;
  problems: Problem[];
}

/** The edits that read back as they were meant, in their real surroundings. */
function soundEdits(file: string, bytes: Buffer, edits: Edit[], { tests, matcher, scanOptionsFor }: Snapshot): Edit[] {
  const before = new Map(tests.find((test) => test.file === file)!.links.map((link, index) => [link, index]));
  const { links } = scanTest(file, decode(applyChanges(bytes, changesFor(edits))), scanOptionsFor(file));
  return links.length === before.size
    ? edits.filter(({ link }) => matcher.verdictOn(links[before.get(link)!]).match === 'exact')
    : [];
}

/** `fix`, for a caller that asks a person about all the unsure links together. */
export async function fixProject(project: Project, options: FixOptions, ask?: Asker): Promise<FixReport> {
  const snapshot = await project.snapshot('all');
  const { tests, verdicts, matcher, unreadable, library } = snapshot;
  const repairs = await findRepairs(snapshot, options);
  const { links, problems } = await reportOn(snapshot, options, snapshot.otherProblems, repairs);
  for (const [{ file, line }, { isWithheld, explanation }] of repairs.byLink)
    if (isWithheld)
      problems.push(
        warning(
          'not-repaired',
          explanation.replace(/^It|\.$/g, (end) => (end === '.' ? '' : 'the link')),
          file,
          line,
        ),
      );

  const hazardsOf = hazardsIn(tests);
  const textOf = new Map(tests.map(({ file, text }) => [file, text]));
  const wanted: Edit[] = [];
  const unsure: (Question & { link: Link })[] = [];
  // Text may have moved to the document that is missing, and a twin of it would then be taken for it.
  const isComplete = unreadable.length === 0 && library.isWhole;
  for (const [index, report] of isComplete ? links.entries() : []) {
    const { link } = verdicts[index];
    if (!report.suggestions || repairs.byLink.get(link)!.isWithheld) continue;
    const [first] = report.suggestions;
    const chosen = first && (first.safe ? first : await options.choose?.(report));
    const faultIn = (text: string): string | undefined =>
      syntaxOf(text) === syntaxOf(link.text)
        ? faultInLink(text, matcher, hazardsOf(link))
        : 'That is written in another syntax than the link.';
    if (chosen && !faultIn(chosen.link)) wanted.push({ link, replacement: chosen.link });
    else if (ask) {
      const code = textOf.get(link.file)!.split('\n').slice(spansOf(link).at(-1)!.line, link.snippetEnd);
      unsure.push({
        link,
        file: link.file,
        line: link.line,
        text: link.text,
        note: report.explanation!,
        suggestions: report.suggestions,
        code,
        faultIn,
      });
    }
  }
  if (!isComplete && repairs.byLink.size > 0)
    problems.push(warning('not-repaired', 'no link is repaired while a document cannot be read'));
  for (const [index, replacement] of (await ask?.(unsure))?.entries() ?? [])
    if (replacement !== undefined) wanted.push({ link: unsure[index].link, replacement });

  const editor = new TestEditor(tests, options);
  const done: Edit[] = [];
  for (const [file, own] of groupBy(wanted, ({ link }) => link.file)) {
    let edits = own;
    const change = (before: Buffer): Buffer =>
      applyChanges(before, changesFor((edits = soundEdits(file, before, own, snapshot))));
    if (await editor.edit(file, textOf.get(file)!, change)) done.push(...edits);
  }
  const mendedLinks = new Set(done.map(({ link }) => link));
  return {
    mended: done
      .map(({ link: { file, line, text }, replacement }) => ({ file, line, from: text, to: replacement }))
      .sort(comparePlaces),
    remaining: links.filter(({ message }, index) => message !== undefined && !mendedLinks.has(verdicts[index].link)),
    patch: editor.patch(),
    problems: [...problems, ...editor.problems],
  };
}

/** Replaces each failing link that has a safe suggestion. */
export async function fix(options: FixOptions = {}): Promise<FixReport> {
  return fixProject(openProject(options), options);
}
