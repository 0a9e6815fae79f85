import { LINES } from '../budget.ts';
import { splitLines } from '../../text/strings.ts';
import { isFailed, type Origin, type ResultFormat, type Run, type TestPoint, type Trouble } from '../outcome.ts';
import { placesIn } from './stated.ts';

const TARGET = /^ +(?:Running (?:unittests )?(\S+)(?: \(.*[\\/](\w+)-\w+(?:\.exe)?\))?|Doc-tests (\S+))$/gm;
const TEST = /^test (.+?)(?: - (?:should panic|compile(?: fail)?))? \.\.\. ?(.*)$/gm;
const DOC_TEST = /^(.+?) - .*\(line (\d+)\)$/;

function readBinary(output: string, origin: Origin): Run {
  const traces = new Map(
    output
      .split(/^---- /m)
      .slice(1)
      .map((part) => [part.slice(0, part.indexOf(' stdout ----')), part]),
  );
  const listed = [...output.matchAll(/^failures:\n((?: {4}.+\n)+)/gm)].flatMap((match) => splitLines(match[1]));
  const failed = new Set(listed.map((name) => name.trim().replace(/ - compile(?: fail)?$/, '')));
  const hasEnded = /^test result: /m.test(output);
  const verdicts = new Map([...output.matchAll(TEST)].map(([, name, verdict]) => [name, verdict]));
  const points = [...new Set([...verdicts.keys(), ...failed])].map((name): TestPoint => {
    const verdict = verdicts.get(name) ?? '';
    // With --nocapture a test's output hides its verdict, so there the list of failures decides.
    const hasFailed =
      failed.has(name) || verdict.startsWith('FAILED') || (!hasEnded && !/^(?:ok$|ignored)/.test(verdict));
    const outcome = hasFailed ? 'failed' : verdict.startsWith('ignored') ? 'skipped' : 'passed';
    const doc = DOC_TEST.exec(name);
    if (doc)
      return { outcome, description: name, origin: { kind: 'file', path: doc[1] }, stated: [{ line: Number(doc[2]) }] };
    return { outcome, description: name.replaceAll('::', ' '), stated: placesIn(traces.get(name) ?? '') };
  });
  const isExplained = points.some(isFailed);
  const trouble: Trouble | undefined =
    hasEnded && (isExplained || !/^test result: FAILED/m.test(output))
      ? undefined
      : { kind: isExplained ? 'explained' : 'early', message: 'is in a test program that crashed' };
  return { origin, points, trouble };
}

function parse(text: string): Run[] {
  const targets = [...text.matchAll(TARGET)];
  const starts = [...text.matchAll(/^running \d+ tests?$/gm)].map(({ index }) => index);
  const runs = starts.map((start, at) => {
    const target = targets.findLast(({ index }) => index < start && index > (starts[at - 1] ?? -1));
    return readBinary(text.slice(start, starts[at + 1]), {
      kind: 'crate',
      target: target?.[1],
      name: target?.[2] ?? target?.[3],
    });
  });
  if (targets.length > 0) return runs;
  // The names of targets go to standard error. Without them, only all results together can tell namesakes apart.
  return [
    { ...runs[0], points: runs.flatMap(({ points }) => points), trouble: runs.find(({ trouble }) => trouble)?.trouble },
  ];
}

export const cargo: ResultFormat = {
  name: 'the output of cargo test',
  unit: LINES,
  claims: (text) => /^running \d+ tests?\n(?:test |\n|[.Fi]|$)/m.test(text),
  parse,
};
