import type { Document } from '../spec/document.ts';
import type { TestFile } from '../syntax/link.ts';
import type { Client } from './client.ts';
import { documentAtPath, testAtPath } from './places.ts';
import type { Projects } from './projects.ts';
import type { View } from './served-project.ts';
import type { Uris } from './uris.ts';

/** What every feature works with. */
export interface Editor {
  client: Client;
  uris: Uris;
  projects: Projects;
}

export interface TestView extends View {
  path: string;
  test: TestFile;
}

export interface SpecView extends View {
  document: Document;
}

/** A file as a test of the nearest project that reads it. */
export async function testAt({ uris, projects }: Editor, uri: string): Promise<TestView | undefined> {
  const path = uris.pathOf(uri);
  if (path === undefined) return undefined;
  for (const view of await projects.views(path)) {
    const test = testAtPath(view.snapshot, path);
    if (test) return { ...view, path, test };
  }
  return undefined;
}

/** A file as a spec of each project that reads it, from the nearest on. */
export async function specsAt({ uris, projects }: Editor, uri: string): Promise<SpecView[]> {
  const path = uris.pathOf(uri);
  if (path === undefined) return [];
  return (await projects.views(path)).flatMap((view) => {
    const document = documentAtPath(view.snapshot, path);
    return document ? [{ ...view, document }] : [];
  });
}
