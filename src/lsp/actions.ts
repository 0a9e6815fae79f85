import {
  CodeActionKind,
  type CancellationToken,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type Diagnostic,
  type Range,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { placeAtLine } from '../jobs/locate.ts';
import { LinkWriter } from '../match/write-link.ts';
import { acceptableAt } from './accept.ts';
import { COMMANDS } from './capabilities.ts';
import { specsAt, testAt, type Editor, type SpecView, type TestView } from './editor.ts';
import type { Action } from './slow-jobs.ts';
import { absoluteChanges } from './uris.ts';

/** An action before it is put into the client's form. It has an `edit` or a `command`. */
export interface Offer {
  title: string;
  kind?: CodeActionKind;
  isSafe?: boolean;
  /** The line of the link that it mends. */
  mends?: number;
  edit?: WorkspaceEdit;
  command?: Omit<Command, 'title'>;
}

async function offersInTest(editor: Editor, view: TestView, range: Range, token: CancellationToken): Promise<Offer[]> {
  const { project, snapshot, test, path } = view;
  const from = range.start.line + 1;
  const to = range.end.line + 1;
  const hasUnsoundLink = test.links.some((link) => snapshot.matcher.verdictOn(link).match !== 'exact');
  const isLinked = test.links.some((link) => link.snippetStart <= from && from <= link.snippetEnd);

  const actions: Action[] = [];
  if (hasUnsoundLink) actions.push(...(await project.helper.run(token, 'mend', path, from, to)));
  if (!isLinked) actions.push(...(await project.helper.run(token, 'link', path, from)));
  const offers = actions.map(({ changes, ...action }): Offer => ({
    ...action,
    kind: action.mends ? CodeActionKind.QuickFix : CodeActionKind.Refactor,
    edit: editor.uris.editOf(absoluteChanges(snapshot, changes)),
  }));

  // Beside a safe repair, it is sure to do something.
  const hasSafeRepair = actions.some(({ mends, isSafe }) => mends && isSafe);
  if (hasSafeRepair && editor.client.can.applyEdit) {
    const command = { command: COMMANDS.mendAll, arguments: [editor.uris.uriOf(path)] };
    offers.push({ title: 'Mend all safe links', kind: CodeActionKind.QuickFix, command });
  }
  return offers;
}

function offersInSpec({ snapshot, document }: SpecView, range: Range): Offer[] {
  const place = placeAtLine(document, range.start.line + 1);
  const link = new LinkWriter(snapshot.matcher).linkTo(place);
  if (!link) return [];
  const title = `Copy a link to this ${place.paragraph ? 'paragraph' : 'section'}: ${link}`;
  return [{ title, command: { command: COMMANDS.copy, arguments: [link] } }];
}

async function offersToAccept(editor: Editor, uri: string, range: Range): Promise<Offer[]> {
  const line = range.start.line + 1;
  return (await acceptableAt(editor, uri, line)).map(({ title, digest }) => ({
    title,
    kind: CodeActionKind.QuickFix,
    mends: line,
    command: { command: COMMANDS.accept, arguments: [uri, range.start, digest] },
  }));
}

export async function offersAt(editor: Editor, uri: string, range: Range, token: CancellationToken): Promise<Offer[]> {
  const test = await testAt(editor, uri);
  const [spec] = await specsAt(editor, uri);
  const inTest = test ? await offersInTest(editor, test, range, token) : [];
  const inSpec = spec ? offersInSpec(spec, range) : [];
  return [...inTest, ...(await offersToAccept(editor, uri, range)), ...inSpec];
}

/** A kind such as `refactor` stands for those below it, such as `refactor.rewrite`. */
function isWanted({ kind }: Offer, only?: CodeActionKind[]): boolean {
  if (!only) return true;
  return only.some((wanted) => wanted === CodeActionKind.Empty || kind === wanted || kind?.startsWith(`${wanted}.`));
}

function asLiteral({ client }: Editor, offer: Offer, diagnostics: Diagnostic[]): CodeAction {
  const { title, kind, isSafe, mends, edit, command } = offer;
  return {
    title,
    kind,
    edit,
    command: command && { title, ...command },
    isPreferred: client.can.preferredActions ? isSafe : undefined,
    diagnostics: diagnostics.filter(({ source, range }) => source === 'smartlinks' && range.start.line + 1 === mends),
  };
}

/** A client that knows only commands gets an edit by running one. */
function asCommands({ client }: Editor, { title, command }: Offer, uri: string, range: Range): Command[] {
  if (command) return [{ title, ...command }];
  return client.can.applyEdit ? [{ title, command: COMMANDS.applyAction, arguments: [uri, range, title] }] : [];
}

export async function codeActions(
  editor: Editor,
  { textDocument: { uri }, range, context }: CodeActionParams,
  token: CancellationToken,
): Promise<(CodeAction | Command)[]> {
  const offers = (await offersAt(editor, uri, range, token)).filter((offer) => isWanted(offer, context.only));
  if (editor.client.can.actionLiterals) return offers.map((offer) => asLiteral(editor, offer, context.diagnostics));
  return offers.flatMap((offer) => asCommands(editor, offer, uri, range));
}
