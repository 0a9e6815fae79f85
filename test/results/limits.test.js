import { LIMITS } from '../../src/problems/limits.ts';
import { Budget } from '../../src/results/budget.ts';
import { parseResults } from '../../src/results/formats/index.ts';

// Each text is faulty at its start too, so the message shows that it was counted before it was parsed.
test.each([
  ['XML elements', '<testsuite></a>', '<a/>', LIMITS.xmlElements],
  ['lines of results', '{"Action":"run"\n', 'a\n', LIMITS.resultLines],
  ['lines of results', '1..1\n', 'ok\n', LIMITS.resultLines],
  ['lines of YAML', 'meat: [\n', 'a\n', LIMITS.yamlLines],
  ['JSON objects and lists', '{"testResults":[}', '[', LIMITS.jsonValues],
])('more %s than the limit are refused unparsed, after %j', (what, start, unit, limit) => {
  expect(() => parseResults(start + unit.repeat(limit))).toThrow(`it has more ${what} than the limit of ${limit}`);
});

test('the members of an archive share one limit, which blank lines do not count towards', () => {
  const unit = { name: 'lines', pattern: /\S.*/g, limit: 3 };
  const budget = new Budget();
  budget.spend(unit, 'a\n\n \nb\n');
  budget.spend(unit, 'c\n');
  expect(() => budget.spend(unit, 'd\n')).toThrow('more lines than the limit of 3');
});
