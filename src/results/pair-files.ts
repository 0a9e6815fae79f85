import { groupBy } from '../collections.ts';

/** A path's names from the last to the first. A fudged copy or a TAP file has its test's name, less extensions. */
export function namesFromEnd(path: string): string[] {
  const names = path
    .normalize()
    .split(/[\\/]/)
    .filter((name) => name !== '' && name !== '.')
    .reverse();
  return [(names[0] ?? '').replace(/(\.tap)?$/, '').replace(/\.(rakudo(\.\w+)*|\w+)$/, ''), ...names.slice(1)];
}

function sharedEnding(a: string[], b: string[]): number {
  const shared = a.findIndex((name, index) => name !== b[index]);
  // The same file name in another folder is another file.
  return shared < 0 ? a.length : shared > 1 || shared === b.length ? shared : 0;
}

function onlyBest<Value>(values: Value[], scoreOf: (value: Value) => number): Value | undefined {
  const [best, second] = values.toSorted((a, b) => scoreOf(b) - scoreOf(a));
  return best !== undefined && scoreOf(best) > (second === undefined ? 0 : scoreOf(second)) ? best : undefined;
}

/** Pairs runs with test files by the longest common end of their paths, as runs may come from another checkout. */
export function pairFiles<Run extends { name: string }>(runs: Run[], files: string[]): Map<string, Run> {
  const byName = groupBy(files, (file) => namesFromEnd(file)[0]);
  const score = (run: Run, file: string): number => {
    const shared = sharedEnding(namesFromEnd(run.name), namesFromEnd(file));
    const sameExtension = run.name.split('.').at(-1) === file.split('.').at(-1);
    // Of two paths that end alike, the shorter is not the copy in a subfolder.
    return (
      shared && shared + (sameExtension ? 0.5 : 0) - (namesFromEnd(file).length + namesFromEnd(run.name).length) / 1000
    );
  };
  const claims = groupBy(runs, (run) =>
    onlyBest(byName.get(namesFromEnd(run.name)[0]) ?? [], (file) => score(run, file)),
  );
  const pairs = new Map<string, Run>();
  for (const [file, claimants] of claims) {
    const run = file === undefined ? undefined : onlyBest(claimants, (claimant) => score(claimant, file));
    if (run) pairs.set(file!, run);
  }
  return pairs;
}
