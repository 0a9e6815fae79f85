import { MarkupKind, type Hover, type Location, type TextDocumentPositionParams } from 'vscode-languageserver';
import { failuresOf } from '../coverage/snippets.ts';
import { measure } from '../jobs/measure.ts';
import { paragraphsAt, targetOf, type Place } from '../match/verdict.ts';
import { ifReadable } from '../problems/problem.ts';
import { STATE_NAMES } from '../site/widgets.ts';
import { nameOf } from '../spec/catalog.ts';
import type { Paragraph } from '../spec/document.ts';
import { plainParagraph, plainTitle } from '../spec/plain.ts';
import type { Link } from '../syntax/link.ts';
import { shorten } from '../text/strings.ts';
import { testAt, type Editor, type TestView } from './editor.ts';
import { isWithin, linesRange, linkRange } from './places.ts';

const SHOWN_LENGTH = 1500;
const SHOWN_BELOW_TITLE = 3;
const SHOWN_FAILURES = 3;

async function resolvedLinkAt(
  editor: Editor,
  { textDocument, position }: TextDocumentPositionParams,
): Promise<(TestView & { link: Link; place: Place }) | undefined> {
  const view = await testAt(editor, textDocument.uri);
  const link = view?.test.links.find((one) => isWithin(position, linkRange(one)));
  if (!view || !link) return undefined;
  const { place } = view.snapshot.matcher.verdictOn(link);
  return place && { ...view, link, place };
}

/** A heading or a term says too little, so the text below it is shown. */
function shownParagraphs(place: Place): Paragraph[] {
  const { section, paragraph } = place;
  if (paragraph && paragraph.node.type !== 'term') return paragraphsAt(place);
  const all = section?.paragraphs ?? [];
  const following = paragraph ? all.slice(all.indexOf(paragraph)) : all;
  return following.filter(({ node }) => node.type !== 'directive').slice(0, SHOWN_BELOW_TITLE);
}

/** What the test results say of a link's snippet, and why. Nothing where the project has none. */
async function resultLines({ snapshot, settings }: TestView, link: Link): Promise<string[]> {
  if (settings.testRes === undefined || link.kind !== 'test') return [];
  const measured = await measure(snapshot, settings).catch(ifReadable);
  const snippet = measured?.snippets.find((one) => one.link === link);
  if (!snippet) return [];
  const failures = failuresOf(snippet).slice(0, SHOWN_FAILURES);
  const messages = failures.flatMap(({ message }) => (message ? shorten(message, SHOWN_LENGTH) : []));
  return [[STATE_NAMES[snippet.state], snippet.reason].filter(Boolean).join(': '), ...messages];
}

/** Never as live Markdown, so that nothing in a spec becomes a link or an image in the editor. */
function contentsOf(value: string, formats: MarkupKind[]): Hover['contents'] {
  if (formats.includes(MarkupKind.PlainText)) return { kind: MarkupKind.PlainText, value };
  let fence = '```';
  while (value.includes(fence)) fence += '`';
  if (formats.includes(MarkupKind.Markdown))
    return { kind: MarkupKind.Markdown, value: `${fence}\n${value}\n${fence}` };
  // The client puts a fence of its own around this form.
  return { language: 'text', value: value.replaceAll('```', "'''") };
}

export async function hover(editor: Editor, params: TextDocumentPositionParams): Promise<Hover | null> {
  const found = await resolvedLinkAt(editor, params);
  if (!found) return null;
  const { document, section } = found.place;
  const title = [nameOf(document), section && plainTitle(document, section)].filter(Boolean).join(': ');
  const paragraphs = shownParagraphs(found.place).map((one) => plainParagraph(document, one));
  const rule = shorten([title, ...paragraphs].join('\n\n'), SHOWN_LENGTH);
  const text = [rule, ...(await resultLines(found, found.link))].join('\n\n');
  return { contents: contentsOf(text, editor.client.can.hoverFormats), range: linkRange(found.link) };
}

export async function definition(editor: Editor, params: TextDocumentPositionParams): Promise<Location | null> {
  const found = await resolvedLinkAt(editor, params);
  if (!found) return null;
  const { snapshot, place } = found;
  const { file, from, to } = targetOf(place);
  return {
    uri: editor.uris.uriOf(snapshot.workspace.absolute(file)),
    range: linesRange(from, to, place.document.text),
  };
}
