import { lstatSync } from 'node:fs';
import { isatty } from 'node:tty';
import { commentIn, languageOf } from '../language/languages.ts';
import { InputError, isError } from '../problems/problem.ts';
import { findSpecRoots, listRoot } from '../project/find-specs.ts';
import { codeExtensionsIn } from '../project/find-tests.ts';
import type { InputOptions } from '../project/options.ts';
import { Project } from '../project/project.ts';
import { proposeLinks } from '../propose/propose.ts';
import { findingLines } from '../report/text.ts';
import { noSpecPart, specChoices, type SpecChoice } from '../setup/find-specs.ts';
import { runnerFor, testChoice, type TestChoice } from '../setup/find-tests.ts';
import { sampleLink } from '../setup/sample.ts';
import { extensionOf, prefixOf } from '../text/paths.ts';
import { plural } from '../text/strings.ts';
import { disk, statOf } from '../workspace/disk.ts';
import { saveFile } from '../workspace/write.ts';
import { CONFIG_FILE, fromPackage } from './config.ts';
import type { Settings } from './flags.ts';
import { Prompt } from './prompt.ts';
import { CLEAN } from './status.ts';
import type { Terminal } from './terminal.ts';

/** For a project with no tests yet, whose language is unknown. */
const COMMON_EXTENSIONS = ['t', 'rakutest', 'js', 'ts', 'py', 'rs', 'go', 'rb', 'java', 'c', 'sh'];

type Ask = (message: string, faultIn: (answer: string) => string | undefined) => Promise<string>;

const missing = (path: string): string | undefined =>
  path === '' || statOf(path) ? undefined : `There is no ${path}.`;

async function chooseSpecs(terminal: Terminal, ask?: Ask): Promise<SpecChoice> {
  const choices = await specChoices(disk);
  const [first] = choices;
  if (first && (!ask || first.isSure || choices.length === 1)) return first;
  if (!ask) throw new InputError('no spec was found here; name it, as in --init --specs docs');
  terminal.print(choices.map(({ paths }, index) => `  ${index + 1}. ${paths.join(', ')}`));
  const chosen = (answer: string): SpecChoice | undefined => choices[Number(answer || 1) - 1];
  const answer = await ask(`Where are the specs?${first ? ' (a number, or a path; Enter for 1)' : ''}`, (typed) =>
    chosen(typed) ? undefined : missing(typed || 'answer'),
  );
  return { paths: chosen(answer)?.paths ?? [answer], sign: 'your answer' };
}

async function chooseTests(flags: Settings, ask?: Ask): Promise<TestChoice> {
  let tests = [...(flags.tests ?? []), ...(flags.dir ?? [])];
  if (tests.length === 0) {
    const found = await testChoice(disk);
    if (found.tests.length > 0) return found;
    tests = [await ask?.('Where are the tests? (a folder; Enter if there are none yet)', missing)].filter(
      (path) => path,
    ) as string[];
  }
  const files = tests.flatMap((path) =>
    disk.kindOf(path) === 'folder' ? disk.list(path, { wants: () => true }).files : [],
  );
  return { tests, ext: codeExtensionsIn(files).slice(0, 1) };
}

export async function runInit(flags: Settings, terminal: Terminal): Promise<number> {
  const existing = lstatSync(CONFIG_FILE, { throwIfNoEntry: false })
    ? CONFIG_FILE
    : Object.keys(fromPackage()).length > 0 && 'package.json';
  if (existing) throw new InputError(`${existing} has a config already, and is left as it is`);
  const prompt = isatty(0) && isatty(2) ? new Prompt(terminal) : undefined;
  const ask: Ask | undefined =
    prompt &&
    (async (message, faultIn) => {
      const answer = await prompt.ask(message, faultIn);
      if (answer === undefined) throw new InputError('nothing was written');
      return answer;
    });
  const { paths: specs, sign } = flags.specs
    ? { paths: flags.specs, sign: 'your flag' }
    : await chooseSpecs(terminal, ask);
  const { tests, ext: found } = await chooseTests(flags, ask);
  const ext = flags.ext?.flatMap((list) => list.split(',')) ?? (tests.length > 0 ? found : COMMON_EXTENSIONS);
  const exclude = findSpecRoots(disk, { specs }).flatMap((root) =>
    root.only
      ? []
      : listRoot(disk, root, {}).files.flatMap(({ relative }) =>
          [noSpecPart(relative) ?? []].flat().map((part) => prefixOf(root.folder) + part),
        ),
  );

  const lists = Object.entries({ specs, tests, ext, exclude: [...new Set([...(flags.exclude ?? []), ...exclude])] });
  const config: InputOptions = Object.fromEntries(lists.filter(([, list]) => list.length > 0));
  const snapshot = await new Project(disk, config).snapshot('all');
  // Links that exist were written for snippets that run to the next one.
  if (snapshot.verdicts.length === 0) config.snippets = 'test';
  const entries = Object.entries(config).map(
    ([key, value]) => `  "${key}": ${JSON.stringify(value).replaceAll('","', '", "')}`,
  );
  await saveFile(CONFIG_FILE, `{\n${entries.join(',\n')}\n}\n`);

  const file = snapshot.tests.at(0)?.file;
  const runner = await runnerFor(disk, extensionOf(file ?? ''));
  const link = sampleLink(snapshot);
  terminal.tell(findingLines([...snapshot.problems, ...snapshot.otherProblems].filter(isError)));
  terminal.print([
    `Wrote ${CONFIG_FILE}.`,
    `  specs:  ${specs.join(', ')} (${plural(snapshot.matcher.documents.length, 'document')}; chosen by ${sign})`,
    ...(config.exclude ? [`  but not ${config.exclude.join(', ')}`] : []),
    file
      ? `  tests:  ${tests.join(', ')} (${plural(snapshot.tests.length, 'file')}, ${plural(snapshot.verdicts.length, 'link')})`
      : '  tests:  none were found; put them in t/, tests/ or test/',
    ...(runner ? [`  runner: ${runner.name}`] : []),
    '',
    ...(link ? ['A link to paste above a test:', `  ${commentIn(languageOf(file ?? 'a.t', ''), link)}`] : []),
    'Then "smartlinks --check" checks the links, and "smartlinks" builds the pages in html/.',
    ...(runner
      ? ['To show test results on them:', `  ${runner.command}`, `  smartlinks --test-res ${runner.results}`]
      : []),
  ]);
  const drafts = await proposeLinks(snapshot, config);
  const safe = drafts.filter(({ suggestions }) => suggestions[0].safe).length;
  terminal.print([
    '',
    `"smartlinks --check --propose" can propose ${plural(drafts.length, 'link')}${safe > 0 ? `, and "--propose --fix" inserts the ${safe} safe` : ''}.`,
  ]);
  return CLEAN;
}
