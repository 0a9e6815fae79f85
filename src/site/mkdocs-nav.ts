import { parseDocument } from 'yaml';
import { isRecord } from '../workspace/json.ts';
import type { Listed } from './listed.ts';

function inNav(nav: unknown, depth = -1, title?: string): Listed[] {
  if (typeof nav === 'string') return [{ path: nav, title, depth: Math.max(0, depth) }];
  if (Array.isArray(nav))
    return nav.flatMap((item) => inNav(item, Math.min(depth + 1, 1) - Number(title !== undefined && depth === 0)));
  return isRecord(nav) ? Object.entries(nav).flatMap(([name, item]) => inNav(item, depth, name)) : [];
}

export function listedInNav(config: string): Listed[] {
  const yaml = parseDocument(config, { logLevel: 'silent' });
  try {
    return inNav((yaml.toJS() as { nav?: unknown } | null)?.nav);
  } catch {
    // An alias is unknown or endless. The order is only a nicety, and MkDocs itself reports a broken file.
    return [];
  }
}
