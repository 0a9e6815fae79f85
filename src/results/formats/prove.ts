import { groupBy } from '../../collections.ts';
import { plural } from '../../text/strings.ts';
import { LINES } from '../budget.ts';
import { isFailed, type Trouble } from '../outcome.ts';
import { exitTrouble, type ResultFormat, type Run } from '../run.ts';
import { placesIn } from './failure.ts';
import { parseTap } from './tap.ts';

const CLOCK = String.raw`(?:\[[\d:]+\] )?`;
/** `t/a.t .. `, with the verdict after it unless prove was verbose. */
const HEADER = new RegExp(String.raw`^${CLOCK}(?!(?:not )?ok\b|#)(\S.{0,500}?\.\w+) \.{2,}(?: (.*))?$`, 'gm');
const GOOD_VERDICT = /^ok(?: +\d+(?:\.\d+)? ?m?s\b.*)?$/;
const BAD_VERDICT = /^(?:Dubious, test returned|Failed \d+\/\d+ subtests|All \d+ subtests passed|No subtests run)/m;
const TAP_LINE = /^(?:(?:not )?ok\b|1\.\.\d).*/gm;
const END_OF_FILES = /^(?:Test Summary Report|All tests successful|Files=\d+)/m;
const SUMMARY = /^(\S.{0,500}?) +\(Wstat: (\d+).*Failed: (\d+)\)((?:\n {2}.*)*)/gm;
const DEATH = /^([^#\n].*)\n(?:# Tests were run but.*\n)?# Looks like your test exited/gm;

/** A file's TAP, without prove's verdict on it. A good one looks like one more test. */
function splitVerdict(output: string): { tap: string; hasVerdict: boolean } {
  const bad = output.search(BAD_VERDICT);
  if (bad >= 0) return { tap: output.slice(0, bad), hasVerdict: true };
  const last = [...output.matchAll(TAP_LINE)].at(-1);
  if (last && GOOD_VERDICT.test(last[0])) return { tap: output.slice(0, last.index), hasVerdict: true };
  return { tap: output, hasVerdict: false };
}

function readFile(path: string, short: string, output: string, isLastOutput: boolean): Run {
  const untold: Run = { origin: { kind: 'file', path }, points: [], flaw: null };
  const skipped = /^skipped: (.*)/.exec(short);
  if (skipped) return { ...untold, trouble: { kind: 'skipped', message: `skipped as a whole: ${skipped[1]}` } };
  if (GOOD_VERDICT.test(short)) return { ...untold, isTerse: true };
  const own = `${short}${output}`
    // Without --merge, the exit may be that of the next file.
    .replace(/^# Looks like your test exited.*/gm, '')
    .replace(/^Bailout called\. +Further testing stopped:/m, 'Bail out!');
  const { tap, hasVerdict } = splitVerdict(own);
  const run = parseTap(tap);
  const status = Number(/^Dubious, test returned (\d+)/m.exec(own)?.[1] ?? 0);
  const trouble = run.trouble ?? exitTrouble(status, run.points);
  // The plan shows whether tests are missing, but not whether the last line has lost its directive.
  const isCutOff = isLastOutput && !hasVerdict && !trouble && !own.endsWith('\n');
  return { ...untold, ...run, trouble, flaw: isCutOff ? `is cut off before its verdict on ${path}` : run.flaw };
}

/** What the summary holds against a file that shows no failure of its own, as after a signal. */
function summaryTrouble(run: Run, summary: RegExpExecArray | undefined): Trouble | undefined {
  const hasOwnTrouble = run.trouble !== undefined && run.trouble.kind !== 'skipped';
  if (!summary || hasOwnTrouble || run.points.some(isFailed)) return undefined;
  const [, , status, failures, details] = summary;
  const parseError = /Parse errors: (.*)/.exec(details)?.[1];
  if (parseError === undefined && Number(status) + Number(failures) === 0) return undefined;
  const cause = parseError ?? `wait status ${status}, ${plural(Number(failures), 'failure')}`;
  return { kind: 'late', message: `failed (${cause})` };
}

function parse(text: string): Run[] {
  const [output] = text.split(END_OF_FILES, 1);
  const headers = [...output.matchAll(HEADER)];
  const summaries = new Map([...text.matchAll(SUMMARY)].map((match) => [match[1], match]));
  const deathPlaces = [...output.matchAll(DEATH)].flatMap((match) => placesIn(match[1]));
  const deaths = groupBy(deathPlaces, ({ file }) => file);
  return headers.map(({ 0: header, 1: path, 2: short = '', index }, at) => {
    const end = headers.at(at + 1)?.index ?? output.length;
    const run = readFile(path, short, output.slice(index + header.length, end), end === text.length);
    const trouble = summaryTrouble(run, summaries.get(path)) ?? run.trouble;
    return { ...run, trouble: trouble && { ...trouble, stated: deaths.get(path) ?? trouble.stated } };
  });
}

/** Other programs print such a header too, as in `Loading a.js ...`. */
const CONFIRMATION = /^(?:Files=\d+, Tests=|(?:not )?ok\b|1\.\.\d|Bailout called)|\.\w+ \.{2,} ok$/m;

export const prove: ResultFormat = {
  name: 'the output of prove -v',
  unit: LINES,
  signAt: (text) => (CONFIRMATION.test(text) && !text.startsWith('TAP version') ? text.search(HEADER) : -1),
  parse,
};
