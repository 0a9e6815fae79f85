import { show, type ShownRule, type ShownTest } from '../jobs/show.ts';
import { findingLines } from '../report/text.ts';
import { printableJson } from '../text/printable.ts';
import { plural } from '../text/strings.ts';
import type { Invocation } from './command-shape.ts';
import { exitStatus } from './status.ts';

/** A link to a section or a document stands for more than a terminal should get. */
const MOST_LINES_OF_RULE = 30;
const MOST_LINES_OF_FAILURE = 8;

function excerpt(text: string, most: number, indent: string): string[] {
  const lines = text.split('\n');
  const rest = lines.length > most ? [`… ${plural(lines.length - most, 'more line')}`] : [];
  return [...lines.slice(0, most), ...rest].map((line) => (indent + line).trimEnd());
}

function range(file: string, from: number, to: number): string {
  return to > from ? `${file}:${from}-${to}` : `${file}:${from}`;
}

function stateInWords({ kind, state, reason, results }: ShownTest): string {
  if (state === undefined) return 'broken';
  if (kind !== 'test') return kind;
  if (state === 'untested') return 'no live code';
  const counts = Object.entries(results ?? {}).flatMap(([outcome, count]) => (count > 0 ? `${count} ${outcome}` : []));
  const details = [counts.join(', '), reason].filter(Boolean).join('; ');
  const word = state === 'tested' ? 'no result' : state;
  return details ? `${word}: ${details}` : word;
}

function testLines(test: ShownTest): string[] {
  const { file, line, snippetEnd, link, message, failures = [] } = test;
  return [
    `  ${range(file, line, snippetEnd)}  ${link.split('\n')[0]}  [${stateInWords(test)}]`,
    ...(message === undefined ? [] : [`      ${message}`]),
    ...failures.flatMap((failure) => [
      `      ${file}:${failure.line}: failed: ${failure.description}`,
      ...(failure.message ? excerpt(failure.message, MOST_LINES_OF_FAILURE, '        ') : []),
    ]),
  ];
}

function ruleLines({ target, section, text = '', tests }: ShownRule): string[] {
  const own = tests.length > 0 ? tests.flatMap(testLines) : ['  No test links here.'];
  if (!target) return ['Broken links', ...own];
  const heading = [range(target.file, target.from, target.to), section?.replaceAll('\n', ' ')]
    .filter(Boolean)
    .join('  ');
  return [heading, ...excerpt(text, MOST_LINES_OF_RULE, '  | '), ...own];
}

export async function runShow({ operands: [subject], settings, terminal }: Invocation): Promise<number> {
  const shown = await show(subject, settings);
  const { rules, why, problems } = shown;
  if (settings.format === 'json') terminal.write(printableJson(shown));
  else terminal.print(rules.flatMap((rule, index) => [...(index > 0 ? [''] : []), ...ruleLines(rule)]));
  terminal.tell(findingLines(problems));
  if (why) terminal.tell([{ label: 'ERROR', text: `${subject} ${why}.` }]);
  return exitStatus(problems, rules.length === 0);
}
