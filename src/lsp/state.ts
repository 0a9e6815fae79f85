import { MessageType, ShowMessageNotification, type Connection } from 'vscode-languageserver';
import type { Settings } from '../cli/flags.ts';
import { getOrAdd } from '../collections.ts';
import { Repeater } from '../live/repeat.ts';
import { Session, type FileEvent } from '../live/session.ts';
import { Watcher } from '../live/watcher.ts';
import { ifReadable, messageFor } from '../problems/problem.ts';
import type { Snapshot } from '../project/project.ts';
import { isSpecFile } from '../spec/formats.ts';
import { unifyLineEnds } from '../text/decode.ts';
import { diagnose, type Opened } from './diagnostics.ts';
import { Helper } from './helper.ts';
import { documentAtPath, testAtPath, Uris } from './places.ts';

/** An editor's save, or a switch of branch, is many changes. */
const BURST_MS = 30;

/** The project as the editor has it, and the diagnostics that the editor was given. */
export class EditorState {
  readonly uris: Uris;
  readonly helper: Helper;
  readonly session: Session;
  private readonly connection: Connection;
  private readonly watcher: Watcher;
  private readonly repeater = new Repeater(() => this.publish());
  private readonly opened = new Map<string, Opened>();
  private readonly published = new Map<string, string>();
  /** The versions of the buffers that have changed since diagnostics were last given. */
  private readonly unanswered = new Map<string, number>();
  private current?: Promise<{ snapshot: Snapshot; settings: Settings }>;
  private hasPublished = false;
  private failure?: string;
  /** How often a buffer has changed. */
  edits = 0;
  onRefresh?: () => void;

  constructor(connection: Connection, flags: Settings, root: string) {
    this.connection = connection;
    this.uris = new Uris(root);
    this.session = new Session(flags);
    this.helper = new Helper(flags);
    this.watcher = new Watcher(
      this.session,
      (event) => this.apply(event),
      (message) => this.tell(message, MessageType.Warning),
    );
  }

  tell(message: string, type: MessageType = MessageType.Info): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message: `smartlinks: ${message}` });
  }

  /** With null for its `text`, the buffer is closed. */
  edit(uri: string, text: string | null, version = 0): void {
    const path = this.uris.pathOf(uri);
    if (path === undefined) return;
    if (text === null) {
      this.uris.open.delete(path);
      this.opened.delete(path);
    } else {
      this.uris.open.set(path, uri);
      this.unanswered.set(path, version);
      this.edits++;
      if (isSpecFile(path)) getOrAdd(this.opened, path, () => ({ text: unifyLineEnds(text.replace(/^\ufeff/, '')) }));
    }
    this.apply({ path, text });
  }

  apply(event: FileEvent): void {
    this.session.apply(event);
    this.helper.note(event);
    this.current = undefined;
    this.repeater.request(event.text === undefined ? BURST_MS : 0);
  }

  /** Rejects while the config is broken or a folder is missing. */
  read(): Promise<{ snapshot: Snapshot; settings: Settings }> {
    return (this.current ??= (async () => {
      const { settings, project } = this.session.open();
      // The first diagnostics need only the documents that links name.
      return { settings, snapshot: await project.snapshot(this.hasPublished ? 'all' : 'named') };
    })());
  }

  /** As `read`, with every document, and nothing while there is no project. */
  async readAll(): Promise<{ snapshot: Snapshot; settings: Settings } | undefined> {
    if (!this.hasPublished) [this.hasPublished, this.current] = [true, undefined];
    return this.read().catch(ifReadable);
  }

  private async publish(): Promise<void> {
    const edited = new Map(this.unanswered);
    this.unanswered.clear();
    let found: Awaited<ReturnType<typeof diagnose>> = new Map();
    let read: Awaited<ReturnType<EditorState['read']>> | undefined;
    try {
      read = await this.read();
      found = await diagnose(read.snapshot, read.settings, this.opened, this.uris);
      this.failure = undefined;
    } catch (error) {
      this.session.reset();
      // A folder that has nothing to do with smartlinks is no failure.
      const isInUse = this.published.size > 0 || this.session.isSetUp();
      if (isInUse && messageFor(error) !== this.failure)
        this.tell((this.failure = messageFor(error)), MessageType.Error);
    }
    const isOurs = (path: string): boolean =>
      Boolean(read && (testAtPath(read.snapshot, path)?.links.length || documentAtPath(read.snapshot, path)));
    for (const path of new Set([...found.keys(), ...this.published.keys(), ...edited.keys()])) {
      const diagnostics = found.get(path) ?? [];
      const json = JSON.stringify(diagnostics);
      if (json === (this.published.get(path) ?? '[]') && !(edited.has(path) && isOurs(path))) continue;
      if (diagnostics.length > 0) this.published.set(path, json);
      else this.published.delete(path);
      void this.connection.sendDiagnostics({ uri: this.uris.uriOf(path), version: edited.get(path), diagnostics });
    }
    if (!this.hasPublished) [this.hasPublished, this.current] = [true, undefined];
    this.watcher.follow(read?.settings ?? this.session.settingsIfReadable(), read?.snapshot.used);
    this.onRefresh?.();
  }
}
