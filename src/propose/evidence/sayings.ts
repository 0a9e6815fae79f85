import { firstIndex } from '../../collections.ts';
import type { Assertion } from '../../scan/parts.ts';
import type { Scan } from '../../scan/scan.ts';
import { squeeze } from '../../text/strings.ts';
import { stemOf } from '../test-words.ts';
import type { SplitFile, Unit } from '../units.ts';
import { isAside } from './asides.ts';

/** What a test's author says of it in words. Its other strings are data. */
export interface Sayings {
  /** Less the word that makes it a test's. */
  name?: string;
  /** Those of a script's assertions. */
  descriptions: string[];
  comments: string[];
  /** The comment above it, or its docstring. */
  heading?: string;
  /** The name of the script that it is a part of. */
  script?: string;
  /** The names of its groups, and of its file. */
  groups: string[];
  stem: string;
  code: string;
  /** Its comments, and its strings of several words. */
  prose: string;
  /** Its name, descriptions and code. */
  text: string;
}

/** How many arguments come before the description, in the functions that write TAP. */
const ARGUMENTS: [name: RegExp, count: number][] = [
  [/^(?:pass|fail|flunk)$/, 0],
  [/^(?:n?ok|(?:eval[-_])?(?:lives|dies)[-_]ok)$/, 1],
  [/^cmp[-_]ok$/, 3],
];
const USUAL_ARGUMENTS = 2;
const WORD_FOR_TEST = /^[Tt]est(?:[_ ]+|(?=[A-Z]))|(?:_t|T)est$/g;
const END_OF_CALL = /^[\s);]*$/;

/** The last argument, if it is a plain string and not the value that is expected. */
function descriptionOf(scan: Scan, { name, from, end }: Assertion): string | undefined {
  const { code, literals } = scan;
  const to = scan.lineStart(end) + scan.codeLines[end - 1].length;
  const last = literals[firstIndex(literals, (literal) => literal.from >= to) - 1];
  if (last?.kind !== 'string' || last.from < from || !END_OF_CALL.test(code.slice(last.to, to))) return undefined;
  const commas = [...code.slice(from, last.from).matchAll(/,/g)];
  const own = commas.filter(({ index }) => scan.openerAround(from + index) === scan.openerAround(last.from));
  const needed = ARGUMENTS.find(([pattern]) => pattern.test(name))?.[1] ?? USUAL_ARGUMENTS;
  const parts = scan.valueOf(last);
  return own.length >= needed && parts.length === 1 ? parts[0] : undefined;
}

/** The items of an ordered list that start in a unit. */
function within<Item>({ line, end }: Unit, items: Item[], lineOf: (item: Item) => number): Item[] {
  const first = firstIndex(items, (item) => lineOf(item) >= line);
  const after = firstIndex(items, (item) => lineOf(item) > end);
  return items.slice(first, after);
}

export function sayingsOf({ file, text }: SplitFile, unit: Unit): Sayings {
  const { scan } = text;
  const assertions = scan.language.isScript && !unit.test ? within(unit, scan.assertions, ({ line }) => line) : [];
  const allComments = within(unit, text.comments(), ({ from }) => scan.lineAt(from));
  const comments = allComments.filter((comment) => !isAside(text, comment));
  const [first] = comments;
  const isHeading =
    first && (scan.lineAt(first.from) === unit.line || scan.commentAt(first.from)?.kind === 'docstring');
  // A name with a value put into it is not known.
  const name = unit.test?.name.length === 1 ? unit.test.name[0].replace(WORD_FOR_TEST, '') : undefined;
  const descriptions = assertions.flatMap((assertion) => descriptionOf(scan, assertion) ?? []);
  return {
    name,
    descriptions,
    groups: unit.names.slice(1),
    stem: stemOf(file),
    code: unit.code,
    prose: unit.prose,
    script: scan.language.isScript ? stemOf(file) : undefined,
    text: [name, ...descriptions, unit.code].join('\n'),
    comments: comments.map((comment) => comment.text),
    heading: isHeading ? squeeze(first.text) : undefined,
  };
}
