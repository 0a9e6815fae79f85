import { dirname, relative, resolve } from 'node:path';
import { InputError, isError } from '../problems/problem.ts';
import type { CheckOptions } from '../project/options.ts';
import { asEntry, baselineText, findRenames, holdAgainstBaseline, parseBaseline } from '../report/baseline.ts';
import type { Report } from '../report/report.ts';
import { tidyPath } from '../text/paths.ts';
import { normalized } from '../text/strings.ts';
import { disk, statOf } from '../workspace/disk.ts';
import { readJson } from '../workspace/json.ts';
import { saveFile } from '../workspace/write.ts';
import type { Workspace } from '../workspace/workspace.ts';

/** Marks the report's known failures, and lists the entries that are mended. With `update`, all failures become known. */
export async function applyBaseline(
  report: Report,
  file: string,
  { updateBaseline: update = false, require }: CheckOptions,
  workspace: Workspace = disk,
): Promise<void> {
  const size = statOf(workspace.absolute(file))?.size;
  if (size === undefined && !update)
    throw new InputError(`the baseline ${file} does not exist; make it with --update-baseline`);
  const { broken: entries, gaps: knownGaps } =
    size || !update ? parseBaseline(file, readJson(file, workspace.absolute(file))) : { broken: [], gaps: [] };
  const gaps = (report.requirements ?? []).filter(({ gap }) => gap).map((gap) => ({ ...asEntry(gap), gap }));

  // Paths are relative to the baseline, so that it means the same from any working folder.
  const folder = dirname(workspace.absolute(file));
  const nameOf = (path: string): string => tidyPath(relative(folder, workspace.absolute(path)));
  const read = new Set(report.files.map((test) => normalized(nameOf(test.file))));
  const wasRead = (name: string): boolean => read.has(normalized(name));
  const exists = (name: string): boolean =>
    [name, name.normalize('NFC'), name.normalize('NFD')].some((form) => statOf(resolve(folder, form)));
  // A run on some of the tests says nothing about the others.
  const elsewhere = new Set(entries.filter((entry) => !wasRead(entry.file) && exists(entry.file)));
  const failures = report.links
    .filter(({ message }) => message !== undefined)
    .map((link) => ({ file: nameOf(link.file), link: link.text, report: link }));
  const renames = findRenames(failures, entries, (name) => !wasRead(name) && !exists(name));
  const { known, mended } = holdAgainstBaseline(
    failures,
    entries
      .filter((entry) => !elsewhere.has(entry))
      .map((entry) => ({ ...entry, file: renames.get(entry.file) ?? entry.file })),
  );

  if (update) {
    if (report.problems.some(isError)) return;
    await saveFile(
      file,
      baselineText({ broken: [...elsewhere, ...failures], gaps: require ? gaps.map(({ gap }) => gap) : knownGaps }),
    );
  }
  for (const { gap } of update ? gaps : holdAgainstBaseline(gaps, knownGaps.map(asEntry)).known) gap.known = true;
  for (const failure of update ? failures : known) failure.report.known = true;
  report.summary.known = (update ? failures : known).length;
  report.summary.failures = failures.length - report.summary.known;
  report.mended = update ? [] : mended;
  if (renames.size > 0 && !update) report.renamed = [...renames].map(([from, to]) => ({ from, to }));
}
