// Times smartlinks, a peer and another release in turn on the same folders. See docs/figures.md.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import yargs from 'yargs';
import { benchLive } from './bench-live.js';
import { SMARTLINKS } from './tools.js';

const GNU_TIME = '/usr/bin/time';

const RESULT_LINES = {
  xml: (name, isOk) =>
    `<testcase classname="${name}" name="${name}" time="0.001">${isOk ? '' : '<failure>no</failure>'}</testcase>\n`,
  tap: (name, isOk) => `${isOk ? '' : 'not '}ok - ${name}\n  ---\n  duration_ms: 0.1\n  ...\n`,
};

const options = yargs(process.argv.slice(2))
  .usage('npm run bench -- --specs DIR --tests DIR [--peer COMMAND] [--release DIR]')
  .options({
    specs: { type: 'string', default: 'specs', describe: 'The folder of specs' },
    tests: { type: 'string', default: 't', describe: 'The folder of tests' },
    peer: { type: 'string', describe: "A command line that takes smartlinks.pl's flags, with absolute paths" },
    release: { type: 'string', describe: 'A built checkout of another version of smartlinks' },
    file: { type: 'string', describe: 'The test for the one-file check (default: the first with a link)' },
    spec: { type: 'string', describe: 'Part of the name of the spec that is edited live (default: the largest)' },
    runs: { type: 'number', default: 7 },
    copies: { type: 'number', default: 10, describe: 'How many copies make the large inputs' },
    only: { type: 'string', default: '', describe: 'Run only the work whose name matches this pattern, such as live' },
  })
  .version(false)
  .strict()
  .parseSync();

const given = (path) => resolve(process.env.INIT_CWD ?? '.', path);
const [specs, tests] = [given(options.specs), given(options.tests)];
const scratch = mkdtempSync(join(tmpdir(), 'smartlinks-bench-'));
const [out, memoryFile] = [join(scratch, 'out'), join(scratch, 'memory')];

function copiesOf(folder, name) {
  const target = join(scratch, name);
  const filter = (path) => !path.endsWith('/.git');
  if (existsSync(target)) return target;
  // The first copy keeps its place, so that links still find their documents.
  for (let copy = 0; copy < options.copies; copy++)
    cpSync(folder, join(target, copy ? `copy${copy}` : ''), { recursive: true, filter });
  // Writing the copies back would otherwise run beside the first timings.
  spawnSync('sync');
  return target;
}

function firstLinkedTest() {
  const files = readdirSync(tests, { recursive: true }).filter((name) => name.endsWith('.t'));
  return files
    .sort()
    .map((name) => join(tests, name))
    .find((file) => /^\s*#\s*L<\w+\//m.test(readFileSync(file, 'latin1')));
}

/** 1,000 linked files of 100 tests, and their results in a format that names no file. One in a hundred fails. */
function manyResults(format) {
  const folder = join(scratch, format);
  const numbers = (count) => Array.from({ length: count }, (_, index) => index + 1);
  mkdirSync(folder);
  writeFileSync(join(folder, 'D.md'), '# A\n\nText.\n');
  const results = numbers(1000).map((file) => {
    const tests = numbers(100).map(
      (test) => `${test % 10 === 1 ? '  // L<D/A>\n' : ''}  it('case ${test}', () => {});\n`,
    );
    writeFileSync(join(folder, `${file}.test.js`), `describe('file ${file}', () => {\n${tests.join('')}});\n`);
    return numbers(100).map((test) => RESULT_LINES[format](`file ${file} case ${test}`, test < 100));
  });
  const [start, end] = format === 'xml' ? ['<testsuite>\n', '</testsuite>\n'] : ['1..100000\n', ''];
  writeFileSync(join(folder, 'results'), start + results.flat().join('') + end);
  return ['--coverage', ...check(folder, '--ext', 'js', '--dir', folder, '--test-res', join(folder, 'results'))];
}

const check = (podDir, ...input) => ['--check', '--pod-dir', podDir, ...input];
const site = (podDir, dir) => ['--index', '--line-anchor', '--pod-dir', podDir, '--dir', dir];
const WORK = {
  check: () => check(specs, '--dir', tests),
  site: () => site(specs, tests),
  'check, one file': () => check(specs, options.file ? given(options.file) : firstLinkedTest()),
  propose: () => [...check(specs, '--dir', tests), '--propose'],
  'propose, many tests': () => [...check(specs, '--dir', copiesOf(tests, 'tests')), '--propose'],
  'check, many tests': () => check(specs, '--dir', copiesOf(tests, 'tests')),
  'site, many tests': () => site(specs, copiesOf(tests, 'tests')),
  'check, many specs': () => check(copiesOf(specs, 'specs'), '--dir', tests),
  'site, many specs': () => site(copiesOf(specs, 'specs'), tests),
  '100,000 results in XML': () => manyResults('xml'),
  '100,000 results in TAP': () => manyResults('tap'),
};

/** Gives the seconds that a run took. */
function run(commandLine, args, wrapper = []) {
  rmSync(out, { recursive: true, force: true });
  const [program, ...rest] = [...wrapper, 'sh', '-c', `${commandLine} "$@"`, 'sh', ...args, '--out-dir', out];
  // Extra certificates slow every start of Node, and neither tool uses the network.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const start = performance.now();
  // In a project's folder, its config and its lock would count.
  const { status, stderr } = spawnSync(program, rest, { env, cwd: scratch, maxBuffer: 2 ** 28 });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0 && status !== 1)
    throw new Error(`${commandLine} exited ${status}: ${stderr.toString().slice(-300)}`);
  return seconds;
}

/** This has a run of its own, since GNU time would add its start to a timing. The run also fills the file cache. */
function peakMegabytes(commandLine, args) {
  const canMeasure = existsSync(GNU_TIME);
  run(commandLine, args, canMeasure ? [GNU_TIME, '-q', '-f', '%M', '-o', memoryFile] : []);
  return canMeasure ? Math.round(Number(readFileSync(memoryFile, 'utf8')) / 1024) : NaN;
}

function medianOf(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  return Number(((sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2).toFixed(3));
}

/** The command lines that can do some work, by their names in the table. Ours is first. */
function toolsFor(args) {
  const tools = { ours: `"${process.execPath}" "${SMARTLINKS}"` };
  if (options.release) tools.release = `"${process.execPath}" "${join(given(options.release), 'bin/smartlinks.js')}"`;
  if (options.peer && !args.some((arg) => /^--(test-res|propose|duvet)$/.test(arg))) tools.peer = options.peer;
  return Object.entries(tools);
}

function compare(args) {
  const tools = toolsFor(args);
  const peaks = tools.map(([, command]) => peakMegabytes(command, args));
  const rounds = Array.from({ length: options.runs }, () => tools.map(([, command]) => run(command, args)));
  const medians = tools.map((_, index) => medianOf(rounds.map((round) => round[index])));
  const row = { 'median s': medians[0], 'peak MB': peaks[0] };
  for (const [index, [name]] of [...tools.entries()].slice(1)) {
    row[`${name} s`] = medians[index];
    row[`${name} MB`] = peaks[index];
    row[`times as fast as ${name}`] = Number((medians[index] / medians[0]).toFixed(2));
  }
  return row;
}

try {
  const chosen = Object.entries(WORK).filter(([name]) => new RegExp(options.only).test(name));
  console.table(Object.fromEntries(chosen.map(([name, args]) => [name, compare(args())])));
  if (new RegExp(options.only).test('live')) {
    const oneCheck = compare(WORK.check())['median s'];
    const testFile = options.file ? given(options.file) : firstLinkedTest();
    const { seconds, memory } = await benchLive({ specs, tests, testFile, spec: options.spec, scratch });
    const row = (time) => ({ s: Number(time.toFixed(3)), checks: Number((time / oneCheck).toFixed(2)) });
    console.table(
      Object.fromEntries(Object.entries({ check: oneCheck, ...seconds }).map(([name, time]) => [name, row(time)])),
    );
    console.log(`The language server's MB at every 200th of 1,000 edits: ${memory.join(', ')}`);
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
} finally {
  rmSync(scratch, { recursive: true });
}
