import { basename } from 'node:path';
import { MessageType, type Diagnostic } from 'vscode-languageserver';
import type { Settings } from '../options/settings.ts';
import { isInside } from '../live/folders.ts';
import { BURST_MS, Repeater } from '../live/repeat.ts';
import { Watcher } from '../live/watcher.ts';
import type { Client } from './client.ts';
import { distinct } from './distinct.ts';
import { Publisher } from './publisher.ts';
import { Roots } from './roots.ts';
import { ServedProject, type View } from './served-project.ts';
import type { Uris } from './uris.ts';

/** The projects in the editor. Each gets every buffer, since its config may name files anywhere. */
export class Projects {
  /** How often a buffer has changed. */
  edits = 0;
  private readonly flags: Settings;
  private readonly client: Client;
  private readonly uris: Uris;
  private readonly roots: Roots;
  private readonly publisher: Publisher;
  private readonly configWatcher: Watcher;
  private readonly served = new Map<string, ServedProject>();
  private readonly buffers = new Map<string, { text: string; version: number }>();

  constructor(flags: Settings, client: Client, uris: Uris) {
    this.flags = flags;
    this.client = client;
    this.uris = uris;
    this.roots = new Roots(flags);
    this.publisher = new Publisher(client, uris);
    const repeater = new Repeater(async () => this.arrange());
    this.configWatcher = new Watcher({
      onChange: () => repeater.request(BURST_MS),
      onError: (message) => client.tell(message, MessageType.Warning),
    });
  }

  changeFolders(added: string[], removed: string[] = []): void {
    for (const folder of removed) this.roots.removeFolder(folder);
    for (const folder of added) this.roots.addFolder(folder);
    for (const path of this.buffers.keys()) if (this.roots.isInWorkspace(path)) this.roots.visit(path);
    this.arrange();
  }

  editBuffer(path: string, text: string, version: number): void {
    const isOpening = !this.buffers.has(path);
    this.edits++;
    this.buffers.set(path, { text, version });
    for (const project of this.served.values()) project.editBuffer(path, text, version);
    if (isOpening && this.roots.visit(path)) this.arrange();
  }

  saveBuffer(path: string, text: string): void {
    for (const project of this.served.values()) project.saveBuffer(path, text);
  }

  closeBuffer(path: string): void {
    this.edits++;
    this.buffers.delete(path);
    for (const project of this.served.values()) project.closeBuffer(path);
    this.roots.release(path);
    this.arrange();
  }

  /** The projects that can be read. With a path, those that hold it come first, from the nearest on. */
  async views(path?: string): Promise<View[]> {
    // A client may ask about a file without opening it.
    if (path !== undefined && this.roots.isInWorkspace(path) && this.roots.visit(path)) this.arrange();
    const nearest = path === undefined ? [] : this.around(path);
    const projects = new Set([...nearest, ...this.served.values()]);
    const views = await Promise.all([...projects].map((project) => project.view()));
    return views.filter((view) => view !== undefined);
  }

  /** A test is judged by the nearest project around it that reads it, though others may read it too. */
  speaksFor(project: ServedProject, path: string): boolean {
    if (this.served.size === 1) return true;
    const owner = this.around(path).find((one) => one.hasTest(path));
    return owner === undefined || owner === project;
  }

  /** Nearest first. */
  private around(path: string): ServedProject[] {
    const holders = [...this.served.values()].filter(({ root }) => isInside(root, path));
    return holders.sort((a, b) => b.root.length - a.root.length);
  }

  /** Starts the projects that are wanted, and ends the others. */
  private arrange(): void {
    for (const file of this.roots.configFiles()) this.configWatcher.follow(file);
    const wanted = this.roots.find();
    for (const [root, project] of this.served) {
      if (wanted.has(root)) continue;
      project.close();
      this.served.delete(root);
      this.publish();
    }
    for (const root of wanted) if (!this.served.has(root)) this.start(root);
  }

  private start(root: string): void {
    const project: ServedProject = new ServedProject(root, this.flags, {
      uris: this.uris,
      onDiagnosed: (answered) => this.publish(new Map(answered.filter(([path]) => this.speaksFor(project, path)))),
      tell: (message, type) => this.client.tell(this.served.size > 1 ? `${basename(root)}: ${message}` : message, type),
    });
    this.served.set(root, project);
    for (const [path, { text, version }] of this.buffers) project.editBuffer(path, text, version);
  }

  private publish(answered = new Map<string, number>()): void {
    const merged = new Map<string, Diagnostic[]>();
    for (const project of this.served.values()) {
      for (const [path, own] of project.diagnostics) {
        if (!this.speaksFor(project, path)) continue;
        const others = merged.get(path);
        merged.set(path, others ? distinct([...others, ...own]) : own);
      }
    }
    this.publisher.publish(merged, answered);
    this.client.refreshLenses();
  }
}
