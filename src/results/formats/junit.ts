import { XML_ELEMENTS } from '../budget.ts';
import { SaxesParser } from 'saxes';
import { isTestPath } from '../../language/languages.ts';
import { checkDepth } from '../../problems/limits.ts';
import { InputError } from '../../problems/problem.ts';
import {
  groupOf,
  leavesOf,
  type Origin,
  type Outcome,
  type ResultFormat,
  type Run,
  type TestPoint,
} from '../outcome.ts';
import { goRun } from './go.ts';
import { placesIn } from './stated.ts';

interface XmlElement {
  name: string;
  attributes: Partial<Record<string, string>>;
  children: XmlElement[];
  text: string;
}

const DOTTED = /^[\p{L}\p{N}_$-]+(?:\.[\p{L}\p{N}_$-]+)*$/u;
// eslint-disable-next-line no-control-regex -- control characters are what is looked for
const CONTROLS = /[\0-\x08\x0b\x0c\x0e-\x1f]|&#(?:27|x0*1[bB]);(?:\[[\d;]*m)?/g;
const isFailure = ({ name }: XmlElement): boolean => name === 'failure' || name === 'error';

/** saxes expands no entity that a document declares, and fetches nothing. */
function parseXml(text: string): XmlElement {
  const parser = new SaxesParser();
  const open: XmlElement[] = [{ name: '', attributes: {}, children: [], text: '' }];
  const addText = (more: string): void => void (isFailure(open.at(-1)!) && (open.at(-1)!.text += more));
  parser.on('opentag', ({ name, attributes }) => {
    checkDepth(open.length, 'XML elements', parser.line);
    const element = { name, attributes, children: [], text: '' };
    open.at(-1)!.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', ({ message }) => {
    throw new InputError(`it is not well-formed XML: ${message.replace(/^\d+:\d+: |\.$/g, '')}`, parser.line);
  });
  // Runners copy control characters from the tests' output, and npm and mocha print lines around the XML.
  const from = text.search(/<\?xml|<!DOCTYPE|<testsuite/);
  const to = text.lastIndexOf('</testsuite');
  const xml = text.slice(from, to < 0 ? undefined : text.indexOf('>', to) + 1).replace(CONTROLS, '');
  parser.write(xml).close();
  return open[0];
}

function outcomeIn({ children, attributes }: XmlElement): Outcome {
  const skipped = children.find(({ name }) => name === 'skipped');
  if (/todo|xfail/.test(skipped?.attributes.type ?? '')) return 'todo';
  if (children.some(isFailure) || /^fail/.test(attributes.status ?? '')) return 'failed';
  return skipped || /^(?:notrun|disabled|skipped)$/.test(attributes.status ?? '') ? 'skipped' : 'passed';
}

function traceOf({ children }: XmlElement): string {
  return children
    .filter(isFailure)
    .map(({ text, attributes }) => `${text}\n${attributes.message ?? ''}`)
    .join('\n');
}

/** Runners differ in what they put into `classname`: a file, a module, the titles of groups, or nothing of use. */
function toPoint(element: XmlElement, suite: XmlElement, isNested: boolean): TestPoint {
  const { classname = '', file = suite.attributes.file, name: written = '' } = element.attributes;
  // Node escapes its quotes twice.
  const name = isNested ? written.replaceAll('&quot;', '"') : written;
  const outcome = outcomeIn(element);
  const point: TestPoint = {
    outcome,
    description: name,
    stated: outcome === 'failed' ? placesIn(traceOf(element)) : undefined,
  };
  const path = file ?? [classname, name].find(isTestPath);
  if (path !== undefined) point.origin = { kind: 'file', path };
  if (isNested || classname === path || classname.trim() === name.trim()) return point;

  const isModule = DOTTED.test(classname || (outcome === 'failed' && name.includes('.') ? name : ''));
  const names = (classname || name).split(/[.$]|::/);
  if (isModule) point.origin ??= { kind: 'module', names };
  const isDeclared = isModule && (file === undefined || /\.(py|java|kt|rb)$/.test(file));
  // `test[1]`, `test(int)[1]` and `test{int}[1]` are runs of one function.
  const own = isDeclared ? name.replace(/^(\w+)[[({][^]*/, '$1') : name;
  return { ...point, description: [...(isDeclared ? names : [classname]), own].join(' ').trim() };
}

function pointsIn(suite: XmlElement, isNested: boolean): TestPoint[] {
  const points = suite.children.flatMap((child): TestPoint[] => {
    if (child.name === 'testcase') return [toPoint(child, suite, isNested)];
    if (!child.name.startsWith('testsuite')) return [];
    return [
      {
        ...groupOf(child.attributes.name ?? '', pointsIn(child, isNested)),
        isUnnamed: !isNested || child.name === 'testsuites',
      },
    ];
  });
  const kept = points.filter(({ subtests }) => subtests?.length !== 0);
  const { failures = 0, errors = 0, name = '' } = suite.attributes;
  const isUnexplained =
    suite.children.some(isFailure) ||
    (Number(failures) + Number(errors) > 0 &&
      !leavesOf(kept).some(({ outcome }) => outcome === 'failed' || outcome === 'todo'));
  const origin: Origin | undefined = isTestPath(name) ? { kind: 'file', path: name } : kept[0]?.origin;
  return isUnexplained
    ? [...kept, { outcome: 'failed', description: `the suite ${name}`, origin, stated: placesIn(traceOf(suite)) }]
    : kept;
}

function parse(text: string): Run[] {
  const root = parseXml(text);
  const suites = root.children[0].name === 'testsuites' ? root.children[0].children : root.children;
  if (/<property name="go\.version"/.test(text)) {
    return suites.map(({ attributes, children }) => {
      const cases = children.filter(({ name }) => name === 'testcase');
      return goRun(
        attributes.name ?? '',
        cases.map((one) => ({ name: one.attributes.name ?? '', outcome: outcomeIn(one), output: traceOf(one) })),
      );
    });
  }
  // Only Node's suites are the groups of its tests; it alone gives them `disabled`, or a test the class `test`.
  const isNested = /<testcase [^>]*classname="test"|<!-- tests \d+ -->/.test(text);
  return [{ points: pointsIn(root, isNested) }];
}

export const junit: ResultFormat = {
  name: 'JUnit XML',
  unit: XML_ELEMENTS,
  claims: (text) => /(?:^|\?>)[ \t]*<testsuites?\b/m.test(text) && !/^TAP version/.test(text),
  parse,
};
