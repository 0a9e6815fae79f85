// The manual's tables are made from the declarations. `npm run tables` writes them.
import { readFileSync, writeFileSync } from 'node:fs';
import { COMMAND_NAMES, COMMANDS } from '../../src/cli/commands.ts';
import { usageOf } from '../../src/cli/parser.ts';
import { OPTION_NAMES, OPTIONS } from '../../src/options/declarations.ts';
import { PROBLEMS } from '../../src/problems/ids.ts';

const code = (text) => `\`${text}\``;
const prose = (text) => text.replace(/[<*]/g, '\\$&').replace(/--[a-z-]+/g, code);
const row = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;

function table(headings, rows) {
  return [row(headings), `|${'---|'.repeat(headings.length)}`, ...rows.map(row)].join('\n');
}

function spellingsOf(name) {
  const { value, choices, aliases = [] } = OPTIONS[name];
  const takes = choices?.join('|') ?? value;
  const others = aliases.map((alias) => (alias.length === 1 ? `-${alias}` : `--${alias}`));
  return [takes ? `--${name} ${takes}` : `--${name}`, ...others].map(code).join(', ');
}

function takersOf(name) {
  const takers = COMMAND_NAMES.filter((command) => COMMANDS[command].options.includes(name));
  const others = COMMAND_NAMES.filter((command) => !takers.includes(command));
  return others.length < takers.length ? `all but ${others.join(', ')}` : takers.join(', ');
}

function optionRow(name) {
  const { describe, only } = OPTIONS[name];
  return [spellingsOf(name) + (only ? ' †' : ''), prose(describe), takersOf(name)];
}

const commandRow = (name) => [code(usageOf(name)), prose(COMMANDS[name].summary)];
const problemRow = ([id, { level, meaning }]) => [code(id), level, prose(meaning)];
const flags = OPTION_NAMES.filter((name) => takersOf(name) !== '');

const TABLES = [
  ['command.md', 'commands', table(['command', 'does'], COMMAND_NAMES.map(commandRow))],
  ['command.md', 'options', table(['option', 'does', 'for'], flags.map(optionRow))],
  ['problems.md', 'problems', table(['id', 'level', 'meaning'], Object.entries(PROBLEMS).map(problemRow))],
];

test.each(TABLES)('%s has the table of %s (if not, run: npm run tables)', (page, name, wanted) => {
  const file = new URL(`../../docs/${page}`, import.meta.url);
  const place = new RegExp(`(?<=<!-- table of ${name} -->\\n)[^]*?(?=<!-- end -->)`);
  const read = () => readFileSync(file, 'utf8');
  if (process.env.UPDATE_TABLES)
    writeFileSync(
      file,
      read().replace(place, () => `\n${wanted}\n\n`),
    );
  expect(place.exec(read())[0].trim()).toBe(wanted);
});
