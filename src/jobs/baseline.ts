import { existsSync, mkdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { readJson } from '../input/json.ts';
import { causeOf, InputError, isError } from '../input/problem.ts';
import { tidyPath } from '../input/walk.ts';
import { writeAtomically } from '../input/write.ts';
import { baselineText, holdAgainstBaseline, parseBaseline } from '../report/baseline.ts';
import type { Report } from '../report/report.ts';

function save(file: string, text: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    const old = statSync(file, { throwIfNoEntry: false });
    writeAtomically(old ? realpathSync(file) : file, text, old);
  } catch (error) {
    throw new InputError(`${file}: cannot be written: ${causeOf(error)}`);
  }
}

/** Marks the report's known failures, and lists the entries that are mended. With `update`, all failures become known. */
export function applyBaseline(report: Report, file: string, update: boolean): void {
  const size = statSync(file, { throwIfNoEntry: false })?.size;
  if (size === undefined && !update)
    throw new InputError(`the baseline ${file} does not exist; make it with --update-baseline`);
  const entries = size || !update ? parseBaseline(file, readJson(file)) : [];

  // Paths are relative to the baseline, so that it means the same from any working folder.
  const folder = dirname(resolve(file));
  const nameOf = (path: string): string => tidyPath(relative(folder, path));
  const read = new Set(report.files.map((test) => nameOf(test.file)));
  // A run on some of the tests says nothing about the others.
  const elsewhere = new Set(
    entries.filter((entry) => !read.has(entry.file) && existsSync(resolve(folder, entry.file))),
  );
  const failures = report.links
    .filter(({ message }) => message !== undefined)
    .map((link) => ({ file: nameOf(link.file), link: link.text, report: link }));
  const { known, mended } = holdAgainstBaseline(
    failures,
    entries.filter((entry) => !elsewhere.has(entry)),
  );

  if (update) {
    if (report.problems.some(isError)) return;
    save(file, baselineText([...elsewhere, ...failures]));
  }
  for (const failure of update ? failures : known) failure.report.known = true;
  report.summary.known = (update ? failures : known).length;
  report.summary.failures = failures.length - report.summary.known;
  report.mended = update ? [] : mended;
}
