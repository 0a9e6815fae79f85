import { addTo, getOrAdd } from '../../collections.ts';
import type { Assertion } from '../../scan/parts.ts';
import type { Scan } from '../../scan/scan.ts';
import { squeeze } from '../../text/strings.ts';
import { BOOKKEEPING } from './script-lines.ts';
import { closestFits, fixedLength, type Template } from './templates.ts';

const SHORTEST_TEMPLATE = 4;
const LONGEST_DESCRIPTION = 1000;

/** Descriptions are compared without what TAP escapes. */
const keyOf = (text: string): string => squeeze(text.replace(/[\\#]/g, ' '));

/** The strings of a script, each at the line of the assertion that it may describe. */
export class Descriptions {
  private readonly plain = new Map<string, number[]>();
  private readonly templates: Template<number>[] = [];
  private readonly known = new Map<string, number[]>();

  constructor(scan: Scan) {
    const found = [...stringsOf(scan), ...scan.tests.map(({ name, line }) => ({ parts: name, value: line }))];
    for (const { parts, value: line } of found.sort((a, b) => a.value - b.value)) {
      const keys = parts.map(keyOf);
      if (keys.length > 1 && fixedLength(keys) >= SHORTEST_TEMPLATE) this.templates.push({ parts: keys, value: line });
      const isNew = keys[0] !== '' && this.plain.get(keys[0])?.at(-1) !== line;
      if (keys.length === 1 && isNew) addTo(this.plain, keys[0], line);
    }
  }

  /** The lines of the statements that hold a description, whole or as the closest interpolated string. */
  linesOf(description: string): number[] {
    const key = keyOf(description);
    return this.plain.get(key) ?? getOrAdd(this.known, key, () => closestFits(this.templates, key).values);
  }
}

function* stringsOf(scan: Scan): Generator<Template<number>> {
  const waiting = scan.assertions.toReversed();
  // The assertions around a string, innermost last.
  const open: Assertion[] = [];
  for (const literal of scan.literals) {
    const { kind, from, to } = literal;
    const line = scan.lineAt(from);
    while (waiting.length > 0 && waiting[waiting.length - 1].from < from) open.push(...waiting.splice(-1));
    while (open.length > 0 && open[open.length - 1].end < line) open.pop();
    if (kind !== 'string' || to - from > LONGEST_DESCRIPTION || BOOKKEEPING.test(scan.codeLines[line - 1])) continue;
    yield { parts: scan.valueOf(literal), value: open.at(-1)?.line ?? line };
  }
}
