import { groupBy } from '../collections.ts';
import type { SnippetState } from '../coverage/state.ts';
import { targetOf, type Target } from '../match/verdict.ts';
import { LEVELS, levelsFrom, type Level } from '../requirements/keywords.ts';
import type { Requirement, RequirementState } from '../requirements/requirements.ts';
import { wordingOf } from '../requirements/statements.ts';
import { nameOf } from '../spec/catalog.ts';
import type { LinkKind } from '../syntax/link.ts';
import { alignColumns, plural } from '../text/strings.ts';
import { shortfallOf } from './shortfall.ts';

export interface RequirementReport {
  document: string;
  /** In an RFC, its number. */
  section: string;
  level: Level;
  text: string;
  /** In a table: the labels of its row and its column. */
  cell?: string;
  target: Target;
  state: RequirementState;
  /** Why it is not passing, where the results tell. */
  reason?: string;
  /** Only a test has a `state`. */
  links: { file: string; line: number; kind: LinkKind; state?: SnippetState; reason?: string; issue?: string }[];
  /** Set where `require` wants it tested, or with `passing` passing, and it is neither that nor excused. */
  gap?: true;
  /** Set where the baseline lets that pass. */
  known?: true;
}

/** What `--require` and `--passing` ask for. */
export interface Gate {
  level: Level;
  passing: boolean;
}

/** The states of a requirement whose tests are known not to prove it. */
const NOT_PASSING: RequirementState[] = ['failing', 'unsure', 'unrun', 'pending'];
/** These have a column only where some requirement is in them. */
const FURTHER_COLUMNS: RequirementState[] = ['passing', 'unsure', 'unrun', 'pending'];

function isGap({ level, state }: Requirement, gate: Gate): boolean {
  if (!levelsFrom(gate.level).includes(level) || state === 'excused') return false;
  return gate.passing ? state !== 'passing' : state === 'untested';
}

export function requirementReports(requirements: Requirement[], gate?: Gate): RequirementReport[] {
  return requirements.map((requirement) => {
    const { place, level, text, cell, state, reason, snippets } = requirement;
    const links = snippets.map(({ link: { file, line, kind, reason, issue }, state }) => {
      return { file, line, kind, state: kind === 'test' ? state : undefined, reason, issue };
    });
    return {
      document: nameOf(place.document),
      section: place.section?.title ?? '',
      level,
      text,
      cell,
      target: targetOf(place),
      state,
      reason,
      links,
      gap: (gate && isGap(requirement, gate)) || undefined,
    };
  });
}

function countTable(requirements: RequirementReport[]): string[] {
  const further = FURTHER_COLUMNS.filter((column) => requirements.some(({ state }) => state === column));
  const states: RequirementState[] = ['failing', 'excused', 'untested', ...further];
  const rowsFor = (name: string, some: RequirementReport[]): string[][] =>
    LEVELS.flatMap((level) => {
      const own = some.filter((one) => one.level === level);
      const count = (wanted: RequirementState): number => own.filter(({ state }) => state === wanted).length;
      const tested = own.length - count('untested') - count('excused');
      const counts = [own.length, tested, ...states.map(count)];
      return own.length > 0 ? [[name, level, ...counts.map(String)]] : [];
    });
  return alignColumns([
    ['document', 'level', 'all', 'tested', ...states],
    ...[...groupBy(requirements, ({ document }) => document)].flatMap(([name, own]) => rowsFor(name, own)),
    ...rowsFor('total', requirements),
  ]);
}

function listed(requirement: RequirementReport, note: string): string {
  const { target, section } = requirement;
  return `${target.file}:${target.from}: ${section}: ${wordingOf(requirement)}${note && ` (${note})`}`;
}

function untestedLines(musts: RequirementReport[]): string[] {
  const lines = musts
    .filter(({ state }) => state === 'untested')
    .map((must) => {
      const kinds = [...new Set(must.links.map(({ kind }) => kind))].join(', ');
      return listed(must, kinds && `has: ${kinds}`);
    });
  return ['', `${plural(lines.length, 'untested MUST')}${lines.length > 0 ? ':' : '.'}`, ...lines];
}

function notPassingLines(musts: RequirementReport[]): string[] {
  const lines = musts.filter(({ state }) => NOT_PASSING.includes(state)).map((must) => listed(must, shortfallOf(must)));
  return lines.length > 0 ? ['', `${plural(lines.length, 'MUST')} with tests that are not passing:`, ...lines] : [];
}

/** The counts by document and level, and then the MUSTs that need work. */
export function requirementLines(requirements: RequirementReport[]): string[] {
  if (requirements.length === 0) return ['The specs have no sentence with MUST, SHOULD, MAY or their like.'];
  const musts = requirements.filter(({ level }) => level === 'MUST');
  return [...countTable(requirements), ...untestedLines(musts), ...notPassingLines(musts)];
}
