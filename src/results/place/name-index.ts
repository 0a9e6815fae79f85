import { addTo, groupBy, memoize } from '../../collections.ts';
import type { Test } from '../../scan/parts.ts';
import type { Scan } from '../../scan/scan.ts';
import { displayNamesOf } from './display-names.ts';
import { closestFits, fixedLength, type Template } from './templates.ts';

/** A test that a result may be from. */
export interface Candidate {
  file: string;
  test: Test;
}

/** Outside a known file, a name that is nearly all holes would take any result. */
const SHORTEST_OPEN_TEMPLATE = 3;
/** Runners join titles by spaces, `>` or `›`. */
const SEPARATOR = /\s+(?:[>›]\s+)?/g;
/** Go writes a space as `_`, and takes `/` for a level. */
const GO_SEPARATOR = /[\s_/]+/g;
const LONGEST_NAME = 2000;

/** A name after the titles of its groups. */
function fullName(name: string[], parent: Test | undefined): string[] {
  if (!parent) return name;
  const above = fullName(parent.name, parent.parent);
  return [...above.slice(0, -1), `${above.at(-1)} ${name[0]}`, ...name.slice(1)];
}

/** A key, and what is left of it as each word is dropped from its start. */
function endingsOf(key: string): string[] {
  const spaces = [...key.slice(0, LONGEST_NAME).matchAll(/ /g)];
  return [key, ...spaces.map(({ index }) => key.slice(index + 1))];
}

const wordsOf = memoize(({ code }: Scan) => groupBy(code.split(/\W+/), String));

const firstWordOf = (key: string): string => key.split(' ', 1)[0];

/** Finds tests by the names that runs give them: the titles of their groups and then their own. */
export class TestNames {
  private readonly plain = new Map<string, Candidate[]>();
  /** By their first word, or by nothing where that is not whole. */
  private readonly templates = new Map<string, Template<Candidate>[]>();
  /** By their own names, the tests in groups. */
  private readonly members = new Map<string, Candidate[]>();
  private readonly scans: Map<string, Scan>;
  private readonly separator: RegExp;

  constructor(scans: Map<string, Scan>, isFileKnown: boolean) {
    this.scans = scans;
    this.separator = [...scans.keys()].some((file) => file.endsWith('.go')) ? GO_SEPARATOR : SEPARATOR;
    for (const [file, scan] of scans) {
      for (const test of scan.tests) {
        const candidate = { file, test };
        if (test.parent) addTo(this.members, test.name.join(' '), candidate);
        for (const name of [test.name, ...displayNamesOf(test, scan)])
          this.add(fullName(name, test.parent), candidate, isFileKnown);
      }
    }
  }

  /** By the whole name, or by the closest template. */
  withName(name: string): Candidate[] {
    const key = this.keyOf(name);
    return this.plain.get(key) ?? this.fitting(key).values;
  }

  /** As `withName`, or by the longest end of the name, as for a test that a helper makes inside its caller's groups. */
  withNameOrEnding(name: string): Candidate[] {
    const key = this.keyOf(name);
    const whole = this.plain.get(key);
    if (whole) return whole;
    const { values, length } = this.fitting(key);
    const ending = endingsOf(key).find((rest) => rest.length >= length && this.plain.has(rest));
    return this.plain.get(ending ?? key) ?? values;
  }

  /** For a name that starts with a module or a namespace. Only those may be dropped, and never a class of the file. */
  withQualifiedName(name: string): Candidate[] {
    const endings = endingsOf(this.keyOf(name));
    const classAt = endings.findIndex((rest) => this.plain.get(firstWordOf(rest))?.some(isGroup));
    const tried = classAt < 0 ? endings : endings.slice(0, classAt + 1);
    const whole = tried.map((rest) => this.plain.get(rest)).find(Boolean);
    return whole ?? tried.map((rest) => this.fitting(rest).values).find(({ length }) => length > 0) ?? [];
  }

  /** The methods of a name in classes that the file names again, as it must to inherit from them. */
  inherited(method: string): Candidate[] {
    return (this.members.get(method) ?? []).filter(({ file, test }) => {
      const scan = this.scans.get(file);
      return scan !== undefined && (wordsOf(scan).get(test.parent?.name[0] ?? '')?.length ?? 0) > 1;
    });
  }

  /** The innermost groups whose titles a name starts with. */
  groupsAround(name: string): Candidate[] {
    const key = this.keyOf(name).slice(0, LONGEST_NAME);
    const starts = [...key.matchAll(/ /g)].map(({ index }) => key.slice(0, index));
    return (
      starts.map((start) => this.plain.get(start)?.filter(isGroup) ?? []).findLast(({ length }) => length > 0) ?? []
    );
  }

  /** Whether a test's place in the source accounts for a group's titles in its name. */
  isNamedAfter({ test }: Candidate, group: Candidate): boolean {
    const startOf = ({ name, parent }: Test): string => this.keyOf(fullName(name, parent)[0]);
    return (
      isWithin(test, group.test) || (group.test.name.length === 1 && startOf(test).startsWith(startOf(group.test)))
    );
  }

  /** mocha's TAP leaves out every `#`. */
  private keyOf(name: string): string {
    return name.replaceAll('#', '').replace(this.separator, ' ').trim();
  }

  private add(name: string[], candidate: Candidate, isFileKnown: boolean): void {
    const parts = name.map((part) => this.keyOf(part));
    if (parts.length === 1) {
      const isKnown = this.plain.get(parts[0])?.at(-1) === candidate;
      if (!isKnown) addTo(this.plain, parts[0], candidate);
    } else if (isFileKnown || fixedLength(parts) >= SHORTEST_OPEN_TEMPLATE) {
      addTo(this.templates, parts[0].includes(' ') ? firstWordOf(parts[0]) : '', { parts, value: candidate });
    }
  }

  private fitting(key: string): { values: Candidate[]; length: number } {
    return closestFits([...(this.templates.get(firstWordOf(key)) ?? []), ...(this.templates.get('') ?? [])], key);
  }
}

function isWithin(test: Test | undefined, group: Test): boolean {
  return test !== undefined && (test === group || isWithin(test.parent, group));
}

export function isGroup({ test }: Candidate): boolean {
  return test.kind === 'group';
}
