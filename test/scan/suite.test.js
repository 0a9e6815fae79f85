import { availableParallelism } from 'node:os';
import { setTimeout as pause } from 'node:timers/promises';
import { Helper } from '../../src/scan/helper.ts';
import { FileScanner } from '../../src/scan/scan-files.ts';
import { Suite } from '../../src/scan/suite.ts';
import { project } from '../support/project.js';

const KINDS = [
  '# L<Doc/A/word>\nok 1;\n',
  'ok 1;\n',
  '# L<Doc/A/é\n#   word> remark\n',
  '# L<Doc/A/é\n#   other>\nok 1; # L<Doc>\n',
  '# L<Doc/A\nok 1;\n',
];
const names = Array.from({ length: 3000 }, (_, n) => `t/${n % 7}/${n}.t`);
const large = project({
  'specs/Doc.pod': '=head1 A\n\nword\n',
  ...Object.fromEntries(names.map((name, n) => [name, KINDS[n % KINDS.length]])),
  't/binary.t': Buffer.alloc(10),
});

function scanAlone(files) {
  const problems = [];
  return { tests: files.flatMap((file) => new FileScanner('snippets').scan([file], problems)), problems };
}

test('a link is found wherever it stands in a file that is read in parts', () => {
  const starts = [2 ** 17 - 513, 2 ** 17 - 12, 2 ** 17 - 1, 2 ** 17, 2 ** 18 - 513, 400_000];
  const made = project(Object.fromEntries(starts.map((at) => [`${at}.t`, `${'\n'.repeat(at - 2)}# L<Doc>\nok;\n`])));
  const { tests } = scanAlone(starts.map((at) => made.path(`${at}.t`)));
  expect(tests.map(({ links }) => links.map(({ line }) => line))).toEqual(starts.map((at) => [at - 1]));
});

(availableParallelism() > 1 ? test : test.skip)(
  'the helper finds what this thread does, and leaves it what cannot be read',
  async () => {
    const batches = [['t/binary.t', names[0]], names.slice(0, 10), names.slice(5, 20)].map((batch) =>
      batch.map(large.path),
    );
    const helper = Helper.start('snippets');
    batches.forEach((batch) => helper.ask(batch));
    for (let tries = 0; tries < 1000 && !helper.answerFor(batches[2]); tries++) await pause(10);
    helper.stop();
    expect(batches.map((batch) => helper.answerFor(batch))).toEqual([
      undefined,
      scanAlone(batches[1]),
      scanAlone(batches[2]),
    ]);
  },
);

test.each([0, 500])(
  'a large suite is scanned whole and sorted, when the helper has a start of %i ms',
  async (start) => {
    const files = ['t/binary.t', ...names].map(large.path);
    let progress;
    const suite = new Suite('snippets', (...counts) => (progress = counts));
    files.forEach((file) => suite.add(file));
    await pause(start);
    const problems = [];
    const tests = suite.scan(problems);
    suite.close();
    const expected = scanAlone(files.sort());
    expect(tests).toEqual(expected.tests);
    expect(problems.map((one) => JSON.stringify(one)).sort()).toEqual(
      expected.problems.map((one) => JSON.stringify(one)).sort(),
    );
    expect(progress).toEqual([3001, 3001]);
  },
);

test.each([22, 28, 40, 1024])('a large suite gets the same report under ulimit -n %i', (limit) => {
  const { status, stderr } = large.shell(`ulimit -n ${limit}; smartlinks --check`);
  expect([status, stderr.match(/^.*(cannot be read|smartlinks found).*$/gm)]).toEqual([
    2,
    [
      'ERROR: t/binary.t: cannot be read: it is a binary file.',
      'info: 3000 smartlinks found and 1800 broken in 3000 test files (600 test files had no links).',
    ],
  ]);
});
