import type { Client } from './client.ts';
import type { Diagnostics } from './diagnostics.ts';
import type { Uris } from './uris.ts';

const NONE = JSON.stringify([]);

/** Sends the editor the diagnostics that differ from what it has. */
export class Publisher {
  private readonly client: Client;
  private readonly uris: Uris;
  /** As JSON, by path. */
  private readonly published = new Map<string, string>();

  constructor(client: Client, uris: Uris) {
    this.client = client;
    this.uris = uris;
  }

  /** The buffers that are `answered` hear even if nothing differs, since their ranges have moved with the typing. */
  publish(all: Diagnostics, answered: Map<string, number>): void {
    for (const path of new Set([...all.keys(), ...this.published.keys(), ...answered.keys()])) {
      const diagnostics = all.get(path) ?? [];
      const json = JSON.stringify(diagnostics);
      if (json === (this.published.get(path) ?? NONE) && !answered.has(path)) continue;
      if (json === NONE) this.published.delete(path);
      else this.published.set(path, json);
      this.client.showDiagnostics(this.uris.uriOf(path), diagnostics, answered.get(path));
    }
  }
}
