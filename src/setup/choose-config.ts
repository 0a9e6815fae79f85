import { repositoryRoot } from '../options/config.ts';
import { namedTests, type Settings } from '../options/settings.ts';
import { InputError } from '../problems/problem.ts';
import { DUVET_CONFIG, type InputOptions } from '../project/options.ts';
import { chooseSpecs, likeliestFirst, mayBeChosen, type SpecChoice } from './choose-specs.ts';
import { findCitations, stylesFor } from './citations.ts';
import { extensionsIn, findTests, type TestChoice } from './find-tests.ts';
import { pagesOf } from './pages.ts';
import { shelvesOf } from './shelves.ts';
import { exclusionsFor, pathsOf } from './spec-paths.ts';
import type { Survey } from './survey.ts';
import { CONVERTED, unreadDocuments } from './unread-documents.ts';

/** A person who can settle what the project leaves open. */
export interface Person {
  /** Gives one of the choices, or another path. */
  whereAreSpecs: (choices: string[][]) => Promise<string[]>;
  whereAreTests: () => Promise<string[]>;
}

export interface ChosenConfig {
  config: InputOptions;
  /** Absent where a flag, an answer or duvet's config named the specs. */
  specChoice?: SpecChoice;
  testReasons: string[];
  hasSmartlinks?: boolean;
}

/** For a project with no tests yet, whose language is unknown. */
const COMMON_EXTENSIONS = ['t', 'rakutest', 'js', 'ts', 'py', 'rs', 'go', 'rb', 'java', 'c', 'sh'];
/** Citations are looked for in so many shelves, since each must be parsed. */
const MOST_SHELVES_TRIED = 15;

function withoutEmpty(lists: Record<string, string[] | undefined>): InputOptions {
  return Object.fromEntries(Object.entries(lists).filter(([, list]) => list?.length));
}

async function testsAt(tests: string[], reason: string, survey: Survey): Promise<TestChoice> {
  const { workspace } = survey;
  const folders = tests.filter((path) => workspace.kindOf(path) === 'folder');
  const files = folders.flatMap((folder) =>
    workspace.list(folder, { wants: () => true }).files.map(({ file }) => file),
  );
  return { tests, ext: await extensionsIn(survey, files), reasons: [reason] };
}

async function chooseTests(survey: Survey, flags: Settings, person?: Person): Promise<TestChoice> {
  const named = namedTests(flags);
  if (named.length > 0) return testsAt(named, 'your arguments', survey);
  const found = await findTests(survey);
  if (found.tests.length > 0) return found;
  const answer = (await person?.whereAreTests()) ?? [];
  return answer.length > 0 ? testsAt(answer, 'your answer', survey) : { ...found, ext: COMMON_EXTENSIONS };
}

function noSpecFound(survey: Survey): InputError {
  const [unread] = unreadDocuments(survey);
  const root = repositoryRoot();
  const elsewhere = root === '.' ? '' : `run this at the repository's root (${root}), or `;
  if (!unread)
    return new InputError(`no spec was found here; ${elsewhere}name it, as in: smartlinks init --specs docs`);
  const advice = `${unread.command} && smartlinks init --specs ${CONVERTED}`;
  return new InputError(`${unread.place} is in ${unread.format}, which is read only as HTML; run: ${advice}`);
}

export async function chooseConfig(survey: Survey, flags: Settings, person?: Person): Promise<ChosenConfig> {
  const givenExt = flags.ext?.flatMap((list) => list.split(','));
  // Duvet's config names the sources and specs, and any guess would take their place.
  if (flags.duvet !== false && survey.has(DUVET_CONFIG)) {
    const given = withoutEmpty({ specs: flags.specs, tests: namedTests(flags), ext: givenExt, exclude: flags.exclude });
    return { config: { duvet: true, ...given }, testReasons: [DUVET_CONFIG] };
  }

  const { tests, ext, reasons: testReasons } = await chooseTests(survey, flags, person);
  const ofTests = withoutEmpty({ tests, ext: givenExt ?? ext, exclude: flags.exclude });
  const pages = flags.specs ? [] : await pagesOf(survey);
  const shelves = await shelvesOf(survey, pages);
  const tried = likeliestFirst(shelves.filter(mayBeChosen)).slice(0, MOST_SHELVES_TRIED);
  const trial = { ...ofTests, specs: flags.specs ?? tried.flatMap(({ paths }) => paths), duvet: flags.duvet ?? true };
  const citations = await findCitations(survey.workspace, trial);

  let specChoice = flags.specs ? undefined : chooseSpecs(shelves, citations.counts);
  const taken = specChoice?.taken.map(({ shelf }) => shelf) ?? [];
  let specs = flags.specs ?? pathsOf(taken);
  if (person && (specs.length === 0 || (specChoice?.isGuess && tried.length > 1))) {
    specs = await person.whereAreSpecs([...new Set([...taken, ...tried])].map(({ paths }) => paths));
    specChoice = undefined;
  }
  if (specs.length === 0) throw noSpecFound(survey);

  const leftOut = exclusionsFor(survey, specs, specChoice ? pages : [], [...citations.counts.keys()]);
  const exclude = [...new Set([...(flags.exclude ?? []), ...leftOut])];
  const isSpec = (file: string): boolean => !specChoice || taken.some(({ files }) => files.includes(file));
  const references = stylesFor(citations, isSpec);
  const duvet = flags.duvet ?? (citations.hasAnnotations || undefined);
  const config = { specs, ...ofTests, ...withoutEmpty({ exclude, references }), ...(duvet !== undefined && { duvet }) };
  return { config, specChoice, testReasons, hasSmartlinks: citations.hasSmartlinks };
}
