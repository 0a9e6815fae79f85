import fc from 'fast-check';
import { baselineText, parseBaseline } from '../../src/report/baseline-file.ts';
import { FUZZ } from '../support/documents.js';
import { project } from '../support/project.js';

const asBaseline = (names) => ({
  broken: names.filter((name) => name < 'e').map((name) => ({ owner: `t/${name}.t`, text: 'L<Doc/Gone>' })),
  warnings: names.filter((name) => name >= 'e').map((name) => ({ owner: `t/${name}.t`, text: 'dead-link: x' })),
  gaps: [],
});
const NAMES = [...'abcdefg'];
const without = (names, dropped) => names.filter((name) => !dropped.includes(name));

test('git merges two branches that each drop any entries, to the baseline without both', () => {
  const made = project();
  const some = fc.subarray(NAMES);
  const merges = (earlier, ours, theirs) => {
    const names = without(NAMES, earlier);
    const base = baselineText(asBaseline(names), baselineText(asBaseline(NAMES)));
    const dropping = (dropped) => baselineText(asBaseline(without(names, dropped)), base);
    made.write({ base, ours: dropping(ours), theirs: dropping(theirs) });
    const { status, stdout } = made.spawn('git', ['merge-file', '-p', 'ours', 'base', 'theirs']);
    expect(status).toBe(0);
    expect(parseBaseline('b.json', JSON.parse(stdout))).toEqual(asBaseline(without(names, [...ours, ...theirs])));
  };
  fc.assert(fc.property(some, some, some, merges), FUZZ);
});

test('writing the same entries again changes nothing', () => {
  const text = baselineText(asBaseline(['a', 'd']), baselineText(asBaseline(NAMES)));
  expect(baselineText(asBaseline(['d', 'a']), text)).toBe(text);
});

test('version 2, as 02fb374 wrote it, opens whole and is carried over', () => {
  const broken = [{ file: 't/a.t', link: 'L<Doc/Gone>' }];
  const gaps = [{ document: 'Doc', text: 'It MUST end.' }];
  const opened = parseBaseline('b.json', { version: 2, broken, gaps });
  expect(JSON.parse(baselineText(opened))).toEqual({
    version: 3,
    broken: [...broken, 'end'],
    warnings: ['end'],
    gaps: [...gaps, 'end'],
  });
});
