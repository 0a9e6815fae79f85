import { withoutComment } from '../language/comments.ts';
import { InertText } from '../language/inert.ts';
import type { Language } from '../language/languages.ts';
import { countOf, lineEndAt, lineStartAt } from '../text/strings.ts';

/** A todo or skip in a test's source, and how many tests or blocks it says that it is for. */
export interface Mark {
  line: number;
  kind: 'todo' | 'skip';
  count: number;
}

const FUDGE = /^#([?!])([\w.+]+):?\s+(?:(\d+)\s+)?(skip|todo|eval|try|emit)\b(.*)/;
const LABEL = /^(TODO|SKIP) ?:(?!:)/;
const CALL =
  /(?:^|[;{] ?|\b(?:or|and|plan|it|test|describe)[ .])(todo|skip)(?:[-_](?:rest|all|skip))?(?![\w-]|:|(?<!all) *=)(.*)/;
const OTHER_TODO = /:todo\b|\blocal \$TODO\b/;
const STRING = /"(?:[^"\\]|\\.)*"|(?<!\w)'(?:[^'\\]|\\.)*'/g;

/** `rakudo` is a mark for `rakudo.jvm` too, but not the other way round. */
function appliesTo(implementation: string | undefined, sign: string, name: string): boolean {
  if (implementation === undefined) return true;
  if (/^[A-Z_\d]+$|^v\d/.test(name)) return false;
  return `${implementation}.`.startsWith(`${name}.`) === (sign === '?');
}

function callMark(code: string): Omit<Mark, 'line'> | undefined {
  const call = CALL.exec(code);
  if (call) return { kind: call[1] as Mark['kind'], count: Number(/^[^;]*?, ?(\d+)\b/.exec(call[2])?.[1] ?? 1) };
  return OTHER_TODO.test(code) ? { kind: 'todo', count: 1 } : undefined;
}

function eachLikelyLine(text: string, language: Language, visit: (start: string, line: number) => void): void {
  const hints = /todo|skip|TODO|SKIP|#[?!]/g;
  const inert = new InertText(text, language);
  for (let line = 1, counted = 0, hint; (hint = hints.exec(text)); counted = hint.index) {
    line += countOf('\n', text, counted, hint.index);
    hints.lastIndex = lineEndAt(text, hint.index);
    if (inert.rangeAt(hint.index)) continue;
    visit(text.slice(lineStartAt(text, hint.index), hints.lastIndex).trim().slice(0, 1000), line);
  }
}

export function findMarks(text: string, language: Language, implementation?: string): Mark[] {
  const marks: Mark[] = [];
  // A labelled block and the call that it starts with are one mark.
  let labelled: Mark | undefined;
  eachLikelyLine(text, language, (start, line) => {
    const fudge = FUDGE.exec(start);
    if (fudge) {
      const [, sign, name, count = '1', verb, rest] = fudge;
      const kind = verb === 'todo' || verb === 'try' ? 'todo' : 'skip';
      const mark = verb === 'emit' ? callMark(rest.trim()) : ({ kind, count: Number(count) } as const);
      if (mark && appliesTo(implementation, sign, name)) marks.push({ line, ...mark });
      return;
    }
    const code = withoutComment(start, language.name === 'javascript' ? '//' : '#').replace(STRING, '""');
    const label = LABEL.exec(code)?.[1];
    if (label) marks.push((labelled = { line, kind: label === 'TODO' ? 'todo' : 'skip', count: 1 }));
    const call = callMark(code);
    if (!call) return;
    if (labelled?.kind === call.kind) labelled.count = call.count;
    else marks.push({ line, ...call });
    labelled = undefined;
  });
  return marks;
}
