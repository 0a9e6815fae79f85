import { groupBy } from '../collections.ts';
import { isCodeFile, languageOf, type Language } from '../language/languages.ts';
import { KNOWN_RUNNERS, type Runner } from './known-runners.ts';
import { sampleOf, type Survey } from './survey.ts';

const FILES_SAMPLED = 20;

export interface Harness {
  /** That of most of the tests. */
  language?: Language;
  /** None where the project does not show which it uses. */
  runner?: Runner;
}

async function isInProject({ file, says }: NonNullable<Runner['inProject']>, survey: Survey): Promise<boolean> {
  const files = survey.files.filter((name) => file.test(name));
  const nearestFirst = files.sort((a, b) => a.split('/').length - b.split('/').length);
  for (const name of nearestFirst.slice(0, FILES_SAMPLED)) {
    if (says?.test(await survey.textOf(name)) ?? true) return true;
  }
  return false;
}

export async function harnessOf(survey: Survey, tests: string[]): Promise<Harness> {
  const code = tests.filter(isCodeFile);
  const sample: { language: Language; text: string }[] = [];
  for (const file of sampleOf(code.length > 0 ? code : tests, FILES_SAMPLED)) {
    const text = await survey.textOf(file);
    sample.push({ language: languageOf(file, text), text });
  }
  const byLanguage = [...groupBy(sample, ({ language }) => language)].sort((a, b) => b[1].length - a[1].length);
  if (byLanguage.length === 0) return {};

  const [[language, own]] = byLanguage;
  for (const runner of KNOWN_RUNNERS) {
    const { runs, inTests, inProject } = runner;
    if (!language.extensions.some((extension) => runs.includes(extension))) continue;
    if (inTests && !own.some(({ text }) => inTests.test(text))) continue;
    if (!inProject || (await isInProject(inProject, survey))) return { language, runner };
  }
  return { language };
}
