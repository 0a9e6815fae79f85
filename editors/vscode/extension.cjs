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

/** False if no folder has smartlinks. One server serves them all. */
async function start() {
  const folders = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
  const cwd = folders.find((folder) => existsSync(join(folder, PROGRAM)));
  if (!cwd) return false;
  // VS Code's own Node runs it, so none need be on the PATH.
  const options = { cwd, env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } };
  // Every release knows the spelling `--lsp`.
  const server = { command: process.execPath, args: [join(cwd, PROGRAM), '--lsp'], options };
  // With a `workspaceFolder` among these, the client would tell the server of no other.
  client = new LanguageClient('smartlinks', 'Smartlinks', server, {
    documentSelector: [{ scheme: 'file' }],
    middleware: { executeCommand },
  });
  client.onNotification('smartlinks/copy', ({ link }) => vscode.env.clipboard.writeText(link));
  await client.start();
  return true;
}

exports.activate = async ({ subscriptions }) => {
  if (!vscode.workspace.isTrusted) return;
  subscriptions.push(vscode.workspace.onDidChangeWorkspaceFolders(() => client ?? start()));
  const hasStarted = await start();
  if (!hasStarted) vscode.window.showInformationMessage('Install smartlinks in this project, and reload the window.');
};

exports.deactivate = () => client?.stop();
