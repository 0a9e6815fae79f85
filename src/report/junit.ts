import { groupBy } from '../collections.ts';
import { spoilsRun } from '../problems/levels.ts';
import { isError } from '../problems/problem.ts';
import { fails, findingsBesideLinks, messageOf, ruleOf, type Finding } from './findings.ts';
import type { LinkReport, Report } from './report.ts';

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

function linkCase(link: LinkReport): Case {
  const { file, line, text: name } = link;
  if (link.message === undefined) return { file, line, name };
  const outcome = { tag: fails(link) ? 'failure' : 'skipped', rule: ruleOf(link), message: messageOf(link) } as const;
  return { file, line, name, outcome };
}

function findingCase(finding: Finding): Case {
  const { file = 'smartlinks', line, rule, message, subject } = finding;
  return {
    file,
    line,
    name: subject ?? rule,
    outcome: { tag: spoilsRun(finding) ? 'error' : 'failure', rule, message },
  };
}

/** CI systems follow a case by its name, so that has no line. Namesakes in a file are numbered. */
function withOwnNames(cases: Case[]): Case[] {
  const seen = new Map<string, number>();
  return cases.map((one) => {
    const key = `${one.file}\n${one.name}`;
    const number = (seen.get(key) ?? 0) + 1;
    seen.set(key, number);
    return number === 1 ? one : { ...one, name: `${one.name} (${number})` };
  });
}

/** A suite for each file, and a case for each link and each other error. A broken link that fails nothing is skipped. */
export function junitXml(report: Report): string {
  const errors = findingsBesideLinks(report).filter(isError);
  const cases = withOwnNames([...report.links.map(linkCase), ...errors.map(findingCase)]);
  const suites = [...groupBy(cases, ({ file }) => file)].map(
    ([name, own]) => `\n  ${tag('testsuite', { name, ...counts(own) }, `${own.map(testCase).join('')}\n  `)}`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag('testsuites', { name: 'smartlinks', ...counts(cases) }, `${suites.join('')}\n`)}\n`;
}
