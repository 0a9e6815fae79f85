import { LINES } from '../budget.ts';
import { groupBy } from '../../collections.ts';
import { plural } from '../../text/strings.ts';
import { exitTrouble, isFailed, type ResultFormat, type Run, type Trouble } from '../outcome.ts';
import { placesIn } from './stated.ts';
import { parseTap } from './tap.ts';

const HEADER = /^(?:\[[\d:]+\] )?(?!(?:not )?ok\b|#)(\S.{0,500}?\.\w+) \.{2,}(?: (.*))?$/gm;
const VERDICT = /\nok(?: +\d+(?:\.\d+)? ?m?s\b.*)?(?=\n(?![^]*\n(?:ok|not ok|1\.\.|Dubious|Failed \d))|$)/;
const SUMMARY = /^(\S.{0,500}?) +\(Wstat: (\d+).*Failed: (\d+)\)((?:\n {2}.*)*)/gm;
const DEATH = /^([^#\n].*)\n(?:# Tests were run but.*\n)?# Looks like your test exited/gm;

function readFile(path: string, short: string, output: string): Run {
  const origin = { kind: 'file', path } as const;
  const skipped = /^skipped: (.*)/.exec(short)?.[1];
  if (skipped !== undefined)
    return { origin, points: [], trouble: { kind: 'skipped', message: `skipped as a whole: ${skipped}` } };
  // Without -v, prove shows only its verdict.
  if (/^ok\b/.test(short)) return { origin, points: [] };
  const own = `\n${short}${output}`
    // Without --merge, the exit may be that of the next file.
    .replace(/^# Looks like your test exited.*/gm, '')
    .replace(/^Bailout called\. +Further testing stopped:/m, 'Bail out!');
  const [tests] = own.split(
    /^(?:Dubious, test returned|Failed \d+\/\d+ subtests|All \d+ subtests passed|No subtests run)/m,
  );
  const run = parseTap(tests === own ? own.replace(VERDICT, '') : tests);
  const status = Number(/^Dubious, test returned (\d+)/m.exec(own)?.[1] ?? 0);
  return { ...run, origin, trouble: run.trouble ?? exitTrouble(status, run.points) };
}

/** What the summary holds against a file that shows no failure of its own, as after a signal. */
function summaryTrouble([, , status, failures, details]: RegExpExecArray): Trouble | undefined {
  const cause =
    /Parse errors: (.*)/.exec(details)?.[1] ?? `wait status ${status}, ${plural(Number(failures), 'failure')}`;
  return Number(status) + Number(failures) > 0 || details.includes('Parse errors')
    ? { kind: 'late', message: `failed (${cause})` }
    : undefined;
}

function parse(text: string): Run[] {
  const [output] = text.split(/^(?:Test Summary Report|All tests successful|Files=\d+)/m);
  const headers = [...output.matchAll(HEADER)];
  const summaries = new Map([...text.matchAll(SUMMARY)].map((match) => [match[1], match]));
  const deaths = groupBy(
    [...output.matchAll(DEATH)].flatMap((match) => placesIn(match[1])),
    ({ file }) => file,
  );
  return headers.map(({ 0: header, 1: path, 2: short = '', index }, at) => {
    const run = readFile(path, short, output.slice(index + header.length, headers[at + 1]?.index));
    const summary = run.points.some(isFailed) ? undefined : summaries.get(path);
    const trouble =
      (summary && run.trouble?.kind !== 'early' && run.trouble?.kind !== 'late' && summaryTrouble(summary)) ||
      run.trouble;
    return { ...run, trouble: trouble && { ...trouble, stated: deaths.get(path) ?? trouble.stated } };
  });
}

export const prove: ResultFormat = {
  name: 'the output of prove -v',
  unit: LINES,
  claims: (text) =>
    text.search(HEADER) >= 0 &&
    /^Files=\d+, Tests=|^(?:not )?ok\b|^Bailout called/m.test(text) &&
    !/^TAP version/.test(text),
  parse,
};
