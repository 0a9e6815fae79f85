import type { Hover, Location, Position } from 'vscode-languageserver';
import { paragraphsAt, targetOf, type Verdict } from '../match/verdict.ts';
import type { Snapshot } from '../project/project.ts';
import { nameOf } from '../spec/catalog.ts';
import { plainParagraph, plainTitle } from '../spec/plain.ts';
import { shorten } from '../text/strings.ts';
import { isWithin, linesRange, linkRange, testAtPath, type Uris } from './places.ts';

const SHOWN_LENGTH = 1500;

function verdictAt(snapshot: Snapshot, path: string | undefined, position: Position): Verdict | undefined {
  const link = testAtPath(snapshot, path)?.links.find((one) => isWithin(position, linkRange(one)));
  return link && snapshot.matcher.verdictOn(link);
}

/** As plain text, so that nothing in a spec becomes a link or an image in the editor. */
export function hoverAt(snapshot: Snapshot, path: string | undefined, position: Position): Hover | null {
  const { link, place } = verdictAt(snapshot, path, position) ?? {};
  if (!place) return null;
  const { document, section, paragraph } = place;
  const following = section?.paragraphs
    .slice(paragraph ? section.paragraphs.indexOf(paragraph) : 0)
    .filter(({ node }) => node.type !== 'directive');
  const shown = paragraph && paragraph.node.type !== 'term' ? paragraphsAt(place) : (following?.slice(0, 3) ?? []);
  const title = [nameOf(document), section && plainTitle(document, section)].filter(Boolean).join(': ');
  const value = shorten([title, ...shown.map((one) => plainParagraph(document, one))].join('\n\n'), SHOWN_LENGTH);
  return { contents: { kind: 'plaintext', value }, range: linkRange(link!) };
}

export function definitionAt(
  snapshot: Snapshot,
  path: string | undefined,
  position: Position,
  uris: Uris,
): Location | null {
  const place = verdictAt(snapshot, path, position)?.place;
  if (!place) return null;
  const { file, from, to } = targetOf(place);
  return { uri: uris.uriOf(file), range: linesRange(from, to, place.document.text) };
}
