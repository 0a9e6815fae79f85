import { prefixOf } from '../text/paths.ts';
import { compareText } from '../text/strings.ts';
import { gitIgnored } from '../workspace/git.ts';
import { isGenerated, type Workspace } from '../workspace/workspace.ts';

/** Other people's code, and what a build leaves. */
const NOT_ITS_OWN =
  /(?:^|\/)(?:vendor|third[-_]?party|bower_components|dist|target|blib|_build|_site|\.next|\.yarn|\.hg|\.jj|\.svn)$|^(?:build|deps|extern|external|inc|local)$/;

/** A project's own files, and their text when it is asked for. */
export class Survey {
  readonly workspace: Workspace;
  readonly files: string[];
  /** The folders that were left out, since they are ignored, built or another project's. */
  readonly foreign: string[];

  private constructor(workspace: Workspace, files: string[], foreign: string[]) {
    this.workspace = workspace;
    this.files = files;
    this.foreign = foreign;
  }

  static async of(workspace: Workspace): Promise<Survey> {
    const entered: string[] = [];
    const foreign: string[] = [];
    const enters = (folder: string): boolean => {
      if (isGenerated(workspace, folder)) return false;
      const isOwn = !NOT_ITS_OWN.test(folder);
      (isOwn ? entered : foreign).push(folder);
      return isOwn;
    };
    const { files } = workspace.list('.', { wants: () => true, enters });
    const ignored = await gitIgnored(workspace.absolute('.'), entered);
    const outermost = ignored.filter((folder) => !ignored.some((other) => isBelow(other, folder)));
    const own = files
      .filter(({ file, fault }) => !fault && !outermost.some((folder) => isBelow(folder, file)))
      .map(({ file }) => file);
    return new Survey(workspace, own.sort(compareText), [...foreign, ...outermost]);
  }

  has(file: string): boolean {
    return this.workspace.kindOf(file) !== undefined;
  }

  /** Empty for a file that cannot be read, which is then no evidence. A later check names it. */
  async textOf(file: string): Promise<string> {
    return (await this.workspace.read(file).catch(() => undefined))?.text ?? '';
  }

  filesBelow(folder: string): string[] {
    return this.files.filter((file) => isBelow(folder, file));
  }
}

export function isBelow(folder: string, file: string): boolean {
  return file.startsWith(prefixOf(folder));
}

/** The folders that a file lies in, from the outermost. */
export function foldersOf(file: string): string[] {
  const names = file.split('/').slice(0, -1);
  return names.map((_, index) => names.slice(0, index + 1).join('/'));
}

/** Up to `count` values, from all over a list. */
export function sampleOf<Value>(values: Value[], count: number): Value[] {
  const step = Math.ceil(values.length / count);
  return values.filter((_, index) => index % step === 0);
}

/** The glob for a folder and its like in other packages, with a star for the `a` of `packages/a/test`. */
export function shapeOf(folder: string): string {
  return folder.replace(/^([^/]+)\/[^/]+\//, '$1/*/');
}
