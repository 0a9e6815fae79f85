import { targetOf, type Place, type Target } from '../match/verdict.ts';
import { InputError, isError, type Problem } from '../problems/problem.ts';
import type { CheckOptions } from '../project/options.ts';
import type { Snapshot } from '../project/project.ts';
import { LEVELS, type Level } from '../requirements/keywords.ts';
import type { Document } from '../spec/document.ts';
import { measure } from './measure.ts';
import { openProject } from './open.ts';

/** A requirement that is neither tested nor excused, or a section that has no requirement and no linked test. */
export interface Gap {
  kind: Level | 'section';
  target: Target;
  /** The requirement's sentence, or the section's title. */
  text: string;
}

const ORDER: Gap['kind'][] = [...LEVELS, 'section'];

function documentsNamed(name: string | undefined, { matcher, workspace }: Snapshot): Document[] {
  if (name === undefined) return matcher.documents;
  const atPath = matcher.documents.filter(({ file }) => workspace.real(file) === workspace.real(name));
  const named = atPath.length > 0 ? atPath : matcher.names.find(name).entries;
  if (named.length === 0) throw new InputError(`${name} is not among the specs`);
  return named;
}

/** What lacks a linked test, in all the specs or in one: the MUSTs first, and the sections last. */
export async function findGaps(
  name: string | undefined,
  options: CheckOptions,
): Promise<{ gaps: Gap[]; problems: Problem[] }> {
  const snapshot = await openProject(options).snapshot('all');
  const documents = new Set(documentsNamed(name, snapshot));
  const { requirements, coverage } = await measure(snapshot, { ...options, testRes: undefined });
  const gaps: Gap[] = [];
  const add = (kind: Gap['kind'], place: Place, text: string): void => {
    if (documents.has(place.document)) gaps.push({ kind, target: targetOf(place), text });
  };

  for (const { state, level, place, text } of requirements) if (state === 'untested') add(level, place, text);
  const stating = new Set(requirements.map(({ place }) => place.section));
  for (const { document, bySection } of coverage.documents)
    for (const { section, state, title } of bySection)
      if (state === 'untested' && !stating.has(section)) add('section', { document, section }, title);
  gaps.sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind));
  return { gaps, problems: [...snapshot.problems, ...snapshot.otherProblems].filter(isError) };
}
