import { VFile } from 'vfile';
import { groupBy } from '../collections.ts';
import type { Matcher } from '../match/match.ts';
import type { Problem } from '../problems/problem.ts';
import type { Project, Snapshot } from '../project/project.ts';
import { documentAt } from '../site/document-paths.ts';
import {
  imagePathOf,
  leftOutMessage,
  LinkResolver,
  localPartsOf,
  notWorkingMessage,
  type Destination,
} from '../site/links.ts';
import { writtenLinksIn, type WrittenLink } from '../site/written-links.ts';
import { entriesNamed } from '../spec/catalog.ts';
import type { Document } from '../spec/document.ts';
import { problemsOn, warnerFor } from '../spec/messages.ts';
import type { Workspace } from '../workspace/workspace.ts';

interface PlacedLink extends WrittenLink {
  document: Document;
}

interface DeadLink extends PlacedLink {
  fault: string;
}

function localPartsIn({ url, isImage, reference }: WrittenLink): ReturnType<typeof localPartsOf> {
  return isImage || reference ? undefined : localPartsOf(url);
}

async function faultOfFile(
  workspace: Workspace,
  document: Document,
  path: string,
  isImage: boolean,
): Promise<string | undefined> {
  const { copyOf } = await import('../site/copies.ts');
  try {
    await copyOf(workspace, document, path, isImage, new Map());
    return undefined;
  } catch (error) {
    return leftOutMessage(path, isImage, error);
  }
}

/** What a build would say of a link, if it knew only the matcher's documents. */
async function faultOf(
  workspace: Workspace,
  matcher: Matcher,
  { document, url, isImage, reference }: PlacedLink,
): Promise<string | undefined> {
  const links = new LinkResolver(matcher, document);
  const follow = (): Destination => (reference ? links.reference(reference) : links.url(url));
  const { path, fault } = isImage ? { path: imagePathOf(url) } : follow();
  if (fault) return notWorkingMessage(url, fault);
  return path === undefined ? undefined : faultOfFile(workspace, document, path, isImage);
}

async function judge(workspace: Workspace, matcher: Matcher, links: PlacedLink[]): Promise<DeadLink[]> {
  const dead: DeadLink[] = [];
  for (const link of links) {
    const fault = await faultOf(workspace, matcher, link);
    if (fault) dead.push({ ...link, fault });
  }
  return dead;
}

/** Judges links with no more documents than the answer needs: mostly none, or those whose anchors they name. */
async function deadAmong(project: Project, snapshot: Snapshot, links: PlacedLink[]): Promise<DeadLink[]> {
  const { workspace, library } = snapshot;
  const names = links.flatMap(({ reference }) => reference?.document ?? []);
  const targets = entriesNamed(library.entries, names);
  const toJudge: PlacedLink[] = [];
  for (const link of links) {
    const local = localPartsIn(link);
    const target = local?.path ? documentAt(library.entries, link.document, local.path) : undefined;
    if (target && local?.anchor === undefined) continue;
    if (target) targets.add(target);
    toJudge.push(link);
  }
  const dead = await judge(workspace, await project.matcherWith(snapshot, targets), toJudge);
  if (!dead.some(localPartsIn)) return dead;
  // A link may yet name a rule's id, which can stand in any document.
  return judge(workspace, await project.matcherWith(snapshot, new Set(library.entries)), dead);
}

/** The links and images of some documents that lead nowhere. A build meets the same while it renders. */
export async function findDeadLinks(
  project: Project,
  snapshot: Snapshot,
  documents: readonly Document[],
): Promise<Problem[]> {
  const links: PlacedLink[] = [];
  for (const document of documents)
    for (const link of await writtenLinksIn(document)) links.push({ ...link, document });
  const dead = await deadAmong(project, snapshot, links);
  return [...groupBy(dead, ({ document }) => document.file)].flatMap(([file, own]) => {
    const messages = new VFile();
    for (const { fault, line } of own) warnerFor(messages)('dead-link', fault, line);
    return problemsOn(messages, file);
  });
}
