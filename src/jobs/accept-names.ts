import { isAcceptedWith } from '../lock/choose.ts';
import type { Verdict } from '../match/verdict.ts';
import { InputError } from '../problems/problem.ts';
import { findFiles } from '../project/find-files.ts';
import type { InputOptions } from '../project/options.ts';
import type { Snapshot } from '../project/project.ts';
import { pathBelow } from '../text/paths.ts';
import { disk } from '../workspace/disk.ts';
import { asFilePlace, linkHasLine } from './file-place.ts';
import { placeAtLine } from './locate.ts';
import { testsOf } from './open.ts';

/** What an argument of `accept` names. */
export interface Subject {
  name: string;
  /** The real paths of the tests and specs. */
  files: Set<string>;
  line?: number;
  /** What to add to the project's tests, so that these are read. */
  moreTests: string[];
}

export async function subjectsNamed(names: string[], options: InputOptions): Promise<Subject[]> {
  if (names.length === 0) return [];
  const project = await findFiles(disk, { ...options, tests: testsOf(options) });
  const known = [...project.library.entries.map(({ file }) => file), ...project.tests].map((file) => disk.real(file));
  const subjects: Subject[] = [];
  for (const name of names) {
    const { file: path, line } = asFilePlace(name) ?? { file: name };
    const real = disk.real(path);
    const below = known.filter((file) => file.startsWith(real) && pathBelow(real, file) !== undefined);
    if (below.length > 0) {
      subjects.push({ name, line, files: new Set(below), moreTests: [] });
    } else {
      const { tests } = await findFiles(disk, { ...options, tests: [path] });
      subjects.push({ name, line, files: new Set(tests.map((file) => disk.real(file))), moreTests: [path] });
    }
  }
  return subjects;
}

function verdictsOf({ name, files, line }: Subject, snapshot: Snapshot, realPaths: Map<string, string>): Verdict[] {
  const { verdicts, matcher, unaccepted } = snapshot;
  const isNamed = ({ file }: { file: string }): boolean => files.has(realPaths.get(file) ?? file);
  if (line === undefined)
    return verdicts.filter(({ link, place }) => isNamed(link) || (place && isNamed(place.document)));

  const inTest = verdicts.filter(({ link }) => isNamed(link) && linkHasLine(link, line));
  const document = matcher.documents.find(isNamed);
  if (inTest.length > 0 || !document) return inTest;
  const read = placeAtLine(document, line);
  if (!read.paragraph && read.section?.from !== line)
    throw new InputError(`${name}: that line is no paragraph or heading`);
  return verdicts.filter(({ link, place }) => place && isAcceptedWith(read, place, unaccepted.get(link)?.before));
}

/** The links that stand in what is named, or lead there. With nothing named, all. */
export function verdictsNamed(subjects: Subject[], snapshot: Snapshot): Verdict[] {
  if (subjects.length === 0) return snapshot.verdicts;
  const files = [...snapshot.tests, ...snapshot.matcher.documents].map(({ file }) => file);
  const realPaths = new Map(files.map((file) => [file, disk.real(file)]));
  const named = new Set<Verdict>();
  for (const subject of subjects) {
    const own = verdictsOf(subject, snapshot, realPaths);
    // A shell's glob gives files with no link too.
    const mayHaveNone = subject.line === undefined && subjects.length > 1;
    if (own.length === 0 && !mayHaveNone) throw new InputError(`${subject.name}: no link stands there, or leads there`);
    for (const verdict of own) named.add(verdict);
  }
  return snapshot.verdicts.filter((verdict) => named.has(verdict));
}
