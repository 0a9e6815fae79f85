import { dirname } from 'node:path';
import { isCodeFile } from '../language/languages.ts';
import { InputError } from '../problems/problem.ts';
import type { Line } from '../report/text.ts';
import { extensionOf, pathBelow } from '../text/paths.ts';
import { plural } from '../text/strings.ts';
import { statOf } from '../workspace/disk.ts';
import { EVERY_FLAG } from './flags.ts';
import { spellingOf, type Word } from './words.ts';

// The shell turns `--specs specs/*.md` into one value and many arguments, which would be taken for tests.

/** The options whose further files can be read as meant. With any other, they are refused. */
const TAKE_MANY = ['specs', 'test-res'];

function areSiblings(path: string, other: string): boolean {
  return dirname(path) === dirname(other) && dirname(path) !== '.';
}

/** Whether a file after an option's value is more likely from the same glob than a test. */
function isFromSameGlob(value: string, path: string): boolean {
  const first = statOf(value);
  if (!first || !statOf(path)?.isFile()) return false;
  if (!first.isFile()) return areSiblings(value, path) && !isCodeFile(path);
  const hasSameExtension = extensionOf(value) === extensionOf(path);
  // Code can be a spec, as a module with Pod is, and prove names a test's results as the test.
  if (isCodeFile(path)) return hasSameExtension && (extensionOf(path) !== 't' || dirname(value) === dirname(path));
  return hasSameExtension || extensionOf(path) !== '';
}

/** Excluding what no named test contains is pointless, so the tests are then the rest of the glob. */
function isRestOfExclusion(value: string, path: string, operands: string[]): boolean {
  if (!statOf(value) || operands.some((operand) => pathBelow(operand, value) !== undefined)) return false;
  const areAlike = extensionOf(value) !== '' && extensionOf(value) === extensionOf(path);
  return statOf(path) !== undefined && (areAlike || areSiblings(value, path));
}

/** The arguments that follow an option's value directly, and seem to come from its glob. */
function strayFiles(words: Word[], valueAt: number): Word[] {
  const { text: value, option = '' } = words[valueAt];
  const operands = words.filter(({ role }) => role === 'operand').map(({ text }) => text);
  const isStray = (path: string): boolean => {
    if (option === 'exclude') return isRestOfExclusion(value, path, operands);
    return option !== 'dir' && EVERY_FLAG[option].isPath === true && isFromSameGlob(value, path);
  };
  const after = words.slice(valueAt + 1);
  const nextFlag = after.findIndex(({ role }) => role !== 'operand');
  return after.slice(0, nextFlag < 0 ? undefined : nextFlag).filter(({ text }) => isStray(text));
}

/** Gives each file of an expanded glob to its option, with a note that says so, or refuses the command line. */
export function regroupExpandedGlobs(words: Word[]): { words: Word[]; notes: Line[] } {
  const owners = new Map<Word, string>();
  const notes: Line[] = [];
  for (const [index, { role, option, text }] of words.entries()) {
    if (role !== 'value' || option === undefined) continue;
    const strays = strayFiles(words, index);
    if (strays.length === 0) continue;
    const flag = spellingOf(option, words);
    if (!TAKE_MANY.includes(option)) {
      throw new InputError(
        `${strays[0].text} follows ${flag} ${text}, as if the shell had expanded a glob. Quote the glob, or put -- before the tests`,
      );
    }
    for (const stray of strays) owners.set(stray, option);
    const more = plural(strays.length, 'more file');
    notes.push({ label: 'info', text: `${flag} takes ${more} after ${text}; put -- before any that is a test.` });
  }
  const regrouped = words.map((word): Word => {
    const option = owners.get(word);
    return option === undefined ? word : { text: `--${option}=${word.text}`, role: 'flag', option };
  });
  return { words: regrouped, notes };
}
