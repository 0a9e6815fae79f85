// No option is ignored: beside any other, it reaches the command or is objected to by name.
import { jest } from '@jest/globals';
import { COMMAND_NAMES, COMMANDS } from '../../src/cli/commands.ts';
import { EVERY_FLAG, OLD_MODE_FLAGS } from '../../src/cli/flags.ts';
import { camelCase } from '../../src/options/settings.ts';
import { runIn } from '../support/in-process.js';
import { argsFor, FILES, OPERANDS, SAMPLES } from '../support/option-samples.js';
import { project } from '../support/project.js';

const LONG_MS = 300_000;
const FLAG_NAMES = Object.keys(EVERY_FLAG).filter((name) => name !== 'help');

/** With no command, these choose one. */
const COMMAND_CHOSEN_BY = { check: 'check', fix: 'fix', stdio: 'lsp' };
for (const name of Object.keys(OLD_MODE_FLAGS)) COMMAND_CHOSEN_BY[name] = name;

const { root } = project(FILES);
let started;
for (const command of COMMAND_NAMES) {
  jest.spyOn(COMMANDS[command], 'run').mockImplementation(async ({ settings }) => {
    started = { command, settings };
    return 0;
  });
}

function hasArrived(name) {
  const { command, settings } = started;
  if (COMMAND_CHOSEN_BY[name] === command) return true;
  // A fix fails on the links that stay broken, and a preview always watches.
  if ((name === 'check' && command === 'fix') || (name === 'watch' && command === 'serve')) return true;
  const value = name === 'dir' ? settings.dir : settings[camelCase(name)];
  return COMMANDS[command].options.includes(name) && value !== undefined;
}

async function ignoredIn(start, pair) {
  started = undefined;
  const { status, stderr } = await runIn(root, ...start, ...pair.flatMap(argsFor));
  if (!started) return status === 2 && pair.some((name) => stderr.includes(`--${name}`)) ? [] : pair;
  const mayWarn = (name) => start.length === 0 && !EVERY_FLAG[name].isEssential;
  const isWarnedOf = (name) => stderr.includes(`WARNING: --${name} `) || started.settings.quiet;
  return pair.filter((name) => !hasArrived(name) && !(mayWarn(name) && isWarnedOf(name)));
}

async function ignoredAmong(names, start) {
  const faults = [];
  for (const [index, first] of names.entries()) {
    for (const second of names.slice(index + 1)) {
      const ignored = await ignoredIn(start, [first, second]);
      faults.push(...ignored.map((name) => `--${name}, in --${first} --${second}`));
    }
  }
  return faults;
}

test('every flag that takes a value has a sample', () => {
  expect(FLAG_NAMES.filter((name) => EVERY_FLAG[name].type !== 'boolean' && !SAMPLES[name])).toEqual([]);
});

test('all pairs, with no command', async () => expect(await ignoredAmong(FLAG_NAMES, [])).toEqual([]), LONG_MS);

describe.each(COMMAND_NAMES)('%s', (command) => {
  const start = [command, ...(OPERANDS[command] ?? [])];
  const { options } = COMMANDS[command];

  test('all pairs of its options', async () => expect(await ignoredAmong(options, start)).toEqual([]), LONG_MS);

  test(
    'any other option is refused',
    async () => {
      for (const name of FLAG_NAMES.filter((some) => !options.includes(some))) {
        expect(await runIn(root, ...start, ...argsFor(name))).toMatchObject({
          status: 2,
          stderr: expect.stringContaining(`${command} takes no --${name}`),
        });
      }
    },
    LONG_MS,
  );
});
