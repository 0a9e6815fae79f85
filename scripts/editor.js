// A client of the language server, for the tests and the benchmark.
import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node';
import { SMARTLINKS } from './tools.js';

/** Gives the first truthy value of `look`, which is asked again at each `poke`. */
export function waiter() {
  const looks = new Set();
  const until = (look, timeoutMs = 20_000) =>
    new Promise((done, fail) => {
      const timer = setTimeout(() => (looks.delete(check), fail(new Error(`waited in vain for ${look}`))), timeoutMs);
      const check = () => look() && (looks.delete(check), clearTimeout(timer), done(look()));
      looks.add(check);
      check();
    });
  return { until, poke: () => looks.forEach((check) => check()) };
}

export const ALL_CAPABILITIES = {
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } }, isPreferredSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    hover: { contentFormat: ['markdown', 'plaintext'] },
    publishDiagnostics: { relatedInformation: true, versionSupport: true },
    rename: { prepareSupport: true },
  },
  workspace: { applyEdit: true, codeLens: { refreshSupport: true }, workspaceFolders: true },
};

/** Names are relative to `root`, and so are the workspace's `folders`. */
export async function startEditor(root, flags = [], { folders = ['.'], capabilities = ALL_CAPABILITIES } = {}) {
  const server = spawn(process.execPath, [SMARTLINKS, '--lsp', ...flags], {
    stdio: ['pipe', 'pipe', 'inherit'],
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
  });
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const { until, poke } = waiter();
  const [published, versions, notes] = [new Map(), new Map(), []];
  const uriOf = (name) => pathToFileURL(resolve(root, name)).href;
  connection.onNotification((method, params) => {
    if (method === 'textDocument/publishDiagnostics') published.set(params.uri, params);
    else notes.push({ method, ...params });
    poke();
  });
  const requests = [];
  connection.onRequest((method, params) => {
    requests.push(method);
    if (method !== 'workspace/applyEdit') return null;
    notes.push(params);
    return { applied: true };
  });
  connection.listen();
  const asFolders = (names) => names.map((name) => ({ name, uri: uriOf(name) }));
  const initialized = await connection.sendRequest('initialize', {
    processId: null,
    rootUri: uriOf(folders[0]),
    workspaceFolders: asFolders(folders),
    capabilities,
  });
  await connection.sendNotification('initialized', {});

  const send = (name, text) => {
    const version = versions.set(name, (versions.get(name) ?? 0) + 1).get(name);
    const textDocument = { uri: uriOf(name), version };
    if (version === 1)
      connection.sendNotification('textDocument/didOpen', { textDocument: { ...textDocument, languageId: '', text } });
    else connection.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
    return version;
  };
  return {
    pid: server.pid,
    connection,
    published,
    notes,
    requests,
    offered: initialized.capabilities,
    until,
    uriOf,
    send,
    diagnostics: (name) => published.get(uriOf(name))?.diagnostics ?? [],
    /** Opens or changes a buffer, and gives its diagnostics. */
    async type(name, text) {
      const version = send(name, text);
      return (await until(() => published.get(uriOf(name))?.version === version && published.get(uriOf(name))))
        .diagnostics;
    },
    save: (name) => connection.sendNotification('textDocument/didSave', { textDocument: { uri: uriOf(name) } }),
    changeFolders: (added, removed = []) =>
      connection.sendNotification('workspace/didChangeWorkspaceFolders', {
        event: { added: asFolders(added), removed: asFolders(removed) },
      }),
    execute: (command) => connection.sendRequest('workspace/executeCommand', command),
    close: (name) =>
      versions.delete(name) &&
      connection.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(name) } }),
    ask(method, name, line = 0, character = 0, more = {}, ...token) {
      const position = { line, character };
      const params = {
        textDocument: { uri: uriOf(name) },
        position,
        range: { start: position, end: position },
        context: { diagnostics: [] },
      };
      return connection.sendRequest(`textDocument/${method}`, { ...params, ...more }, ...token);
    },
    async stop() {
      await connection.sendRequest('shutdown');
      const exit = new Promise((done) => server.on('exit', done));
      await connection.sendNotification('exit');
      return exit.finally(() => connection.dispose());
    },
  };
}

/** Starts a command that lasts, and keeps what it prints. */
export function startLasting(cwd, flags) {
  const child = spawn(process.execPath, [SMARTLINKS, ...flags], {
    cwd,
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
  });
  const { until, poke } = waiter();
  const self = { output: '', until };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => ((self.output += data), poke()));
  /** Waits for some output, and forgets all up to its end. */
  self.next = async (pattern) => {
    const match = await until(() => pattern.exec(self.output));
    self.output = self.output.slice(match.index + match[0].length);
    return match;
  };
  const exited = new Promise((done) => child.on('exit', done));
  self.stop = () => {
    child.kill('SIGINT');
    return exited;
  };
  return self;
}
