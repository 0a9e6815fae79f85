const { existsSync } = require('node:fs');
const { join } = require('node:path');
const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

const PROGRAM = 'node_modules/smartlinks/bin/smartlinks.js';

let client;

/** The lens opens VS Code's own list of references. */
async function executeCommand(command, args, next) {
  if (command !== 'smartlinks.showTests') return next(command, args);
  const [uri, position] = args;
  const request = { textDocument: { uri }, position, context: { includeDeclaration: false } };
  const converter = client.protocol2CodeConverter;
  const locations = await converter.asReferences(await client.sendRequest('textDocument/references', request));
  const place = [converter.asUri(uri), converter.asPosition(position)];
  return vscode.commands.executeCommand('editor.action.showReferences', ...place, locations ?? []);
}

exports.activate = async () => {
  if (!vscode.workspace.isTrusted) return;
  const workspaceFolder = vscode.workspace.workspaceFolders?.find(({ uri }) => existsSync(join(uri.fsPath, PROGRAM)));
  if (!workspaceFolder)
    return void vscode.window.showInformationMessage('Install smartlinks in this project, and reload the window.');
  const cwd = workspaceFolder.uri.fsPath;
  // VS Code's own Node runs it, so none need be on the PATH.
  const options = { cwd, env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } };
  const server = { command: process.execPath, args: [join(cwd, PROGRAM), '--lsp'], options };
  client = new LanguageClient('smartlinks', 'Smartlinks', server, {
    documentSelector: [{ scheme: 'file' }],
    workspaceFolder,
    middleware: { executeCommand },
  });
  client.onNotification('smartlinks/copy', ({ link }) => vscode.env.clipboard.writeText(link));
  await client.start();
};

exports.deactivate = () => client?.stop();
