import type { Location, TextDocumentPositionParams } from 'vscode-languageserver';
import { covers, placeAtLine } from '../jobs/locate.ts';
import type { Place } from '../match/verdict.ts';
import type { Link } from '../syntax/link.ts';
import { distinct } from './distinct.ts';
import { specsAt, type Editor, type SpecView } from './editor.ts';

export interface LinkingTest {
  link: Link;
  location: Location;
}

/** The links to the paragraph on a line; or to its section, if it has none or is the heading. */
export function testsLinkingTo({ uris }: Editor, specs: SpecView[], line: number): LinkingTest[] {
  function linkingTo(placeIn: (spec: SpecView) => Place): LinkingTest[] {
    const all = specs.flatMap((spec) => {
      const wanted = placeIn(spec);
      const verdicts = spec.snapshot.verdicts.filter(({ place }) => place && covers(place, wanted));
      return verdicts.map(({ link }) => ({ link, location: uris.locationOf(spec.snapshot, link) }));
    });
    return distinct(all, ({ location }) => location);
  }
  const own = linkingTo(({ document }) => placeAtLine(document, line));
  return own.length > 0 ? own : linkingTo(({ document }) => ({ ...placeAtLine(document, line), paragraph: undefined }));
}

export async function references(
  editor: Editor,
  { textDocument, position }: TextDocumentPositionParams,
): Promise<Location[] | null> {
  const specs = await specsAt(editor, textDocument.uri);
  if (specs.length === 0) return null;
  return testsLinkingTo(editor, specs, position.line + 1).map(({ location }) => location);
}
