import { pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  createConnection,
  DidChangeWorkspaceFoldersNotification,
  LSPErrorCodes,
  ResponseError,
  TextDocuments,
  type CancellationToken,
  type Connection,
  type InitializeParams,
} from 'vscode-languageserver/node';
import type { Settings } from '../options/settings.ts';
import { messageFor } from '../problems/problem.ts';
import { ownVersion } from '../workspace/package.ts';
import { codeActions } from './actions.ts';
import { abilitiesOf, serverCapabilities } from './capabilities.ts';
import { Client } from './client.ts';
import { executeCommand } from './commands.ts';
import { completions } from './completion.ts';
import type { Editor } from './editor.ts';
import { definition, hover } from './hover.ts';
import { lenses } from './lenses.ts';
import { Projects } from './projects.ts';
import { references } from './references.ts';
import { prepareRename, rename } from './rename.ts';
import { symbols } from './symbols.ts';
import { Uris } from './uris.ts';

type Feature<Params, Answer> = (editor: Editor, params: Params, token: CancellationToken) => Promise<Answer>;

function answerRequests(connection: Connection, editor: Editor): void {
  function handlerOf<Params, Answer>(feature: Feature<Params, Answer>) {
    return (params: Params, token: CancellationToken): Promise<Answer> =>
      feature(editor, params, token).catch((error: unknown) => {
        if (error instanceof ResponseError) throw error;
        throw new ResponseError(LSPErrorCodes.RequestFailed, messageFor(error));
      });
  }
  connection.onCodeAction(handlerOf(codeActions));
  connection.onCodeLens(handlerOf(lenses));
  connection.onCompletion(handlerOf(completions));
  connection.onDefinition(handlerOf(definition));
  connection.onDocumentSymbol(handlerOf(symbols));
  connection.onExecuteCommand(handlerOf(executeCommand));
  connection.onHover(handlerOf(hover));
  connection.onPrepareRename(handlerOf(prepareRename));
  connection.onReferences(handlerOf(references));
  connection.onRenameRequest(handlerOf(rename));
}

function followBuffers(buffers: TextDocuments<TextDocument>, { uris, projects }: Editor): void {
  function forFiles(listener: (path: string, buffer: TextDocument) => void) {
    return ({ document }: { document: TextDocument }): void => {
      const path = uris.pathOf(document.uri);
      if (path !== undefined) listener(path, document);
    };
  }
  buffers.onDidOpen(forFiles((path, { uri }) => uris.open.set(path, uri)));
  buffers.onDidChangeContent(forFiles((path, buffer) => projects.editBuffer(path, buffer.getText(), buffer.version)));
  buffers.onDidSave(forFiles((path, buffer) => projects.saveBuffer(path, buffer.getText())));
  buffers.onDidClose(
    forFiles((path) => {
      uris.open.delete(path);
      projects.closeBuffer(path);
    }),
  );
}

function followFolders(connection: Connection, params: InitializeParams, { uris, projects }: Editor): void {
  const add = (folders: { uri: string }[]): string[] => folders.flatMap(({ uri }) => uris.addFolder(uri) ?? []);
  const root = { uri: params.rootUri ?? pathToFileURL(params.rootPath ?? '.').href };
  const first = add(params.workspaceFolders?.length ? params.workspaceFolders : [root]);
  connection.onInitialized(() => projects.changeFolders(first));
  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
    const removed = event.removed.flatMap(({ uri }) => uris.pathOf(uri) ?? []);
    projects.changeFolders(add(event.added), removed);
  });
}

/** Serves until the editor says `exit` or goes away, which ends the process. */
export function serveLanguage(flags: Settings): Promise<never> {
  const connection = createConnection(process.stdin, process.stdout);
  const buffers = new TextDocuments(TextDocument);
  connection.onInitialize((params) => {
    const client = new Client(connection, abilitiesOf(params.capabilities));
    const uris = new Uris();
    const editor = { client, uris, projects: new Projects(flags, client, uris) };
    followFolders(connection, params, editor);
    followBuffers(buffers, editor);
    answerRequests(connection, editor);
    return { capabilities: serverCapabilities(client.can), serverInfo: { name: 'smartlinks', version: ownVersion() } };
  });
  buffers.listen(connection);
  connection.listen();
  return new Promise(() => undefined);
}
