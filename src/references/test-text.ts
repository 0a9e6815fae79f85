import { once, runsIn } from '../collections.ts';
import type { Comment, Test } from '../scan/parts.ts';
import { Scan } from '../scan/scan.ts';
import { lineEndAt } from '../text/strings.ts';

/** Words in which an author may cite a spec. Comment marks are blank in it, so that offsets stay as in the file. */
export interface Passage {
  text: string;
  from: number;
}

/** A match in a passage, by offsets in the file. */
export interface Hit {
  from: number;
  to: number;
  written: string;
  groups: Partial<Record<string, string>>;
  passage: Passage;
}

const MARK_AT_LINE_START = /^[ \t]*(?:\/\/[/!]*|\/\*[*!]*|\*(?!\*)|#+|--+|;+|%+|[rRuU]?(?:"""|'''))/gm;
const ONE_LINE_END = /^[ \t]*\n[ \t]*$/;
const ANNOTATION = /^\s*(?:@|#?\[)/;
/** The annotations that run a test once for each row of data. */
const GIVES_DATA = /paramet|Source|Data|case\b|TestWith|\b(?:given|example|patch)\b/i;

const blank = (text: string): string => ' '.repeat(text.length);

/** The `", "` in `Trait("Requirement", "1.4")`. */
const BETWEEN_KEY_AND_VALUE = /(?<=\p{L})["']\s*,\s*["']/gu;
const AROUND_STRINGS = /\(?["'](?:\)\]?)?/g;

/** An annotation as a comment would say it, with each word in its place: `Trait  Requirement:   1.4`. */
function asProse({ text, from }: Passage): Passage {
  const labelled = text.replace(BETWEEN_KEY_AND_VALUE, (between) => ':'.padEnd(between.length));
  return { from, text: labelled.replace(AROUND_STRINGS, blank) };
}

export function hitsIn(passages: Passage[], pattern: RegExp): Hit[] {
  return passages.flatMap((passage) =>
    [...passage.text.matchAll(pattern)].map(({ 0: written, index, groups = {} }) => {
      const from = passage.from + index;
      return { from, to: from + written.length, written, groups, passage };
    }),
  );
}

/** A test file as the styles see it. Its strings are data, and are in no passage unless they name or tag a test. */
export class TestText {
  readonly file: string;
  readonly text: string;
  readonly scan: Scan;

  /** Line comments that follow one another are one passage. */
  readonly comments = once(() => {
    const runs = runsIn(this.scan.comments, (above, below) => this.goesOn(above, below));
    return runs.map((run) => this.passageOf(run));
  });

  /** The names of the tests and groups. */
  readonly names = once(() => this.scan.tests.flatMap((test) => this.nameOf(test)));

  /** The lines such as `@DisplayName("…")` that the tests start with. */
  readonly annotations = once(() => this.scan.tests.flatMap((test) => this.annotationsOf(test)));

  /** All three, in the order of the file. */
  readonly passages = once(() =>
    [...this.comments(), ...this.names(), ...this.annotations().map(asProse)].sort((a, b) => a.from - b.from),
  );

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
    this.scan = new Scan(file, text);
  }

  private goesOn(above: Comment, below: Comment): boolean {
    if (above.kind !== 'line' || below.kind !== 'line') return false;
    return ONE_LINE_END.test(this.text.slice(above.to, below.from));
  }

  private passageOf(run: Comment[]): Passage {
    const { from } = run[0];
    const { to, kind, opener, closer = kind === 'docstring' ? opener : '' } = run[run.length - 1];
    const written = this.text.slice(from, to);
    const body = written.endsWith(closer) ? written.slice(0, written.length - closer.length) : written;
    return { from, text: body.replace(MARK_AT_LINE_START, blank) };
  }

  /** A name that is written with escapes is not found as it is, and then stands at its test's first line. */
  nameOf({ name, line, end }: Test): Passage[] {
    const start = this.scan.lineStart(line);
    const source = this.text.slice(start, lineEndAt(this.text, this.scan.lineStart(end)));
    return name.filter(Boolean).map((text) => ({ text, from: start + Math.max(0, source.indexOf(text)) }));
  }

  private annotationsOf({ line }: Test): Passage[] {
    const { text, scan } = this;
    const passages: Passage[] = [];
    let from = scan.lineStart(line);
    for (let at = line; ANNOTATION.test(scan.codeLines[at - 1] ?? ''); at++) {
      const to = lineEndAt(text, from);
      const written = text.slice(from, to);
      if (!GIVES_DATA.test(written)) passages.push({ from, text: written });
      from = to + 1;
    }
    return passages;
  }
}
