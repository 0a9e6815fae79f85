import { basename } from 'node:path';
import type { CodeLens, CodeLensParams } from 'vscode-languageserver';
import { groupBy } from '../collections.ts';
import { measure } from '../jobs/measure.ts';
import { ifReadable } from '../problems/problem.ts';
import { STATE_NAMES } from '../site/widgets.ts';
import { plural } from '../text/strings.ts';
import { COMMANDS } from './capabilities.ts';
import { specsAt, type Editor, type SpecView } from './editor.ts';
import { linesRange } from './places.ts';

function titleOf(count: number, state: keyof typeof STATE_NAMES): string {
  if (count === 0) return 'no tests';
  return state === 'tested' ? plural(count, 'test') : `${plural(count, 'test')}, ${STATE_NAMES[state]}`;
}

async function lensesOn({ snapshot, settings, document }: SpecView, uri: string, prefix: string): Promise<CodeLens[]> {
  // Results that are not there yet are no reason to show no counts.
  const withResults = await measure(snapshot, settings).catch(ifReadable);
  const { coverage } = withResults ?? (await measure(snapshot, { ...settings, testRes: [] }));
  const { bySection = [], snippets = [] } = coverage.documents.find((one) => one.document === document) ?? {};
  const counted = snippets.filter(({ link, place }) => link.live && !place.whole);
  const testsBySection = groupBy(counted, ({ place }) => place.section);
  return bySection
    .filter(({ state }) => state !== 'ignored')
    .map(({ section, state }) => {
      const range = linesRange(section.from, section.from, document.text);
      const title = prefix + titleOf(testsBySection.get(section)?.length ?? 0, state);
      return { range, command: { title, command: COMMANDS.showTests, arguments: [uri, range.start] } };
    });
}

/** A spec that several projects share has a lens for each, by name. */
export async function lenses(editor: Editor, { textDocument: { uri } }: CodeLensParams): Promise<CodeLens[] | null> {
  const specs = await specsAt(editor, uri);
  if (specs.length === 0) return null;
  const prefixOf = ({ project }: SpecView): string => (specs.length > 1 ? `${basename(project.root)}: ` : '');
  const byProject = await Promise.all(specs.map((spec) => lensesOn(spec, uri, prefixOf(spec))));
  return byProject.flat();
}
