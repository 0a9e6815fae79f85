import { isatty } from 'node:tty';
import { countInsertable } from '../jobs/fix.ts';
import { commentIn, isCodeFile, languageOf } from '../language/languages.ts';
import { CONFIG_FILE, configIn } from '../options/config.ts';
import type { Settings } from '../options/settings.ts';
import { InputError, isError } from '../problems/problem.ts';
import { Project } from '../project/project.ts';
import { proposeLinks } from '../propose/propose.ts';
import { findingLines } from '../report/text.ts';
import { runnerFor } from '../setup/find-tests.ts';
import { sampleLink } from '../setup/sample.ts';
import { extensionOf, prefixOf } from '../text/paths.ts';
import { plural } from '../text/strings.ts';
import { disk } from '../workspace/disk.ts';
import { saveFile } from '../workspace/write.ts';
import { chooseConfig, type Ask } from './choose-config.ts';
import { Prompt } from './prompt.ts';
import { CLEAN } from './status.ts';
import type { Terminal } from './terminal.ts';

export async function runInit(flags: Settings, terminal: Terminal): Promise<number> {
  const existing = configIn('.');
  if (existing) throw new InputError(`${existing} has a config already, and is left as it is`);
  const prompt = isatty(0) && isatty(2) ? new Prompt(terminal) : undefined;
  const ask: Ask | undefined =
    prompt &&
    (async (message, faultIn) => {
      const answer = await prompt.ask(message, faultIn);
      if (answer === undefined) throw new InputError('nothing was written');
      return answer;
    });
  const { config, sign } = await chooseConfig(flags, terminal, ask);
  const snapshot = await new Project(disk, config).snapshot('all');
  // Links that exist were written for snippets that run to the next one.
  if (snapshot.verdicts.length === 0) config.snippets = 'test';
  const entries = Object.entries(config).map(
    ([key, value]) => `  "${key}": ${JSON.stringify(value).replaceAll('","', '", "')}`,
  );
  await saveFile(CONFIG_FILE, `{\n${entries.join(',\n')}\n}\n`);

  const file = (snapshot.tests.find((test) => isCodeFile(test.file)) ?? snapshot.tests.at(0))?.file;
  const specs =
    config.specs ?? snapshot.library.roots.map(({ folder, only = '' }) => (only ? prefixOf(folder) + only : folder));
  const runner = await runnerFor(disk, extensionOf(file ?? ''));
  const link = sampleLink(snapshot);
  terminal.tell(findingLines([...snapshot.problems, ...snapshot.otherProblems].filter(isError)));
  terminal.print([
    `Wrote ${CONFIG_FILE}.`,
    `  specs:  ${specs.join(', ') || 'none yet'} (${plural(snapshot.matcher.documents.length, 'document')}; chosen by ${sign})`,
    ...(config.exclude ? [`  but not ${config.exclude.join(', ')}`] : []),
    file
      ? `  tests:  ${config.tests?.join(', ') ?? "duvet's sources"} (${plural(snapshot.tests.length, 'file')}, ${plural(snapshot.verdicts.length, 'link')})`
      : '  tests:  none were found; put them in t/, tests/ or test/',
    ...(config.duvet ? ["  links:  duvet's annotations are read too"] : []),
    ...(runner ? [`  runner: ${runner.name}`] : []),
    '',
    ...(link ? ['A link to paste above a test:', `  ${commentIn(languageOf(file ?? 'a.t', ''), link)}`] : []),
    'Then "smartlinks check" checks the links, and "smartlinks build" builds the pages in html/.',
    ...(runner
      ? ['To show test results on them:', `  ${runner.command}`, `  smartlinks build --test-res ${runner.results}`]
      : []),
  ]);
  const drafts = await proposeLinks(snapshot, config);
  const safe = await countInsertable(snapshot, drafts);
  terminal.print([
    '',
    `"smartlinks propose" can propose ${plural(drafts.length, 'link')}${safe > 0 ? `, and "smartlinks propose --fix" inserts the ${safe} safe` : ''}.`,
  ]);
  return CLEAN;
}
