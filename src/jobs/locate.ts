import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { anchorsOf, nearestAnchor } from '../match/anchors.ts';
import type { Matcher } from '../match/match.ts';
import { paragraphsAt, targetOf, type Place, type Target } from '../match/verdict.ts';
import { InputError, type Problem } from '../problems/problem.ts';
import { outDirOf, type InputOptions } from '../project/options.ts';
import { Project, type Snapshot } from '../project/project.ts';
import { hrefFrom } from '../site/urls.ts';
import type { Document } from '../spec/document.ts';
import { firstLineOf, lastLineOf } from '../spec/tree.ts';
import { asLink } from '../syntax/smartlink/print.ts';
import { readLink } from '../syntax/smartlink/read-link.ts';
import { decodeOrKeep } from '../text/paths.ts';
import { countLines } from '../text/strings.ts';
import { disk } from '../workspace/disk.ts';
import { testsOf } from './open.ts';

export interface LocateOptions extends InputOptions {
  /** Where the site is served. Default: the output folder, as a `file:` URL. */
  baseUrl?: string;
  /** Whether the site has line anchors, which lead closer to a paragraph than its section's does. */
  lineAnchor?: boolean;
  propose?: boolean;
}

export interface Location {
  url: string;
  target: Target;
  /** The snippets with live code that cover the place. */
  tests: { file: string; line: number; snippetEnd: number }[];
  /** Under `propose`: the tests with no link that probably cover it, likeliest first. */
  likely?: { file: string; line: number; end: number }[];
}

type AnchoredPlace = Place & { anchor?: string };

export function placeAtLine(document: Document, line: number): Place {
  const section = document.sections.findLast(({ from }) => from <= line) ?? document.sections.at(0);
  const paragraph = section?.paragraphs.find(
    ({ from, to, node }) => from <= line && line <= to && node.type !== 'directive',
  );
  return { document, section, paragraph };
}

function findSynUrl(path: string, matcher: Matcher): AnchoredPlace | undefined {
  const [, name, line] = /^(.*?)(?:(?<!:):(\d+))?\/?$/s.exec(path)!;
  const [whole] = matcher.names.find(name.replaceAll('/', '::')).entries;
  if (whole && line === undefined) return { document: whole, whole: true };
  if (whole)
    return Number(line) >= 1 && Number(line) <= countLines(whole.text)
      ? { ...placeAtLine(whole, Number(line)), anchor: `line_${Number(line)}` }
      : undefined;

  for (const { index } of path.matchAll(/[/#]/g)) {
    for (const document of matcher.names.find(path.slice(0, index).replaceAll('/', '::')).entries) {
      const anchors = anchorsOf(document);
      const anchor = anchors.find(path.slice(index + 1));
      const node = [...anchors.byNode].find(([, id]) => id === anchor)?.[0];
      if (node)
        return { ...placeAtLine(document, node.type === 'term' ? lastLineOf(node) : firstLineOf(node)), anchor };
    }
  }
  return undefined;
}

function findLink(text: string, matcher: Matcher, lineAnchor: boolean): AnchoredPlace | undefined {
  const reading = readLink(asLink(text));
  if (reading.malformed) throw new InputError(`cannot read the link ${text}: ${reading.malformed}`);
  const { place } = matcher.resolve(reading);
  if (!place || place.whole) return place;
  const { paragraph } = place;
  return {
    ...place,
    anchor: paragraph && paragraph.node.type !== 'term' && lineAnchor ? `line_${paragraph.from}` : nearestAnchor(place),
  };
}

/** The place that a `syn://` address or a smartlink names. */
export function findPlace(reference: string, matcher: Matcher, lineAnchor = false): AnchoredPlace | undefined {
  const text = reference.trim();
  const [, address] = /^syn:\/\/(.*)/is.exec(text) ?? [];
  return address === undefined ? findLink(text, matcher, lineAnchor) : findSynUrl(decodeOrKeep(address), matcher);
}

export function covers(linked: Place, { document, section, paragraph, whole }: Place): boolean {
  if (linked.document !== document || whole) return linked.document === document;
  return (
    !linked.whole &&
    linked.section === section &&
    (!paragraph || paragraphsAt(linked).some(({ block }) => block === paragraph.block))
  );
}

async function likelyAt(place: Place, snapshot: Snapshot, options: LocateOptions): Promise<Location['likely']> {
  const { findLikelyTests } = await import('../propose/propose.ts');
  const likely = await findLikelyTests(snapshot, options);
  return likely.at(place).map(({ file, line, end }) => ({ file, line, end }));
}

/** Finds `syn://S04/The_do-once_loop`, `syn://S04:123` or a smartlink. `location` is undefined where there is no such place. */
export async function locate(
  reference: string,
  options: LocateOptions = {},
): Promise<{ location?: Location; problems: Problem[] }> {
  const snapshot = await new Project(disk, { ...options, tests: testsOf(options) }).snapshot('all');
  const { matcher, verdicts, problems } = snapshot;
  const found = findPlace(reference, matcher, options.lineAnchor);
  if (!found) return { problems };
  const base = options.baseUrl ?? pathToFileURL(resolve(outDirOf(options))).href;
  const tests = verdicts
    .filter(({ link, place }) => link.live && place && covers(place, found))
    .map(({ link: { file, line, snippetEnd } }) => ({ file, line, snippetEnd }));
  return {
    location: {
      url: `${base.replace(/\/$/, '')}/${hrefFrom('', found.document.page, found.anchor)}`,
      target: targetOf(found),
      tests,
      ...(options.propose && { likely: await likelyAt(found, snapshot, options) }),
    },
    problems,
  };
}
