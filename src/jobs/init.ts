import { CONFIG_FILE, configIn, repositoryRoot } from '../options/config.ts';
import type { Settings } from '../options/settings.ts';
import { InputError } from '../problems/problem.ts';
import type { CheckOptions } from '../project/options.ts';
import { Project, type Snapshot } from '../project/project.ts';
import { chooseConfig, type ChosenConfig, type Person } from '../setup/choose-config.ts';
import { harnessOf, type Harness } from '../setup/runners.ts';
import { Survey } from '../setup/survey.ts';
import { citedOutside, unreadIds, type CitedOutside, type UnreadIds } from '../setup/unread-citations.ts';
import { unreadDocuments, type Unread } from '../setup/unread-documents.ts';
import { disk } from '../workspace/disk.ts';
import { saveFile } from '../workspace/write.ts';
import { measure, type Measured } from './measure.ts';

/** What `init` chose, and what a check finds with that. */
export interface Setup extends ChosenConfig, Harness {
  snapshot: Snapshot;
  measured: Measured;
  unread: Unread[];
  unreadIds?: UnreadIds;
  citedOutside: CitedOutside[];
  repositoryRoot: string;
}

/** Each list stays on one line. */
function configText(config: CheckOptions): string {
  const valueText = (value: unknown): string =>
    Array.isArray(value) ? `[${value.map(valueText).join(', ')}]` : JSON.stringify(value);
  const lines = Object.entries(config).map(([key, value]) => `  "${key}": ${valueText(value)}`);
  return `{\n${lines.join(',\n')}\n}\n`;
}

/** Writes a config for the project in the working folder. */
export async function init(flags: Settings, person?: Person): Promise<Setup> {
  const existing = configIn('.');
  if (existing) throw new InputError(`${existing} has a config already, and is left as it is`);
  const survey = await Survey.of(disk);
  const chosen = await chooseConfig(survey, flags, person);
  // Links that exist were written for snippets that run to the next one.
  const keepsSnippets = chosen.hasSmartlinks || chosen.config.duvet;
  const config: CheckOptions = keepsSnippets ? chosen.config : { ...chosen.config, snippets: 'test' };

  const snapshot = await new Project(disk, config).snapshot('all');
  const tests = snapshot.tests.map(({ file }) => file);
  const { language, runner } = await harnessOf(survey, tests);
  await saveFile(CONFIG_FILE, configText(runner ? { ...config, testRes: runner.results } : config));
  const measured = await measure(snapshot, config);
  const leftOut = {
    unread: unreadDocuments(survey),
    unreadIds: await unreadIds(survey, snapshot),
    citedOutside: citedOutside(survey, snapshot),
  };
  return { ...chosen, ...leftOut, config, snapshot, measured, language, runner, repositoryRoot: repositoryRoot() };
}
