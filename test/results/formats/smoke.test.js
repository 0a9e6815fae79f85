import { read, sketch } from './support.js';

const runOf = (events, results = '{ max: 1 }') =>
  read('test_files:', `- { file: t/a.t, results: ${results}, events: ${events} }`)[0];
const PASS = '[{ type: test, ok: 1 }]';

test('Perl tags are ignored', () => {
  const runs = read(
    '--- !!perl/hash:Smoke',
    'revision: 12345',
    'revision: 12345',
    'meat: !perl/Test::TAP::Model',
    '  test_files:',
    '    - file: t/a.t',
    '      results: !!perl/hash:Test::Harness::Results { max: 1 }',
    '      events:',
    "        - { type: test, ok: 0, line: ' not ok 12 - a b <pos:x>', diag: 'got 1', pos: 't/a.t line 3, column 1' }",
    '        - { type: comment }',
  );
  const point = { outcome: 'failed', description: 'a b', message: 'got 1', stated: [{ file: 't/a.t', line: 3 }] };
  expect(runs).toEqual([{ revision: '12345', origin: { kind: 'file', path: 't/a.t' }, points: [point], flaw: null }]);
});

test.each([
  ["ok: 1, todo: '', skip: ~, line: 'ok 1 - a # b'", 'passed a'],
  ["ok: 1, todo: null, skip: false, line: 'ok 1 - a'", 'passed a'],
  ["ok: 1, actual_ok: 0, line: '# ok 1 - a'", 'failed '],
  ['ok: 1, actual_ok: 0, todo: 1', 'todo '],
  ['ok: 1, skip: 1', 'skipped '],
  ['todo: 0', 'unknown '],
])('the event %s', (event, expected) => {
  const { points } = runOf(`[{ type: test, diag: hello, ${event} }]`);
  expect([sketch(points), points[0].message]).toEqual([expected, expected.startsWith('failed') ? 'hello' : undefined]);
});

test.each([
  [PASS, '{ max: 4 }', 'early died after 1 of 4 planned tests'],
  [PASS, '{ max: 0, exit: 3 }', 'late exited with status 3'],
  [PASS, '{ passing: 0 }', 'late failed'],
  [PASS, '{ passing: 1 }', undefined],
  ['[{ type: test, ok: 0 }]', '{ passing: 0 }', undefined],
  ['[{ type: test, ok: 1 }, { type: bailout }]', '{ max: 1 }', 'early bailed out'],
  ['none', '{ max: 1 }', 'early died after 0 of 1 planned test'],
])('%s with the totals %s', (events, results, expected) => {
  const { trouble, flaw } = runOf(events, results);
  expect([trouble && `${trouble.kind} ${trouble.message}`, flaw]).toEqual([expected, null]);
});

test('a file without totals is not complete', () => {
  expect(runOf(PASS, 'none')).toMatchObject({ flaw: 'has no totals for t/a.t', revision: undefined });
});

test('other YAML is refused', () => {
  expect(() => read('meat: 1')).toThrow('it has no list meat.test_files');
  expect(() => read('meat: 1', 'b: [')).toThrow(/^it is not valid YAML: [^\n]+$/);
  expect(read('no meat: 1')).toBeUndefined();
});
