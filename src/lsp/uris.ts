import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Location, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { groupBy } from '../collections.ts';
import type { Snapshot } from '../project/project.ts';
import type { Link } from '../syntax/link.ts';
import { pathBelow } from '../text/paths.ts';
import { realPathOf } from '../workspace/walk.ts';
import { linkRange, rangeOf, type FileChange } from './places.ts';

function localPathOf(uri: string): string | undefined {
  try {
    return resolve(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

/** The same path, from the other name of the first folder that holds it. */
function respelled(path: string, otherNames: Map<string, string>): string {
  for (const [folder, otherName] of otherNames) {
    const below = pathBelow(folder, path);
    if (below !== undefined) return resolve(otherName, below);
  }
  return path;
}

/** Changes to a project's files, with absolute paths. */
export function absoluteChanges({ workspace }: Snapshot, changes: FileChange[]): FileChange[] {
  return changes.map((change) => ({ ...change, file: workspace.absolute(change.file) }));
}

/** Turns the editor's URIs into absolute paths, and back. The editor may reach a folder through a symbolic link. */
export class Uris {
  /** The editor's own spelling for each open file. */
  readonly open = new Map<string, string>();
  private readonly realFolders = new Map<string, string>();
  private readonly linkedFolders = new Map<string, string>();

  /** Gives the real path of a workspace folder, as a command that ran there would see it. */
  addFolder(uri: string): string | undefined {
    const path = localPathOf(uri);
    if (path === undefined) return undefined;
    const real = realPathOf(path);
    if (real !== path) {
      this.realFolders.set(path, real);
      this.linkedFolders.set(real, path);
    }
    return real;
  }

  /** Undefined for what is no local file. */
  pathOf(uri: string): string | undefined {
    const path = localPathOf(uri);
    return path === undefined ? undefined : respelled(path, this.realFolders);
  }

  uriOf(path: string): string {
    return this.open.get(path) ?? pathToFileURL(respelled(path, this.linkedFolders)).href;
  }

  locationOf({ workspace }: Snapshot, link: Link): Location {
    return { uri: this.uriOf(workspace.absolute(link.file)), range: linkRange(link) };
  }

  /** Takes `absoluteChanges`. Plain `changes` are the one form of edit that every client knows. */
  editOf(changes: FileChange[]): WorkspaceEdit {
    const textEditOf = ({ span, part }: FileChange): TextEdit => ({ range: rangeOf(span), newText: part });
    const byUri = [...groupBy(changes, ({ file }) => this.uriOf(file))];
    return { changes: Object.fromEntries(byUri.map(([uri, own]) => [uri, own.map(textEditOf)])) };
  }
}
