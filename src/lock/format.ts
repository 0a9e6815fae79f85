import { getOrAdd } from '../collections.ts';
import { InputError } from '../problems/problem.ts';
import type { Passage } from '../rule/passages.ts';
import { compareText } from '../text/strings.ts';
import type { Accepted } from './lock.ts';

/** It covers how src/rule words a rule too: a change there needs a new version, and a way to read the old one. */
const VERSION = 1;

const FIRST_LINE = /^smartlinks lock, version (\d+)$/;
const PREAMBLE = [
  `smartlinks lock, version ${VERSION}`,
  '# The rules that the links stood for when they were last accepted. "smartlinks accept" writes this file.',
];
const LAST_LINE = 'end of lock';

const KEY = /^(?:in "(?:[^"\\]|\\.)*" )?L<.*>/s;
const CONFLICT_MARK = /^(?:<{7}|={7}|>{7}|\|{7})(?: |$)/;
const TEXT_MARK = '  | ';
const HEADING_MARK = '  # ';
/** Git merges changes only if a line that stays stands between them. */
const BETWEEN_PASSAGES = '  |';
const TWIN = '  (another place has the same text)';

const MEND_CONFLICT = 'keep both sides\' entries, or take either side whole and run "smartlinks accept --interactive"';
const MEND_DAMAGE = 'restore it from version control';

function passageLines({ text, isHeading }: Passage): string {
  const mark = isHeading ? HEADING_MARK : TEXT_MARK;
  return mark + text.replaceAll('\n', `\n${mark}`);
}

/** One entry for each text, under all the links that stand for it. */
export function printEntries(entries: ReadonlyMap<string, Accepted>): string {
  const texts = new Map<Accepted, string>();
  const byText = new Map<string, { keys: string[]; hadTwin: boolean }>();
  for (const [key, accepted] of [...entries].sort(([a], [b]) => compareText(a, b))) {
    const text = getOrAdd(texts, accepted, ({ passages }) =>
      passages.map(passageLines).join(`\n${BETWEEN_PASSAGES}\n`),
    );
    const entry = getOrAdd(byText, text, () => ({ keys: [], hadTwin: false }));
    entry.keys.push(key);
    entry.hadTwin ||= accepted.hadTwin;
  }
  const blocks = [...byText].map(([text, { keys, hadTwin }]) =>
    [...keys, ...(hadTwin ? [TWIN] : []), text || BETWEEN_PASSAGES].join('\n'),
  );
  return `${[PREAMBLE.join('\n'), ...blocks, LAST_LINE].join('\n\n')}\n`;
}

function damage(cause: string, line: number): InputError {
  return new InputError(`the lock is damaged: ${cause}; ${MEND_DAMAGE}`, line);
}

/** Reads the lines between a lock's first and last. */
class EntryReader {
  readonly entries = new Map<string, Accepted>();
  private entry?: Accepted;
  private hasText = false;
  /** The passage that the next line of text continues. */
  private passage?: Passage;

  read(line: string, number: number): void {
    if (line.startsWith(' ')) this.readIndented(line, number);
    else if (KEY.test(line)) this.readKey(line, number);
    else if (line === '') this.endEntry(number);
    else if (!line.startsWith('#')) throw damage("this line is neither a link nor a rule's text", number);
  }

  endEntry(number: number): void {
    if (this.entry && !this.hasText) throw damage('the link above has no text', number);
    this.entry = undefined;
    this.passage = undefined;
    this.hasText = false;
  }

  private readKey(key: string, number: number): void {
    if (this.hasText) this.endEntry(number);
    if (this.entries.has(key))
      throw new InputError(`the lock has ${key} twice; remove the one that is out of date`, number);
    this.entry ??= { passages: [], hadTwin: false };
    this.entries.set(key, this.entry);
  }

  private readIndented(line: string, number: number): void {
    const { entry } = this;
    if (!entry) throw damage('this text stands under no link', number);
    if (line === TWIN) {
      entry.hadTwin = true;
      return;
    }
    this.hasText = true;
    const text = line.slice(TEXT_MARK.length);
    if (line === BETWEEN_PASSAGES) {
      this.passage = undefined;
    } else if (line.startsWith(HEADING_MARK)) {
      entry.passages.push({ text, isHeading: true });
    } else if (!line.startsWith(TEXT_MARK)) {
      throw damage("this line is neither a link nor a rule's text", number);
    } else if (this.passage) {
      this.passage.text += `\n${text}`;
    } else {
      this.passage = { text };
      entry.passages.push(this.passage);
    }
  }
}

/** Throws for any text that is not a whole lock, since a rule that is missing from it would pass with a warning. */
export function parseEntries(text: string): Map<string, Accepted> {
  const lines = text.trimEnd().split('\n');
  const conflict = lines.findIndex((line) => CONFLICT_MARK.test(line));
  if (conflict >= 0) throw new InputError(`the lock has the marks of a merge conflict; ${MEND_CONFLICT}`, conflict + 1);

  const version = FIRST_LINE.exec(lines[0])?.[1];
  if (version === undefined) throw damage(`it does not start with "${PREAMBLE[0]}"`, 1);
  if (Number(version) !== VERSION)
    throw new InputError(
      `the lock has version ${version}, and this smartlinks reads ${VERSION}; upgrade smartlinks`,
      1,
    );
  if (lines.at(-1) !== LAST_LINE) throw damage(`it does not end with "${LAST_LINE}"`, lines.length);

  const reader = new EntryReader();
  for (let index = 1; index < lines.length - 1; index++) reader.read(lines[index], index + 1);
  reader.endEntry(lines.length);
  return reader.entries;
}
