import {
  CodeLensRefreshRequest,
  MessageType,
  ShowMessageNotification,
  type Connection,
  type Diagnostic,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { InputError } from '../problems/problem.ts';
import type { Abilities } from './capabilities.ts';

/** All that the server sends unasked, each in a form that the client has announced. */
export class Client {
  readonly can: Abilities;
  private readonly connection: Connection;

  constructor(connection: Connection, can: Abilities) {
    this.connection = connection;
    this.can = can;
  }

  tell(message: string, type: MessageType = MessageType.Info): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message: `smartlinks: ${message}` });
  }

  showDiagnostics(uri: string, diagnostics: Diagnostic[], version?: number): void {
    const { relatedInformation, diagnosticVersions } = this.can;
    void this.connection.sendDiagnostics({
      uri,
      version: diagnosticVersions ? version : undefined,
      diagnostics: diagnostics.map((one) => (relatedInformation ? one : { ...one, relatedInformation: undefined })),
    });
  }

  refreshLenses(): void {
    if (this.can.lensRefresh) this.connection.sendRequest(CodeLensRefreshRequest.type).catch(() => undefined);
  }

  /** Throws unless the client has made the edit. */
  async applyEdit(label: string, edit: WorkspaceEdit): Promise<void> {
    if (!this.can.applyEdit) throw new InputError('this editor takes no edits from a server; run smartlinks fix');
    const { applied, failureReason } = await this.connection.workspace.applyEdit({ label, edit });
    if (!applied) throw new InputError(`the editor did not make the edit${failureReason ? `: ${failureReason}` : ''}`);
  }

  /** The protocol has no clipboard. A client without a handler for this notification drops it, as the protocol says. */
  copy(link: string): void {
    void this.connection.sendNotification('smartlinks/copy', { link });
  }
}
