import { basename } from 'node:path';
import { testFilter } from '../project/find-tests.ts';
import { scanLinks } from '../syntax/scan.ts';
import { disk } from '../workspace/disk.ts';
import { expand } from '../workspace/expand.ts';

const NAME_OF_TEST = /\.(?:t|rakutest)$|(?:^|[._-])(?:tests?|spec)[._-]|[a-z]Tests?\./;

async function hasLink(file: string): Promise<boolean> {
  try {
    return scanLinks(file, (await disk.read(file)).text).links.length > 0;
  } catch {
    return false;
  }
}

/** Whether a path is a test or a folder of them, and not just a build/ or coverage/ with some scripts in it. */
export async function holdsTests(path: string, extensions: string[] | undefined): Promise<boolean> {
  const files = expand(disk, path, testFilter(disk, extensions, {})).files.map(({ file }) => file);
  if (files.some((file) => NAME_OF_TEST.test(basename(file)))) return true;
  for (const file of files) if (await hasLink(file)) return true;
  return false;
}
