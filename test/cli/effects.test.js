// An option that reaches its command changes what that does, and no other option opens a gate.
import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND_NAMES, COMMANDS } from '../../src/cli/commands.ts';
import { EVERY_FLAG } from '../../src/cli/flags.ts';
import { runIn } from '../support/in-process.js';
import { argsFor, EARLIER_FILES, FILES, OPERANDS, UNSEEN } from '../support/option-samples.js';
import { project } from '../support/project.js';

const LONG_MS = 300_000;

/** They last until they are stopped, or wait for a person. Their own tests start them. */
const LASTING = ['serve', 'lsp', 'mcp', 'stdio', 'watch', 'interactive'];
const ends = (name) => !LASTING.includes(name);

const original = project();
original.commit('earlier', { ...FILES, ...EARLIER_FILES });
original.write(FILES);
const work = project();
cpSync(original.root, work.root, { recursive: true });
process.env.SOURCE_DATE_EPOCH = '0';

function entriesIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).filter(({ name }) => name !== '.git');
}

function digestOf(folder) {
  const hash = createHash('sha1');
  for (const entry of entriesIn(folder)) {
    const path = join(folder, entry.name);
    hash.update(entry.name).update(entry.isDirectory() ? digestOf(path) : readFileSync(path));
  }
  return hash.digest('hex');
}

const UNTOUCHED = digestOf(original.root);
const outcomes = new Map();

/** All that a run shows and leaves behind. */
async function outcomeOf(args) {
  const key = args.join(' ');
  if (outcomes.has(key)) return outcomes.get(key);
  const outcome = { ...(await runIn(work.root, ...args)), files: digestOf(work.root) };
  if (outcome.files !== UNTOUCHED) {
    for (const { name } of entriesIn(work.root)) rmSync(work.path(name), { recursive: true });
    for (const { name } of entriesIn(original.root)) cpSync(original.path(name), work.path(name), { recursive: true });
  }
  outcomes.set(key, outcome);
  return outcome;
}

async function changesRun(name, start) {
  const outcome = await outcomeOf([...start, ...argsFor(name)]);
  return outcome.status < 2 && JSON.stringify(outcome) !== JSON.stringify(await outcomeOf(start));
}

/** Some options show only beside another. */
async function isSeen(name, start, options) {
  const others = options.filter((other) => other !== name).map(argsFor);
  for (const beside of [[], ...others]) {
    if (await changesRun(name, [...start, ...beside])) return true;
  }
  return false;
}

test.each(COMMAND_NAMES.filter(ends))(
  'each option of %s changes what it does',
  async (command) => {
    const start = [command, ...(OPERANDS[command] ?? [])];
    const options = COMMANDS[command].options.filter(ends);
    const unseen = [];
    for (const name of options.filter((some) => !UNSEEN[command]?.includes(some))) {
      if (!(await isSeen(name, start, options))) unseen.push(name);
    }
    expect(unseen).toEqual([]);
  },
  LONG_MS,
);

const OTHERS = Object.keys(EVERY_FLAG).filter((name) => ends(name) && name !== 'help');

test.each([
  '--require must',
  '--fail-under 100',
  '--since HEAD --fail-on-drift',
  '--check --allow-broken --test-res missing.xml',
  '--check --allow-broken --specs missing',
])(
  '%s fails beside any other option',
  async (gate) => {
    const args = gate.split(' ');
    const passing = [];
    for (const name of OTHERS.filter((some) => !args.includes(`--${some}`))) {
      const { status, stderr } = await outcomeOf([...args, ...argsFor(name)]);
      if (status === 0 || stderr.includes('smartlinks stopped')) passing.push(name);
    }
    expect(passing).toEqual([]);
  },
  LONG_MS,
);

test(
  '--dry-run writes nothing, beside any other option',
  async () => {
    for (const name of OTHERS) {
      expect([name, (await outcomeOf(['--fix', '--dry-run', ...argsFor(name)])).files]).toEqual([name, UNTOUCHED]);
    }
  },
  LONG_MS,
);
