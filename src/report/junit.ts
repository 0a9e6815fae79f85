import { groupBy } from '../collections.ts';
import { isError } from '../problems/problem.ts';
import { gapsIn, messageOf, ruleOf } from './findings.ts';
import type { Report } from './report.ts';

interface Case {
  file: string;
  line?: number;
  name: string;
  outcome?: { tag: 'failure' | 'error' | 'skipped'; rule: string; message: string };
}

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\n': '&#10;',
  '\r': '&#13;',
  '\t': '&#9;',
  '#': '&#35;',
};

/** XML 1.0 cannot hold control characters at all, not even as references. */
function escape(value: string | number): string {
  return String(value).replace(
    /[&<>"\p{Cc}\p{Surrogate}\ufffe\uffff]|#(?=#\w*\[)/gu,
    (char) => ENTITIES[char] ?? '\ufffd',
  );
}

function tag(name: string, attributes: Record<string, string | number | undefined>, content?: string): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escape(value)}"`,
  );
  return content === undefined ? `<${name}${written.join('')}/>` : `<${name}${written.join('')}>${content}</${name}>`;
}

function counts(cases: Case[]): Record<string, number> {
  const count = (kind: string): number => cases.filter(({ outcome }) => outcome?.tag === kind).length;
  return { tests: cases.length, failures: count('failure'), errors: count('error'), skipped: count('skipped') };
}

function testCase({ file, line, name, outcome }: Case): string {
  const place = line === undefined ? file : `${file}:${line}`;
  const inner =
    outcome &&
    tag(
      outcome.tag,
      { type: outcome.tag === 'skipped' ? undefined : outcome.rule, message: outcome.message },
      escape(`${place}: ${outcome.message}`),
    );
  return `\n    ${tag('testcase', { classname: file, name, file, line }, inner)}`;
}

/** A suite for each file and a case for each link. Links that the baseline knows are skipped. */
export function junitXml(report: Report): string {
  const { links, problems } = report;
  const cases = [
    ...links.map((link): Case => ({
      file: link.file,
      line: link.line,
      name: `line ${link.line}: ${link.text}`,
      outcome:
        link.message === undefined
          ? undefined
          : { tag: link.known ? 'skipped' : 'failure', rule: ruleOf(link), message: messageOf(link) },
    })),
    ...gapsIn(report).map(({ file, line, rule, message, subject }): Case => ({
      file: file!,
      line,
      name: subject!,
      outcome: { tag: 'failure', rule, message },
    })),
    ...problems.filter(isError).map(({ file = 'smartlinks', line, rule, message }): Case => ({
      file,
      line,
      name: rule,
      outcome: { tag: 'error', rule, message },
    })),
  ];
  const suites = [...groupBy(cases, ({ file }) => file)].map(
    ([name, own]) => `\n  ${tag('testsuite', { name, ...counts(own) }, `${own.map(testCase).join('')}\n  `)}`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag('testsuites', { name: 'smartlinks', ...counts(cases) }, `${suites.join('')}\n`)}\n`;
}
