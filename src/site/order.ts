import { join } from 'node:path';
import type { SpecRoot } from '../project/find-specs.ts';
import type { Document } from '../spec/document.ts';
import { documentTitle } from '../spec/plain.ts';
import { decodeOrKeep, tidyPath } from '../text/paths.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Listed } from './listed.ts';

/** A document in the order of reading. */
export interface Chapter {
  document: Document;
  title: string;
  depth: number;
}

export function docsFolderIn(mkdocs: string): string {
  return /^docs_dir:\s*["']?([^\s"']+)/m.exec(mkdocs)?.[1] ?? 'docs';
}

function inSummary(text: string): Listed[] {
  const margins: number[] = [];
  return [...text.matchAll(/^([ \t]*)(?:[-*+] +)?\[(.*)\]\(<?([^#>\n]+?)>?(?:#.*)?\)/gm)].map(
    ([, indent, title, path]) => {
      while (margins.length > 0 && margins.at(-1)! >= indent.length) margins.pop();
      return {
        path: decodeOrKeep(path),
        title: title.replace(/[`*]|\\(?=\W)/g, ''),
        depth: margins.push(indent.length) - 1,
      };
    },
  );
}

async function listedFor(workspace: Workspace, { folder }: SpecRoot): Promise<Listed[]> {
  const textOf = async (file: string): Promise<string | undefined> =>
    (await workspace.read(file).catch(() => undefined))?.text;
  const summary = await textOf(join(folder, 'SUMMARY.md'));
  if (summary !== undefined) return inSummary(summary);
  for (const above of [join(folder, '..'), join(folder, '../..')]) {
    const config = (await textOf(join(above, 'mkdocs.yml'))) ?? (await textOf(join(above, 'mkdocs.yaml')));
    if (config !== undefined && workspace.absolute(join(above, docsFolderIn(config))) === workspace.absolute(folder))
      return (await import('./mkdocs-nav.ts')).listedInNav(config);
  }
  return [];
}

/** The documents in the order of an mdBook summary or a MkDocs `nav`, and then those that it leaves out. */
export async function readOrder(workspace: Workspace, roots: SpecRoot[], documents: Document[]): Promise<Chapter[]> {
  const unlisted = new Map(documents.map((document) => [document.file, document]));
  const chapters: Chapter[] = [];
  for (const root of roots.filter(({ only }) => only === undefined)) {
    for (const { path, title, depth } of await listedFor(workspace, root)) {
      const document = unlisted.get(tidyPath(join(root.folder, path)));
      if (document && unlisted.delete(document.file))
        chapters.push({ document, title: title ?? documentTitle(document), depth });
    }
  }
  const rest = [...unlisted.values()].map((document) => ({
    document,
    title: documentTitle(document) || document.id,
    depth: 0,
  }));
  return [...chapters, ...rest];
}
