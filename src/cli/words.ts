import { EVERY_FLAG, flagSpelled } from './flags.ts';

/** An argument, and the part that it plays. yargs tells neither the order of arguments nor how each was spelled. */
export interface Word {
  text: string;
  role: 'flag' | 'value' | 'operand';
  /** For a flag and its value: the option's name, if it is a known one. */
  option?: string;
  /** For an operand: it stands after `--`, so it is exactly what it seems. */
  isAfterDashes?: boolean;
}

const END_OF_FLAGS = '--';
const FLAG = /^--?(?<name>[^=\d.-][^=]*)(?<value>=.*)?$/s;

/** The original takes `-check` for `--check`. */
function flagWord(text: string, written: string): Word {
  const option = flagSpelled(written, EVERY_FLAG) ?? flagSpelled(written.replace(/^no-/, ''), EVERY_FLAG);
  const lacksDash = option !== undefined && written.length > 1 && !text.startsWith('--');
  return { text: lacksDash ? `-${text}` : text, role: 'flag', option };
}

function takesNext(previous: Word | undefined, text: string): previous is Word {
  if (previous?.role !== 'flag' || previous.option === undefined || previous.text.includes('=')) return false;
  return EVERY_FLAG[previous.option].type !== 'boolean' || text === 'true' || text === 'false';
}

export function wordsOf(args: string[]): Word[] {
  const words: Word[] = [];
  for (const [index, text] of args.entries()) {
    if (text === END_OF_FLAGS) {
      const rest = args
        .slice(index + 1)
        .map((operand): Word => ({ text: operand, role: 'operand', isAfterDashes: true }));
      return [...words, { text, role: 'flag' }, ...rest];
    }
    const written = FLAG.exec(text)?.groups?.name;
    const previous = words.at(-1);
    if (written !== undefined) words.push(flagWord(text, written));
    else if (takesNext(previous, text)) words.push({ text, role: 'value', option: previous.option });
    else words.push({ text, role: 'operand' });
  }
  return words;
}

/** A flag as the user spelled it, without its value. */
export function spellingOf(option: string, words: Word[]): string {
  const word = words.findLast((some) => some.role === 'flag' && some.option === option);
  return word?.text.split('=')[0] ?? `--${option}`;
}
