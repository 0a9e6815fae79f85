import { namedTests, type Settings } from '../options/settings.ts';
import { InputError } from '../problems/problem.ts';
import { findSpecRoots, listRoot } from '../project/find-specs.ts';
import { DUVET_CONFIG, type InputOptions } from '../project/options.ts';
import { Project } from '../project/project.ts';
import { noSpecPart, specChoices, type SpecChoice } from '../setup/find-specs.ts';
import { mainExtensionIn, testChoice, type TestChoice } from '../setup/find-tests.ts';
import { extensionOf, prefixOf } from '../text/paths.ts';
import { disk, statOf } from '../workspace/disk.ts';
import type { Terminal } from './terminal.ts';

/** For a project with no tests yet, whose language is unknown. */
const COMMON_EXTENSIONS = ['t', 'rakutest', 'js', 'ts', 'py', 'rs', 'go', 'rb', 'java', 'c', 'sh'];

export type Ask = (message: string, faultIn: (answer: string) => string | undefined) => Promise<string>;

const missing = (path: string): string | undefined =>
  path === '' || statOf(path) ? undefined : `There is no ${path}.`;

async function chooseSpecs(terminal: Terminal, ask?: Ask): Promise<SpecChoice> {
  const choices = await specChoices(disk);
  const [first] = choices;
  if (first && (!ask || first.isSure || choices.length === 1)) return first;
  if (!ask) throw new InputError('no spec was found here; name it, as in: smartlinks init --specs docs');
  terminal.print(choices.map(({ paths }, index) => `  ${index + 1}. ${paths.join(', ')}`));
  const chosen = (answer: string): SpecChoice | undefined => choices[Number(answer || 1) - 1];
  const answer = await ask(`Where are the specs?${first ? ' (a number, or a path; Enter for 1)' : ''}`, (typed) =>
    chosen(typed) ? undefined : missing(typed || 'answer'),
  );
  return { paths: chosen(answer)?.paths ?? [answer], sign: 'your answer' };
}

async function chooseTests(flags: Settings, ask?: Ask): Promise<TestChoice> {
  let tests = namedTests(flags);
  if (tests.length === 0) {
    const found = await testChoice(disk);
    if (found.tests.length > 0) return found;
    tests = [await ask?.('Where are the tests? (a folder; Enter if there are none yet)', missing)].filter(
      (path) => path,
    ) as string[];
  }
  return { tests, ext: mainExtensionIn(disk, tests) };
}

/** Whether a project with no config of duvet's has its annotations. */
async function hasAnnotations(config: InputOptions): Promise<boolean> {
  const { verdicts } = await new Project(disk, { ...config, duvet: true }).snapshot('named');
  return verdicts.some(
    ({ link, place }) => link.isQuote && (place || link.text.includes('://')) && extensionOf(link.file) !== 'toml',
  );
}

/** Also says how the specs were told. */
export async function chooseConfig(
  flags: Settings,
  terminal: Terminal,
  ask?: Ask,
): Promise<{ config: InputOptions; sign: string }> {
  const configOf = (lists: Record<string, string[] | undefined>): InputOptions =>
    Object.fromEntries(Object.entries(lists).filter(([, list]) => list?.length));
  const givenExt = flags.ext?.flatMap((list) => list.split(','));
  // duvet's config names the sources and specs, and any guess of ours would take their place.
  if (flags.duvet !== false && disk.kindOf(DUVET_CONFIG)) {
    const given = configOf({ specs: flags.specs, tests: namedTests(flags), ext: givenExt, exclude: flags.exclude });
    return { config: { duvet: true, ...given }, sign: flags.specs ? 'your flag' : DUVET_CONFIG };
  }
  const { paths: specs, sign } = flags.specs
    ? { paths: flags.specs, sign: 'your flag' }
    : await chooseSpecs(terminal, ask);
  const { tests, ext: found } = await chooseTests(flags, ask);
  const ext = givenExt ?? (tests.length > 0 ? found : COMMON_EXTENSIONS);
  const exclude = findSpecRoots(disk, { specs }).flatMap((root) =>
    root.only
      ? []
      : listRoot(disk, root, {}).files.flatMap(({ relative }) =>
          [noSpecPart(relative) ?? []].flat().map((part) => prefixOf(root.folder) + part),
        ),
  );
  const config = configOf({ specs, tests, ext, exclude: [...new Set([...(flags.exclude ?? []), ...exclude])] });
  const duvet = flags.duvet ?? ((await hasAnnotations(config)) || undefined);
  return { config: duvet === undefined ? config : { ...config, duvet }, sign };
}
