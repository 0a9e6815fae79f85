import {
  TextDocumentSyncKind,
  type ClientCapabilities,
  type MarkupKind,
  type ServerCapabilities,
} from 'vscode-languageserver';

export const COMMANDS = {
  accept: 'smartlinks.accept',
  applyAction: 'smartlinks.applyAction',
  copy: 'smartlinks.copyLink',
  mendAll: 'smartlinks.mendAll',
  showTests: 'smartlinks.showTests',
} as const;

/** All that the server uses beyond the protocol's base. Each needs the client's word. */
export interface Abilities {
  actionLiterals: boolean;
  applyEdit: boolean;
  diagnosticVersions: boolean;
  hoverFormats: MarkupKind[];
  lensRefresh: boolean;
  nestedSymbols: boolean;
  preferredActions: boolean;
  prepareRename: boolean;
  relatedInformation: boolean;
  workspaceFolders: boolean;
}

export function abilitiesOf({ textDocument, workspace }: ClientCapabilities = {}): Abilities {
  return {
    actionLiterals: Boolean(textDocument?.codeAction?.codeActionLiteralSupport),
    applyEdit: Boolean(workspace?.applyEdit),
    diagnosticVersions: Boolean(textDocument?.publishDiagnostics?.versionSupport),
    hoverFormats: textDocument?.hover?.contentFormat ?? [],
    lensRefresh: Boolean(workspace?.codeLens?.refreshSupport),
    nestedSymbols: Boolean(textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport),
    preferredActions: Boolean(textDocument?.codeAction?.isPreferredSupport),
    prepareRename: Boolean(textDocument?.rename?.prepareSupport),
    relatedInformation: Boolean(textDocument?.publishDiagnostics?.relatedInformation),
    workspaceFolders: Boolean(workspace?.workspaceFolders),
  };
}

export function serverCapabilities(can: Abilities): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    completionProvider: { triggerCharacters: ['<', '/', '#'] },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentSymbolProvider: true,
    codeActionProvider: true,
    codeLensProvider: {},
    renameProvider: can.prepareRename ? { prepareProvider: true } : true,
    executeCommandProvider: { commands: Object.values(COMMANDS) },
    ...(can.workspaceFolders && { workspace: { workspaceFolders: { supported: true, changeNotifications: true } } }),
  };
}
