import { symlinkSync } from 'node:fs';
import { COMMAND, project } from '../support/project.js';

const many = Object.fromEntries(
  Array.from({ length: 150 }, (_, n) => [`t/${n % 4}/${n}é.t`, '# L<Doc/A/word>\nok 1;\n']),
);
const made = project({
  ...many,
  'specs/Doc.pod': '=head1 A\n\nword\n',
  'elsewhere/long.t': `${'ok 1;\n'.repeat(50_000)}# L<Doc/A/gone>\nok 2;\n`,
  'forbid.cjs': "process.binding = () => { throw new Error('forbidden'); };",
});
symlinkSync('../elsewhere', made.path('t/linked'));
symlinkSync('nowhere', made.path('t/dangling.t'));

test.each([
  [[]],
  [['--require', './forbid.cjs']],
  [['--pending-deprecation', '--throw-deprecation']],
  [['--no-deprecation']],
])("a check says the same with Node's native modules and without them: node %j", (flags) => {
  const { status, stderr } = made.spawn(process.execPath, [...flags, COMMAND, '--check']);
  expect(stderr.split('\n').slice(0, -2)).toEqual([
    'WARNING: t/dangling.t: skipped: it is a dangling symbolic link.',
    "ERROR: t/linked/long.t: line 50001: pattern ``gone'' failed to match any paragraph in L<Doc/A>.",
    'info: 151 smartlinks found and 1 broken in 151 test files (0 test files had no links).',
  ]);
  expect(status).toBe(1);
});

test('bytecode is used only by the very Node that saved it', () => {
  const spy = (version) => `
    const vm = require('node:vm');
    Object.defineProperty(process, 'version', { value: '${version}' });
    vm.Script = class extends vm.Script {
      constructor(source, options) {
        super(source, options);
        console.log(options.cachedData && !this.cachedDataRejected ? 'bytecode' : 'source');
      }
    };`;
  made.write({ 'same.cjs': spy(process.version), 'other.cjs': spy(`${process.version}1`) });
  const run = (preload) => made.spawn(process.execPath, ['--require', preload, COMMAND, '--check', 't/0']);
  expect(run('./same.cjs')).toMatchObject({ status: 0, stdout: 'bytecode\n' });
  expect(run('./other.cjs')).toMatchObject({ status: 0, stdout: 'source\n' });
});
