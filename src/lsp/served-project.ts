import { MessageType } from 'vscode-languageserver';
import type { Settings } from '../options/settings.ts';
import { addTo, getOrAdd } from '../collections.ts';
import { ProjectWatcher, sourcesOf } from '../live/project-watcher.ts';
import { BURST_MS, Repeater } from '../live/repeat.ts';
import { Session, type FileEvent } from '../live/session.ts';
import { ifReadable, messageFor } from '../problems/problem.ts';
import type { Snapshot } from '../project/project.ts';
import { isSpecFile } from '../spec/formats.ts';
import { diagnose, type Diagnostics } from './diagnostics.ts';
import { EditWarnings } from './edit-warnings.ts';
import { Helper } from './helper.ts';
import { documentAtPath, testAtPath } from './places.ts';
import type { Uris } from './uris.ts';

/** A project at one moment, with the editor's buffers. */
export interface View {
  project: ServedProject;
  snapshot: Snapshot;
  settings: Settings;
}

export interface Host {
  uris: Uris;
  tell: (message: string, type: MessageType) => void;
  /** The project has new `diagnostics`. `answered` has the versions of its buffers that have changed since the last. */
  onDiagnosed: (answered: [path: string, version: number][]) => void;
}

/** One project in the editor. It follows the buffers and the disk, and keeps its diagnostics up to date. */
export class ServedProject {
  readonly root: string;
  readonly helper: Helper;
  diagnostics: Diagnostics = new Map();
  private readonly host: Host;
  private readonly session: Session;
  private readonly watcher: ProjectWatcher;
  private readonly repeater = new Repeater(() => this.refresh());
  /** For each open file that may be a spec. */
  private readonly editWarnings = new Map<string, EditWarnings>();
  private unanswered = new Map<string, number>();
  private current?: Promise<View>;
  private latest?: Snapshot;
  /** The first diagnostics come sooner without the documents that no link names. */
  private documents: 'named' | 'all' = 'named';
  private toldFailure?: string;

  constructor(root: string, flags: Settings, host: Host) {
    this.root = root;
    this.host = host;
    this.session = new Session(flags, root);
    this.helper = new Helper({ flags, root });
    this.watcher = new ProjectWatcher(this.session, {
      onChange: (path) => this.apply({ path }),
      onError: (message) => host.tell(message, MessageType.Warning),
    });
    this.repeater.request(0);
  }

  editBuffer(path: string, text: string, version: number): void {
    this.unanswered.set(path, version);
    if (isSpecFile(path)) getOrAdd(this.editWarnings, path, () => new EditWarnings(text));
    this.apply({ path, text });
  }

  saveBuffer(path: string, text: string): void {
    this.editWarnings.get(path)?.noteSave(text);
  }

  closeBuffer(path: string): void {
    this.editWarnings.delete(path);
    this.apply({ path, text: null });
  }

  /** With every document. Undefined while the config is broken or a folder is missing. */
  view(): Promise<View | undefined> {
    this.wantAllDocuments();
    return this.read().catch(ifReadable);
  }

  /** As of the last reading. */
  hasTest(path: string): boolean {
    return this.latest !== undefined && testAtPath(this.latest, path) !== undefined;
  }

  close(): void {
    this.watcher.close();
    this.helper.close();
    void this.repeater.stop();
  }

  private apply(event: FileEvent): void {
    this.session.apply(event);
    this.helper.note(event);
    this.current = undefined;
    this.repeater.request(event.text === undefined ? BURST_MS : 0);
  }

  private wantAllDocuments(): void {
    if (this.documents === 'all') return;
    this.documents = 'all';
    this.current = undefined;
  }

  private read(): Promise<View> {
    this.current ??= this.readAnew();
    return this.current;
  }

  private async readAnew(): Promise<View> {
    this.watcher.beforeReading();
    const { settings, project } = this.session.open();
    const snapshot = await project.snapshot(this.documents);
    this.watcher.afterReading(sourcesOf(snapshot));
    this.latest = snapshot;
    return { project: this, snapshot, settings };
  }

  private async refresh(): Promise<void> {
    const edited = [...this.unanswered];
    this.unanswered = new Map();
    try {
      this.diagnostics = await this.diagnosticsOf(await this.read());
      this.toldFailure = undefined;
    } catch (error) {
      this.fail(messageFor(error));
    }
    this.wantAllDocuments();
    this.host.onDiagnosed(edited.filter(([path]) => this.isAbout(path)));
  }

  private async diagnosticsOf({ snapshot, settings }: View): Promise<Diagnostics> {
    const found = await diagnose(snapshot, settings);
    for (const [path, warnings] of this.editWarnings) {
      const document = documentAtPath(snapshot, path);
      if (!document) continue;
      const diagnostics = await warnings.diagnose(snapshot, document, this.host.uris, settings.problems);
      for (const warning of diagnostics) addTo(found, path, warning);
    }
    return found;
  }

  /** Other files hear nothing, so that the server can run beside their language's own. */
  private isAbout(path: string): boolean {
    if (!this.latest) return false;
    return Boolean(testAtPath(this.latest, path)?.links.length || documentAtPath(this.latest, path));
  }

  private fail(message: string): void {
    // A folder that has nothing to do with smartlinks is no failure.
    const isInUse = this.diagnostics.size > 0 || this.session.isSetUp();
    this.session.reset();
    this.diagnostics = new Map();
    this.latest = undefined;
    if (!isInUse || message === this.toldFailure) return;
    this.toldFailure = message;
    this.host.tell(message, MessageType.Error);
  }
}
