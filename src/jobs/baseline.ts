import { dirname, relative } from 'node:path';
import { kindOfProblem } from '../problems/ids.ts';
import { spoilsRun } from '../problems/levels.ts';
import { causeOf, InputError, type Problem } from '../problems/problem.ts';
import type { CheckOptions } from '../project/options.ts';
import { baselineText, parseBaseline } from '../report/baseline-file.ts';
import { findRenames, holdAgainstBaseline, type Baseline, type Entry } from '../report/baseline.ts';
import { fails } from '../report/findings.ts';
import type { Report } from '../report/report.ts';
import { tidyPath } from '../text/paths.ts';
import { normalized } from '../text/strings.ts';
import { parseJson } from '../workspace/json.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { saveFile } from '../workspace/write.ts';

/** A problem of this run, as the baseline would hold it, with the part of the report that says whether it is known. */
interface Found extends Entry {
  reported: { known?: true };
}

const EMPTY: Baseline = { broken: [], warnings: [], gaps: [] };
const CONFLICT_MARK = /^<{7} /m;

async function readBaseline(
  file: string,
  workspace: Workspace,
  mayBeNew: boolean,
): Promise<{ baseline: Baseline; text: string }> {
  if (!workspace.kindOf(file)) {
    if (mayBeNew) return { baseline: EMPTY, text: '' };
    throw new InputError(`the baseline ${file} does not exist; make it with --update-baseline`);
  }
  const { text } = await workspace.read(file).catch((error: unknown) => {
    throw new InputError(`${file}: cannot be read: ${causeOf(error)}`);
  });
  if (text === '' && mayBeNew) return { baseline: EMPTY, text };
  if (CONFLICT_MARK.test(text))
    throw new InputError(`${file} has the marks of a merge conflict; keep either side, then give --update-baseline`);
  let data: unknown;
  try {
    data = parseJson(text);
  } catch (error) {
    const line = error instanceof InputError && error.line ? `line ${error.line}: ` : '';
    throw new InputError(`${file}: ${line}${causeOf(error)}`);
  }
  return { baseline: parseBaseline(file, data), text };
}

/** Paths are relative to the baseline, so that it means the same from any working folder. */
function problemsIn(
  { links, problems, requirements = [] }: Report,
  nameOf: (file: string) => string,
): Record<keyof Baseline, Found[]> {
  const linkAt = new Map(links.map((link) => [`${link.file}:${link.line}`, link.text]));
  const subjectOf = ({ file, line, message }: Problem): string =>
    linkAt.get(`${file}:${line}`) ?? message.replace(/\bline \d+/g, 'line N');
  return {
    // Only `accept` lets a changed rule pass.
    broken: links
      .filter(({ message, changed }) => message !== undefined && !changed)
      .map((link) => ({ owner: nameOf(link.file), text: link.text, reported: link })),
    warnings: problems.flatMap((problem) => {
      if (problem.file === undefined || kindOfProblem(problem.rule).spoilsRun) return [];
      return { owner: nameOf(problem.file), text: `${problem.rule}: ${subjectOf(problem)}`, reported: problem };
    }),
    gaps: requirements
      .filter(({ gap }) => gap)
      // A failure is news, even where the lack of a test was known.
      .map((gap) => ({
        owner: gap.document,
        text: gap.state === 'failing' ? `failing: ${gap.text}` : gap.text,
        reported: gap,
      })),
  };
}

function filesReadFor({ files, links, problems }: Report): string[] {
  const documents = links.flatMap(({ target }) => target?.file ?? []);
  const withProblems = problems.flatMap(({ file }) => file ?? []);
  return [...new Set([...files.map(({ file }) => file), ...documents, ...withProblems])];
}

/** Marks the report's known problems, and lists the entries that are mended. With `updateBaseline`, all become known. */
export async function applyBaseline(
  report: Report,
  file: string,
  { updateBaseline = false, require }: CheckOptions,
  workspace: Workspace,
): Promise<void> {
  const { baseline, text } = await readBaseline(file, workspace, updateBaseline);
  const folder = dirname(workspace.absolute(file));
  const nameOf = (path: string): string => tidyPath(relative(folder, workspace.absolute(path)));
  const found = problemsIn(report, nameOf);

  const read = new Set(filesReadFor(report).map((path) => normalized(nameOf(path))));
  const wasRead = (name: string): boolean => read.has(normalized(name));
  const exists = (name: string): boolean =>
    [name, name.normalize('NFC'), name.normalize('NFD')].some((form) => workspace.kindOf(`${folder}/${form}`));
  // A run on some of the tests says nothing about the others.
  const isElsewhere = ({ owner }: Entry): boolean => !wasRead(owner) && exists(owner);

  if (updateBaseline) {
    if (report.problems.some(spoilsRun)) return;
    const updated: Baseline = {
      broken: [...baseline.broken.filter(isElsewhere), ...found.broken],
      warnings: [...baseline.warnings.filter(isElsewhere), ...found.warnings],
      gaps: require ? found.gaps : baseline.gaps,
    };
    await saveFile(workspace.absolute(file), baselineText(updated, text));
    return record(report, [...found.broken, ...found.warnings, ...found.gaps], [], []);
  }

  const isGone = (name: string): boolean => !wasRead(name) && !exists(name);
  const renames = findRenames([...found.broken, ...found.warnings], [...baseline.broken, ...baseline.warnings], isGone);
  const current = (entries: Entry[]): Entry[] =>
    entries
      .filter((entry) => !isElsewhere(entry))
      .map(({ owner, text: own }) => ({ owner: renames.get(owner) ?? owner, text: own }));
  const broken = holdAgainstBaseline(found.broken, current(baseline.broken));
  const warnings = holdAgainstBaseline(found.warnings, current(baseline.warnings));
  const gaps = holdAgainstBaseline(found.gaps, baseline.gaps);
  record(report, [...broken.known, ...warnings.known, ...gaps.known], broken.mended, warnings.mended);
  if (renames.size > 0) report.renamed = [...renames].map(([from, to]) => ({ from, to }));
}

function record(report: Report, known: Found[], mendedLinks: Entry[], mendedWarnings: Entry[]): void {
  for (const { reported } of known) reported.known = true;
  report.summary.known = report.links.filter((link) => link.known).length;
  report.summary.failures = report.links.filter(fails).length;
  report.mended = mendedLinks.map(({ owner, text }) => ({ file: owner, link: text }));
  report.mendedWarnings = mendedWarnings.map(({ owner, text }) => ({ file: owner, warning: text }));
}
