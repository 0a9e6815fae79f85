import { posix } from 'node:path';
import { groupBy } from '../collections.ts';
import { pathBelow } from '../text/paths.ts';
import { git, gitReading, LINK_MODE } from './git.ts';

export interface Commit {
  id: string;
  /** As `2024-12-31`. */
  date: string;
  subject: string;
  /** When it was committed, in seconds. */
  time: number;
  /** How many commits lie between it and `HEAD`. */
  age: number;
}

/** What a commit made of a file. */
export interface FileVersion {
  name: string;
  commit: Commit;
  /** Absent where the file went. */
  blob?: string;
}

/** A file or folder in a checkout, and what to call it. The files of a folder get their paths in it after that name. */
export interface Named {
  path: string;
  name: string;
}

interface LoggedCommit extends Commit {
  parents: string[];
  changes: { path: string; blob?: string; isNew: boolean }[];
}

/** A move of a file, between one of a commit's parents and that commit. */
interface Move {
  commit: LoggedCommit;
  parent: string;
  from: string;
  to: string;
}

const FIELD_MARK = '\x01';
const LOG_FORMAT = ['', '%H', '%P', '%as', '%ct', '%s'].join('%x01');
/** One line of commits, where a merge counts as the change that it brought. The rest undoes what a user's config may set. */
const LOG_FLAGS = [
  ...['--first-parent', '-m', '--raw', '-z', '--root', `--format=${LOG_FORMAT}`],
  ...['--no-abbrev', '--no-renames', '--no-follow', '--no-show-signature', '--no-color'],
];
const RENAME_FLAGS = ['--stdin', '--always', '-r', '-z', '-M', '--name-status', '--diff-filter=R'];

const within = (folder: string, path: string): string | undefined => pathBelow(`/${folder}`, `/${path}`);

function parseLog(printed: string, ages: Map<string, number>): LoggedCommit[] {
  const commits: LoggedCommit[] = [];
  const fields = printed.split('\0').values();
  for (const field of fields) {
    if (field.trimStart().startsWith(FIELD_MARK)) {
      const [, id, parents, date, time, subject] = field.split(FIELD_MARK);
      const age = ages.get(id) ?? Infinity;
      commits.push({ id, date, subject, time: Number(time), age, parents: parents.match(/\w+/g) ?? [], changes: [] });
    } else if (field.trimStart().startsWith(':')) {
      const [, mode, , blob, status] = field.trim().split(' ');
      const isFile = status !== 'D' && mode !== LINK_MODE;
      const path = fields.next().value ?? '';
      commits.at(-1)?.changes.push({ path, blob: isFile ? blob : undefined, isNew: status === 'A' });
    }
  }
  return commits;
}

/** Lists the versions of a checkout's files, back through each move of a file or folder and into each subtree. */
export class FileHistory {
  private readonly checkout: string;
  private readonly wants: (path: string) => boolean;
  private readonly ages = new Map<string, number>();

  constructor(checkout: string, wants: (path: string) => boolean) {
    this.checkout = checkout;
    this.wants = wants;
  }

  /** The versions of a file, or of all that were ever in a folder, in no order. */
  async versionsOf(named: Named, start = 'HEAD', startAge = 0): Promise<FileVersion[]> {
    await this.countAges(start, startAge);
    const printed = await git(this.checkout, 'log', ...LOG_FLAGS, start, '--', named.path);
    const commits = parseLog(printed ?? '', this.ages);
    const nameOf = (path: string): string => posix.join(named.name, within(named.path, path) ?? '');
    const versions: FileVersion[] = commits.flatMap((commit) =>
      commit.changes.map(({ path, blob }) => ({ name: nameOf(path), commit, blob })),
    );
    const earlier: FileVersion[][] = [];
    const moves = await this.movesInto(named.path, commits);
    for (const [parent, own] of groupBy(moves, (move) => move.parent)) {
      const [{ commit }] = own;
      for (const source of sourcesOf(named, own, commit === commits.at(-1))) {
        earlier.push(await this.versionsOf(source, parent, commit.age + 1));
      }
    }
    return [...versions.filter(({ name }) => this.wants(name)), ...earlier.flat()];
  }

  private async countAges(start: string, startAge: number): Promise<void> {
    if (this.ages.has(start) || (start === 'HEAD' && this.ages.size > 0)) return;
    const ids = (await git(this.checkout, 'rev-list', '--first-parent', start, '--'))?.match(/\w+/g) ?? [];
    for (const [index, id] of ids.entries()) if (!this.ages.has(id)) this.ages.set(id, startAge + index);
  }

  /** The files that came from outside a path. A subtree comes from the second parent of the commit that first has it. */
  private async movesInto(path: string, commits: LoggedCommit[]): Promise<Move[]> {
    const adding = commits.filter(({ changes }) => changes.some((change) => change.isNew && this.wants(change.path)));
    const steps = adding.flatMap((commit) => {
      const parents = commit === commits.at(-1) ? commit.parents : commit.parents.slice(0, 1);
      return parents.map((parent) => ({ commit, parent }));
    });
    if (steps.length === 0 || path === '.') return [];
    const input = steps.map(({ commit, parent }) => `${commit.id} ${parent}\n`).join('');
    const printed = (await gitReading(input, this.checkout, 'diff-tree', ...RENAME_FLAGS)) ?? '';

    // Git prints the commit of each step, and after it a status and two paths for each rename.
    const moves: Move[] = [];
    const fields = printed.split('\0').values();
    let step = -1;
    for (const field of fields) {
      if (!field.startsWith('R')) step++;
      else moves.push({ ...steps[step], from: fields.next().value ?? '', to: fields.next().value ?? '' });
    }
    const comesIn = ({ from, to }: Move): boolean => within(path, to) !== undefined && within(path, from) === undefined;
    return moves.filter((move) => this.wants(move.to) && comesIn(move));
  }
}

/** What to follow further back: the old folder where a whole one has moved, and else each file. */
function sourcesOf(named: Named, moves: Move[], isFirstCommit: boolean): Named[] {
  const sources = moves.map(({ from, to }): Named => {
    const below = within(named.path, to) ?? '';
    const keptItsPath = `/${from}`.endsWith(`/${below}`);
    if (isFirstCommit && keptItsPath) return { path: from.slice(0, -below.length - 1) || '.', name: named.name };
    // Links knew a file by the name that it had, unless a symbolic link gave it another.
    const name = posix.join(named.name, below);
    const isOwnName = posix.basename(name) === posix.basename(to);
    return { path: from, name: isOwnName ? posix.join(posix.dirname(name), posix.basename(from)) : name };
  });
  return [...new Map(sources.map((source) => [source.path, source])).values()];
}
