import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  CodeActionKind,
  createConnection,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  TextDocuments,
  TextDocumentSyncKind,
  type CancellationToken,
  type CodeAction,
  type CodeActionParams,
  type Connection,
  type Position,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import type { Settings } from '../cli/flags.ts';
import { measure } from '../jobs/measure.ts';
import { renameHeading } from '../jobs/rename.ts';
import { ifReadable, InputError, messageFor } from '../problems/problem.ts';
import type { Snapshot } from '../project/project.ts';
import type { Document } from '../spec/document.ts';
import type { Link } from '../syntax/link.ts';
import { plural } from '../text/strings.ts';
import { statOf } from '../workspace/disk.ts';
import { ownVersion } from '../workspace/package.ts';
import { completionsAt, typedAt } from './completion.ts';
import { documentAtPath, fileChangesFor, rangeOf, testAtPath } from './places.ts';
import { COMMANDS, copyActions, headingAt, lensesOn, linksTo, placeAt, symbolsOf } from './spec-features.ts';
import { EditorState } from './state.ts';
import { definitionAt, hoverAt } from './test-features.ts';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: TextDocumentSyncKind.Incremental,
  completionProvider: { triggerCharacters: ['<', '/', '#'] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentSymbolProvider: true,
  codeActionProvider: true,
  codeLensProvider: {},
  renameProvider: { prepareProvider: true },
  executeCommandProvider: { commands: Object.values(COMMANDS) },
};

interface InFile {
  textDocument: { uri: string };
}

/** Answers from the project, and with nothing while there is none. */
function inProject<Params extends InFile, Answer>(
  state: EditorState,
  answer: (
    params: Params,
    context: { snapshot: Snapshot; settings: Settings; path?: string; token: CancellationToken },
  ) => Answer | Promise<Answer>,
): (params: Params, token: CancellationToken) => Promise<Answer | null> {
  return async (params, token) => {
    const read = await state.readAll();
    try {
      return read ? await answer(params, { ...read, path: state.uris.pathOf(params.textDocument.uri), token }) : null;
    } catch (error) {
      throw error instanceof ResponseError ? error : new ResponseError(LSPErrorCodes.RequestFailed, messageFor(error));
    }
  };
}

function inSpec<Params extends InFile, Answer>(
  state: EditorState,
  answer: (params: Params, document: Document, snapshot: Snapshot, settings: Settings) => Answer | Promise<Answer>,
): (params: Params, token: CancellationToken) => Promise<Answer | null> {
  return inProject(state, async (params, { snapshot, settings, path }) => {
    const document = documentAtPath(snapshot, path);
    return document ? answer(params, document, snapshot, settings) : null;
  });
}

async function actionsInTest(
  state: EditorState,
  { range, context }: CodeActionParams,
  snapshot: Snapshot,
  path: string,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const { helper, uris } = state;
  const [from, to] = [range.start.line + 1, range.end.line + 1];
  const { links } = testAtPath(snapshot, path)!;
  const isUnsound = (link: Link): boolean => snapshot.matcher.verdictOn(link).match !== 'exact';
  const isLinked = links.some((link) => link.snippetStart <= from && from <= link.snippetEnd);
  const found = [
    ...(links.some(isUnsound) ? await helper.run(token, 'mend', path, from, to) : []),
    ...(isLinked ? [] : await helper.run(token, 'link', path, from)),
  ];
  const actions = found.map(({ title, isSafe, mends, changes }): CodeAction => ({
    title,
    kind: mends ? CodeActionKind.QuickFix : CodeActionKind.Refactor,
    isPreferred: isSafe,
    diagnostics: context.diagnostics.filter((one) => one.source === 'smartlinks' && one.range.start.line + 1 === mends),
    edit: uris.editOf(changes),
  }));
  const title = 'Mend all safe links';
  if (links.some(isUnsound))
    actions.push({ title, kind: CodeActionKind.QuickFix, command: { title, command: COMMANDS.mendAll } });
  return actions.filter(({ kind }) => context.only?.some((wanted) => kind!.startsWith(wanted)) ?? true);
}

function offerInTests(connection: Connection, state: EditorState): void {
  connection.onHover(inProject(state, ({ position }, { snapshot, path }) => hoverAt(snapshot, path, position)));
  connection.onDefinition(
    inProject(state, ({ position }, { snapshot, path }) => definitionAt(snapshot, path, position, state.uris)),
  );
  connection.onCompletion(
    inProject(state, async ({ position }, { snapshot, path, token }) => {
      const test = testAtPath(snapshot, path);
      const typed = test && typedAt(test.file, (await snapshot.workspace.read(test.file)).text, position);
      if (!typed) return null;
      const proposed =
        typed.parts.length === 1 ? await state.helper.run(token, 'propose', path!, position.line + 1) : [];
      return completionsAt(snapshot.matcher, typed, proposed);
    }),
  );
  connection.onCodeAction(
    inProject(state, async (params, { snapshot, path, token }) => {
      const document = documentAtPath(snapshot, path);
      const inTest = testAtPath(snapshot, path) ? await actionsInTest(state, params, snapshot, path!, token) : [];
      return [
        ...inTest,
        ...(document && !params.context.only ? copyActions(snapshot, placeAt(document, params.range.start)) : []),
      ];
    }),
  );
}

function offerInSpecs(connection: Connection, state: EditorState): void {
  const { uris } = state;
  connection.onDocumentSymbol(inSpec(state, (_, document) => symbolsOf(document)));
  connection.onReferences(
    inSpec(state, ({ position }, document, snapshot) =>
      linksTo(snapshot, placeAt(document, position)).map((link) => uris.locationOf(link)),
    ),
  );
  connection.onCodeLens(
    inSpec(state, async ({ textDocument }, document, snapshot, settings) => {
      // Results that are not there yet are no reason to show no counts.
      const measured =
        (await measure(snapshot, settings).catch(ifReadable)) ??
        (await measure(snapshot, { ...settings, testRes: [] }));
      return lensesOn(measured, document, textDocument.uri);
    }),
  );
  connection.onPrepareRename(
    inSpec(
      state,
      ({ position }, document) =>
        [headingAt(document, position) ?? []]
          .flat()
          .map(({ span }) => rangeOf(span))
          .at(0) ?? null,
    ),
  );
  connection.onRenameRequest(
    inSpec(state, async ({ position, newName }, document, snapshot) => {
      const heading = headingAt(document, position);
      if (!heading) return null;
      const edits = await renameHeading(snapshot, document, heading.section, newName);
      return uris.editOf([{ file: document.file, span: heading.span, part: newName }, ...fileChangesFor(edits)]);
    }),
  );
}

function offerCommands(connection: Connection, state: EditorState): void {
  const showTests = inSpec(state, ({ position }: InFile & { position: Position }, document, snapshot) => {
    const links = linksTo(snapshot, placeAt(document, position));
    state.tell(links.map(({ file, line }) => `${file}:${line}`).join(', ') || 'no test links here.');
    return links.map((link) => state.uris.locationOf(link));
  });
  connection.onExecuteCommand(async ({ command, arguments: args = [] }, token) => {
    if (command === COMMANDS.showTests)
      return showTests({ textDocument: { uri: String(args[0]) }, position: args[1] as Position }, token);
    if (command === COMMANDS.copy) {
      // The protocol has no clipboard, so it is for the editor's own part to take the link.
      void connection.sendNotification('smartlinks/copy', { link: String(args[0]) });
      state.tell(String(args[0]));
      return String(args[0]);
    }
    try {
      const before = state.edits;
      const { count, changes } = await state.helper.run(token, 'mendAll');
      if (state.edits !== before) throw new InputError('nothing was mended, since a buffer changed meanwhile');
      const isApplied =
        count === 0 ||
        (await connection.workspace.applyEdit({ label: 'Mend links', edit: state.uris.editOf(changes) })).applied;
      if (isApplied) state.tell(`mended ${plural(count, 'link')}.`);
    } catch (error) {
      if (error instanceof ResponseError) throw error;
      state.tell(messageFor(error), MessageType.Error);
    }
    return null;
  });
}

/** Serves until the editor says `exit` or goes away, which ends the process. */
export function serveLanguage(flags: Settings): Promise<never> {
  const connection = createConnection(process.stdin, process.stdout);
  const buffers = new TextDocuments(TextDocument);
  connection.onInitialize(({ rootUri, workspaceFolders, capabilities }) => {
    const uri = workspaceFolders?.[0]?.uri ?? rootUri;
    const root =
      uri?.startsWith('file:') && statOf(fileURLToPath(uri))?.isDirectory() ? fileURLToPath(uri) : resolve('.');
    process.chdir(root);
    const state = new EditorState(connection, flags, root);
    if (capabilities.workspace?.codeLens?.refreshSupport)
      state.onRefresh = () => void connection.sendRequest('workspace/codeLens/refresh').catch(() => undefined);
    buffers.onDidChangeContent(({ document }) => state.edit(document.uri, document.getText(), document.version));
    buffers.onDidClose(({ document }) => state.edit(document.uri, null));
    connection.onInitialized(() => state.apply({ path: resolve('.'), text: null }));
    for (const offer of [offerInTests, offerInSpecs, offerCommands]) offer(connection, state);
    return { capabilities: CAPABILITIES, serverInfo: { name: 'smartlinks', version: ownVersion() } };
  });
  buffers.listen(connection);
  connection.listen();
  return new Promise(() => undefined);
}
