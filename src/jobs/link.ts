import { WHILE_UNREADABLE } from '../edit/planner.ts';
import type { Insertion, Outcome } from '../edit/wanted.ts';
import { hazardsOfNewComment, languageOf } from '../language/languages.ts';
import { targetOf, type Target } from '../match/verdict.ts';
import { InputError, isError, warning, type Problem } from '../problems/problem.ts';
import { findFiles } from '../project/find-files.ts';
import { lockFileOf, type EditOptions } from '../project/options.ts';
import { isComplete, Project, type Snapshot } from '../project/project.ts';
import { tidyPath } from '../text/paths.ts';
import { disk } from '../workspace/disk.ts';
import { excluder } from '../workspace/globs.ts';
import { mayExist } from '../workspace/workspace.ts';
import { chooseLink, type Choice } from './link-choice.ts';
import { testsOf } from './open.ts';
import { TestEditor } from './test-editor.ts';

export interface LinkOptions extends EditOptions {
  /** Refuse a file that a check does not read, and leave the lock to a person. */
  testsOnly?: boolean;
}

export interface LinkRequest {
  file: string;
  /** Any line of the test, counted before any edit. */
  line: number;
  /** A smartlink, or a spec's `FILE:LINE`. */
  link: string;
}

interface Linked {
  /** A link that is `present` stood there already. */
  status: 'added' | 'present';
  /** The link as it stands in the edited file, with its line there and the last line of its snippet. */
  written: { link: string; line: number; snippetEnd: number };
  target?: Target;
}

interface NotLinked {
  status: 'refused';
  /** A clause that can follow "since". */
  reason: string;
  /** For a link that does not resolve: the nearest that do. */
  nearest?: string[];
}

/** A request with what came of it. Only one that was refused for its form lacks the request's fields. */
export type LinkAnswer = Partial<LinkRequest> & (Linked | NotLinked);

export interface LinkResult {
  /** One for each request, in their order. */
  answers: LinkAnswer[];
  /** The changes as a unified diff, in the files' own encodings. */
  patch: Uint8Array;
  problems: Problem[];
}

const WRONG_FORM = 'a request must be a JSON object with a "file", a "line" from 1 on, and a "link"';

function isRequest(value: unknown): value is LinkRequest {
  const { file, line, link } = Object(value) as Record<string, unknown>;
  const isLine = typeof line === 'number' && Number.isInteger(line) && line >= 1;
  return typeof file === 'string' && isLine && typeof link === 'string';
}

function faultInFile(file: string, { exclude = [], excludeFrom }: LinkOptions): string | undefined {
  const kind = disk.kindOf(file);
  if (kind === undefined) return disk.faultOf(file) ?? 'there is no such file';
  if (kind !== 'file') return 'that is not a regular file';
  return excluder(disk, exclude, excludeFrom)(file, file) ? 'the file is left out by --exclude' : undefined;
}

/** A file's one spelling, or why it cannot be edited. */
type Named = { file: string } | { reason: string };

async function filesNamed(requests: LinkRequest[], options: LinkOptions): Promise<Map<string, Named>> {
  const allowed = options.testsOnly ? await checkedFiles(options) : undefined;
  const spellings = new Map<string, string>();
  const find = (name: string): Named => {
    const tidied = tidyPath(name);
    const reason = faultInFile(tidied, options);
    if (reason) return { reason };
    if (allowed && !allowed.has(disk.real(tidied))) return { reason: "the file is not among the project's tests" };
    const file = spellings.get(disk.real(tidied)) ?? tidied;
    spellings.set(disk.real(file), file);
    return { file };
  };
  const names = new Set(requests.map(({ file }) => file));
  return new Map([...names].map((name) => [name, find(name)]));
}

/** The real paths of the tests that a check with the same options reads. */
async function checkedFiles(options: LinkOptions): Promise<Set<string>> {
  try {
    const { tests } = await findFiles(disk, { ...options, tests: testsOf(options) });
    return new Set(tests.map((file) => disk.real(file)));
  } catch (error) {
    if (error instanceof InputError) return new Set();
    throw error;
  }
}

/** The tests that share a lock with some. Only their links tell which of its entries no test uses any more. */
async function othersInLock(files: string[], options: LinkOptions): Promise<string[]> {
  if (options.lock === false || !mayExist(disk, lockFileOf(options))) return [];
  const checked = await checkedFiles(options);
  for (const file of files) checked.delete(disk.real(file));
  return [...checked];
}

/** A link in a file that no check reads would break unseen. */
async function uncheckedAmong(files: string[], options: LinkOptions): Promise<Problem[]> {
  const checked = await checkedFiles(options);
  const [first, ...others] = files.filter((file) => !checked.has(disk.real(file)));
  if (first === undefined) return [];
  const which = others.length > 0 ? `this file or ${others.length} more of those linked` : 'this file';
  return [warning('unchecked-file', `a check does not read ${which}, unless it is named`, first)];
}

/** Many requests ask for one link, and finding the nearest to a broken one is slow. */
function linkChooser(snapshot: Snapshot, options: LinkOptions): (asked: string, file: string) => Promise<Choice> {
  const known = new Map<string, Choice>();
  return async (asked, file) => {
    if (!isComplete(snapshot)) return { reason: WHILE_UNREADABLE };
    const hazards = hazardsOfNewComment(languageOf(file, ''));
    const key = [asked, ...hazards].join('\n');
    const choice = known.get(key) ?? (await chooseLink(asked.trim(), hazards, snapshot, options));
    known.set(key, choice);
    return choice;
  };
}

function answerFrom(outcome: Outcome, { matcher }: Snapshot): Linked | NotLinked {
  if (outcome.status === 'refused') return outcome;
  const { text, line, snippetEnd } = outcome.link;
  const { place } = matcher.resolve(outcome.link);
  return {
    status: outcome.status === 'planned' ? 'added' : 'present',
    written: { link: text, line, snippetEnd },
    target: place && targetOf(place),
  };
}

/** Puts each link above the test at its line. A request that is refused stops no other. */
export async function link(requests: LinkRequest[], options: LinkOptions = {}): Promise<LinkResult> {
  const named = await filesNamed(requests.filter(isRequest), options);
  const edited = [...new Set([...named.values()].flatMap((found) => ('file' in found ? found.file : [])))];
  const tests = [...edited, ...(await othersInLock(edited, options))];
  const snapshot = await new Project(disk, { ...options, tests }).snapshot('all');
  const editor = new TestEditor(snapshot, options);
  const choose = linkChooser(snapshot, options);

  const answers = requests.map((): LinkAnswer => ({ status: 'refused', reason: WRONG_FORM }));
  const wanted: (Insertion & { index: number; request: LinkRequest })[] = [];
  for (const [index, given] of requests.entries()) {
    if (!isRequest(given)) continue;
    const request = { file: given.file, line: given.line, link: given.link };
    const found = named.get(request.file)!;
    const choice = 'file' in found ? { ...found, ...(await choose(request.link, found.file)) } : found;
    if ('reason' in choice) answers[index] = { ...choice, ...request, status: 'refused' };
    else wanted.push({ ...choice, line: request.line, index, request });
  }

  const { outcomes, patch, problems } = await editor.edit(wanted, { vouches: !options.testsOnly });
  for (const [position, { index, request }] of wanted.entries())
    answers[index] = { ...request, ...answerFrom(outcomes[position], snapshot) };
  const linked = wanted.filter((_, position) => outcomes[position].status === 'planned').map(({ file }) => file);
  // A test that cannot be read has its answer.
  const inSpecs = [...snapshot.problems, ...snapshot.otherProblems].filter(({ file }) => !tests.includes(file ?? ''));
  const unchecked = await uncheckedAmong([...new Set(linked)], options);
  return { answers, patch, problems: [...inSpecs.filter(isError), ...problems, ...unchecked] };
}
