import type { RuleToAccept } from '../jobs/accept.ts';
import { plural, shorten } from '../text/strings.ts';
import { Prompt } from './prompt.ts';
import type { Terminal } from './terminal.ts';
import { wrapped } from './wrap.ts';

const MOST_TESTS = 5;
const MOST_LINES_OF_TEST = 6;
const LONGEST_LINE_OF_TEST = 200;
const LONGEST_NEW_RULE = 1000;
const KEYS = 'y to accept; Enter or n to leave it; a to accept this and all the rest; q to save and stop';

function faultIn(answer: string): string | undefined {
  return /^(?:y|yes|n|no|a|q|)$/i.test(answer) ? undefined : 'Answer y, n, a or q.';
}

function testLines(
  { file, line, snippetEnd, link, code }: RuleToAccept['tests'][number],
  terminal: Terminal,
): string[] {
  const lines = code.split('\n').filter((one) => one.trim() !== '' && !one.includes(link));
  const shown = lines.slice(0, MOST_LINES_OF_TEST).map((one) => shorten(one.trim(), LONGEST_LINE_OF_TEST));
  if (lines.length > shown.length) shown.push(`… ${plural(lines.length - shown.length, 'more line')}`);
  return [
    wrapped(terminal, `${file}:${line}-${snippetEnd}  ${link}`, 2),
    ...shown.map((one) => wrapped(terminal, `| ${one}`, 4, 'faint')),
  ];
}

function question({ target, text, diff, tests }: RuleToAccept, position: string, terminal: Terminal): string {
  const what = diff === undefined ? 'is not in the lock yet' : 'has changed';
  const others = tests.slice(MOST_TESTS).map(({ file, line }) => `${file}:${line}`);
  const lines = [
    wrapped(terminal, `${position}: ${target.file}:${target.from} ${what}`, 0, 'bold'),
    wrapped(terminal, diff ?? shorten(text, LONGEST_NEW_RULE), 2),
    '',
    ...tests.slice(0, MOST_TESTS).flatMap((test) => testLines(test, terminal)),
    ...(others.length > 0 ? [wrapped(terminal, `and ${others.join(', ')}`, 2)] : []),
    wrapped(terminal, KEYS, 2, 'faint'),
  ];
  return `\n${lines.join('\n')}\n`;
}

async function review(rules: RuleToAccept[], terminal: Terminal, prompt: Prompt): Promise<RuleToAccept[]> {
  const accepted: RuleToAccept[] = [];
  for (const [index, rule] of rules.entries()) {
    terminal.prompt(question(rule, `${index + 1} of ${rules.length}`, terminal));
    const answer = (await prompt.ask('Do the tests agree with it?', faultIn))?.toLowerCase();
    if (answer === undefined || answer === 'q') break;
    if (answer === 'a') return [...accepted, ...rules.slice(index)];
    if (answer.startsWith('y')) accepted.push(rule);
  }
  return accepted;
}

/** Shows each rule beside its tests, and asks whether to accept it. Ctrl-C keeps the answers so far. */
export function reviewer(terminal: Terminal): (rules: RuleToAccept[]) => Promise<RuleToAccept[]> {
  return async (rules) => {
    if (rules.length === 0) return [];
    const prompt = new Prompt(terminal);
    return review(rules, terminal, prompt).finally(() => prompt.close());
  };
}
