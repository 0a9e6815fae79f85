import { createContext, Script } from 'node:vm';
import { errorCode, InputError } from '../../problems/problem.ts';
import { squeeze } from '../../text/strings.ts';
import type { Mention, Style } from '../style.ts';
import type { TestText } from '../test-text.ts';

/** The time that a pattern may take on one file, and the most that it can save up for later ones. */
const MOST_MILLISECONDS = 3000;
/** What each file adds to that time, which is a hundred times what a sound pattern needs. */
const MILLISECONDS_PER_FILE = 20;

/** A pattern is at fault, and not the file that it was tried on, so this stops the run. */
export class SlowPattern extends InputError {}

/** Only a script's time limit can stop a regular expression, so the search is called from one. */
function withTimeLimit(): <Result>(work: () => Result, milliseconds: number) => Result {
  const script = new Script('work()');
  const context = createContext({});
  return <Result>(work: () => Result, milliseconds: number): Result => {
    context.work = work;
    return script.runInContext(context, { timeout: Math.ceil(milliseconds) }) as Result;
  };
}

function mentionOf({ 0: written, index, groups = {} }: RegExpExecArray): Mention | [] {
  const { id = '', document } = groups as Partial<Record<string, string>>;
  if (id.trim() === '') return [];
  const from = index + written.length - written.trimStart().length;
  const origin = document ? ({ by: 'path', name: document } as const) : undefined;
  return { from, to: index + written.trimEnd().length, id: squeeze(id), text: squeeze(id), origin };
}

/** The style of a user's own pattern. It sees the whole file, strings too. */
export function styleOfPattern(pattern: string): Style {
  const expression = new RegExp(pattern, 'gm');
  const run = withTimeLimit();
  let allowed = MOST_MILLISECONDS;

  function find({ file, text }: TestText): Mention[] {
    allowed = Math.min(Math.max(allowed, 0) + MILLISECONDS_PER_FILE, MOST_MILLISECONDS);
    const start = performance.now();
    try {
      return run(() => [...text.matchAll(expression)], allowed).flatMap(mentionOf);
    } catch (error) {
      if (errorCode(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      const advice = 'look for a repeat within a repeat, such as (a+)+';
      throw new SlowPattern(`the pattern ${pattern} of "references" takes too long on ${file}; ${advice}`);
    } finally {
      allowed -= performance.now() - start;
    }
  }

  return { name: 'pattern', marks: [''], find, lookup: 'id' };
}
