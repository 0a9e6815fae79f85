import { groupBy } from '../collections.ts';
import type { Requirement, RequirementState } from '../requirements/requirements.ts';
import { LEVELS, type Level } from '../requirements/keywords.ts';
import { targetOf, type Target } from '../match/verdict.ts';
import { nameOf } from '../spec/catalog.ts';
import type { LinkKind } from '../syntax/link.ts';
import { alignColumns, plural } from '../text/strings.ts';

export interface RequirementReport {
  document: string;
  /** In an RFC, its number. */
  section: string;
  level: Level;
  text: string;
  target: Target;
  state: RequirementState;
  links: { file: string; line: number; kind: LinkKind; reason?: string; issue?: string }[];
  /** Set where `require` wants it tested or excused, and it is neither. */
  gap?: true;
  /** Set where the baseline lets that pass. */
  known?: true;
}

export function requirementReports(requirements: Requirement[], required?: string): RequirementReport[] {
  const wanted = LEVELS.slice(0, LEVELS.indexOf(required?.toUpperCase() as Level) + 1);
  return requirements.map(({ place, level, text, state, snippets }) => ({
    document: nameOf(place.document),
    section: place.section!.title,
    level,
    text,
    target: targetOf(place),
    state,
    links: snippets.map(({ link: { file, line, kind, reason, issue } }) => ({ file, line, kind, reason, issue })),
    gap: (state === 'untested' && wanted.includes(level)) || undefined,
  }));
}

/** The counts by document and level, and then the untested MUSTs. */
export function requirementLines(requirements: RequirementReport[]): string[] {
  if (requirements.length === 0) return ['The specs have no sentence with MUST, SHOULD, MAY or their like.'];
  const rowsFor = (name: string, some: RequirementReport[]): string[][] =>
    LEVELS.flatMap((level) => {
      const own = some.filter((one) => one.level === level);
      const count = (...states: RequirementState[]): number => own.filter(({ state }) => states.includes(state)).length;
      const counts = [
        own.length,
        own.length - count('untested', 'excused'),
        count('failing', 'unsure'),
        count('excused'),
        count('untested'),
      ];
      return own.length > 0 ? [[name, level, ...counts.map(String)]] : [];
    });
  const rows = [
    ['document', 'level', 'all', 'tested', 'failing', 'excused', 'untested'],
    ...[...groupBy(requirements, ({ document }) => document)].flatMap(([name, own]) => rowsFor(name, own)),
    ...rowsFor('total', requirements),
  ];
  const untested = requirements
    .filter(({ level, state }) => level === 'MUST' && state === 'untested')
    .map(({ target, section, text, links }) => {
      const kinds = [...new Set(links.map(({ kind }) => kind))].join(', ');
      return `${target.file}:${target.from}: ${section}: ${text}${kinds && ` (has: ${kinds})`}`;
    });
  return [
    ...alignColumns(rows),
    '',
    `${plural(untested.length, 'untested MUST')}${untested.length > 0 ? ':' : '.'}`,
    ...untested,
  ];
}
