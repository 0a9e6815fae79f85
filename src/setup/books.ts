import { posix } from 'node:path';
import { docsFolderIn } from '../site/order.ts';
import { tidyPath } from '../text/paths.ts';
import { isOtherText } from './document-signs.ts';
import type { Survey } from './survey.ts';

/** A tool that makes a site of a manual. */
interface Generator {
  config: RegExp;
  /** The folder of the chapters, from the config's own. */
  chaptersIn: (config: string) => string;
}

const GENERATORS: Generator[] = [
  { config: /^book\.toml$/, chaptersIn: (config) => /^src\s*=\s*["'](.+)["']/m.exec(config)?.[1] ?? 'src' },
  { config: /^mkdocs\.ya?ml$/, chaptersIn: docsFolderIn },
  { config: /^docusaurus\.config\.\w+$/, chaptersIn: () => 'docs' },
  { config: /^hugo\.(?:toml|ya?ml)$/, chaptersIn: () => 'content' },
];

/** The folders of chapters that the configs of such tools name. */
export async function booksOf(survey: Survey): Promise<string[]> {
  const folders: string[] = [];
  for (const { config, chaptersIn } of GENERATORS) {
    for (const file of survey.files.filter((name) => config.test(posix.basename(name)) && !isOtherText(name)))
      folders.push(tidyPath(posix.join(posix.dirname(file), chaptersIn(await survey.textOf(file)))));
  }
  return folders;
}
