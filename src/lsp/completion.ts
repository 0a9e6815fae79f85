import {
  CompletionItemKind,
  type CancellationToken,
  type CompletionItem,
  type CompletionParams,
  type Range,
} from 'vscode-languageserver';
import { anchorsOf } from '../match/anchors.ts';
import type { Matcher } from '../match/match.ts';
import { LinkWriter, resolvesTo, spellingOf } from '../match/write-link.ts';
import type { Suggestion } from '../search/suggestion.ts';
import { nameOf } from '../spec/catalog.ts';
import type { Document } from '../spec/document.ts';
import { documentTitle, plainParagraph, plainTitle } from '../spec/plain.ts';
import { parseAddress, splitBody } from '../syntax/smartlink/address.ts';
import { bodyOf, printLink, withAnchor } from '../syntax/smartlink/print.ts';
import { shorten } from '../text/strings.ts';
import { testAt, type Editor } from './editor.ts';
import { OPENING, typedAt, type Typed } from './typed-link.ts';

const LABEL_LENGTH = 70;
const FILTER_LENGTH = 300;
const SORT_DIGITS = 6;

/** What can stand in the part that is being typed. One that `closes` the link is its last part. */
type Choice = Omit<CompletionItem, 'textEdit'> & { text: string; closes?: boolean };

function documentChoices({ documents }: Matcher): Choice[] {
  return documents.map((document) => ({
    label: nameOf(document),
    kind: CompletionItemKind.File,
    detail: documentTitle(document),
    text: nameOf(document),
  }));
}

function anchorChoices(document: Document): Choice[] {
  return [...anchorsOf(document).nodes.keys()].map((id) => ({
    label: id,
    kind: CompletionItemKind.Reference,
    text: id,
  }));
}

function sectionChoices(document: Document, name: string): Choice[] {
  return document.sections.flatMap((section) => {
    const text = section.title && spellingOf(name, section.title);
    if (!text) return [];
    const words = plainTitle(document, section);
    return {
      label: section.title,
      kind: CompletionItemKind.Module,
      detail: words === section.title ? undefined : words,
      filterText: `${text} ${words}`,
      text,
    };
  });
}

function paragraphChoices(matcher: Matcher, { parts: [name, title], isAnchored }: Typed): Choice[] {
  const opening = isAnchored ? [withAnchor(name, title)] : [name, title];
  const { document, section } = matcher.resolve(parseAddress(opening.join('/'))).place ?? {};
  if (!document || !section) return [];
  const writer = new LinkWriter(matcher);
  return section.paragraphs.flatMap((paragraph) => {
    const place = { document, section, paragraph };
    const link = paragraph.node.type !== 'directive' && writer.linkTo(place);
    if (!link) return [];
    const parts = splitBody(bodyOf(link));
    // A rule's id is its keyphrase.
    const pattern = parts[2] ?? parts[1];
    if (!pattern || !resolvesTo(matcher, printLink(...opening, pattern), place)) return [];
    const words = plainParagraph(document, paragraph);
    return {
      label: shorten(words, LABEL_LENGTH),
      kind: CompletionItemKind.Text,
      filterText: `"${words.slice(0, FILTER_LENGTH)}`,
      documentation: words,
      text: pattern,
      closes: true,
    };
  });
}

function choicesFor(matcher: Matcher, typed: Typed): Choice[] {
  const { parts, isAnchored } = typed;
  if (parts.length === 1) return documentChoices(matcher);
  if (parts.length === 3) return paragraphChoices(matcher, typed);
  const documents = matcher.names.find(parts[0].trim()).entries;
  return documents.flatMap((document) => (isAnchored ? anchorChoices(document) : sectionChoices(document, parts[0])));
}

function columns({ position: { line } }: Typed, from: number, to: number): Range {
  return { start: { line, character: from }, end: { line, character: to } };
}

function itemForChoice({ text, closes, ...item }: Choice, typed: Typed): CompletionItem {
  const cursor = typed.position.character;
  const partStart = cursor - (typed.parts.at(-1)?.length ?? 0);
  const range = columns(typed, partStart, closes ? typed.end : cursor);
  return { ...item, textEdit: { range, newText: closes ? `${text}>` : text } };
}

function itemForProposal({ link, reason, excerpt }: Suggestion, typed: Typed): CompletionItem {
  return {
    label: bodyOf(link),
    kind: CompletionItemKind.Reference,
    detail: `proposed: ${reason}`,
    documentation: excerpt,
    textEdit: { range: columns(typed, typed.start + OPENING.length, typed.end), newText: link.slice(OPENING.length) },
  };
}

/** The proposals for the test come first, as whole links. */
export async function completions(
  editor: Editor,
  { textDocument, position }: CompletionParams,
  token: CancellationToken,
): Promise<CompletionItem[] | null> {
  const view = await testAt(editor, textDocument.uri);
  if (!view) return null;
  const { project, snapshot, test, path } = view;
  const { text } = await snapshot.workspace.read(test.file);
  const typed = typedAt(test.file, text, position);
  if (!typed) return null;

  const proposals = typed.parts.length === 1 ? await project.helper.run(token, 'propose', path, position.line + 1) : [];
  const items = [
    ...proposals.map((proposal) => itemForProposal(proposal, typed)),
    ...choicesFor(snapshot.matcher, typed).map((choice) => itemForChoice(choice, typed)),
  ];
  return items.map((item, index) => ({ ...item, sortText: String(index).padStart(SORT_DIGITS, '0') }));
}
