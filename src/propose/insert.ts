import { basename } from 'node:path';
import { commentIn, languageOf, type Language } from '../language/languages.ts';
import { mask } from '../language/mask.ts';
import { escapeRegExp } from '../language/tokens.ts';
import type { Change } from '../repair/edit.ts';
import { printLink } from '../syntax/smartlink/print.ts';
import type { Draft } from './propose.ts';

export interface Insertion {
  draft: Draft;
  link: string;
}

const OWN_LINES =
  /__LINE__|\$\?LINE|\bline!\(|lineno|\bline_?number|\bline\b\W{1,6}\d|(?:\.|->)line\b|\bcaller\b|\bcallframe\b|runtime\.Caller|\bbacktrace\b/i;

/** Whether a test may depend on its own line numbers, which a new comment would change. */
export function countsItsLines(file: string, text: string): boolean {
  const { code, tokens } = mask(text, languageOf(file, text));
  const live = [
    code,
    ...tokens.filter(({ kind }) => kind === 'string' || kind === 'heredoc').map(({ from, to }) => text.slice(from, to)),
  ].join('\n');
  return (
    OWN_LINES.test(live) ||
    /^#\s*line \d/m.test(text) ||
    new RegExp(`${escapeRegExp(basename(file))}\\\\?:\\d`).test(live)
  );
}

/** What cannot stand in a new comment. */
export function hazardsOfComment({ commentHazards = [], lineComments, blockComments }: Language): string[] {
  return [
    '\u2028',
    '\u2029',
    'coding:',
    'coding=',
    ...commentHazards,
    ...(lineComments.length > 0 ? [] : blockComments![0]),
  ];
}

/** Each link becomes a comment above its test. An end mark below keeps it from taking in the tests that follow. */
export function changesToInsert(insertions: Insertion[], file: string, text: string): Change[] {
  const language = languageOf(file, text);
  const lines = text.split('\n');
  const starts = new Set(insertions.map(({ draft }) => draft.line));
  return insertions.flatMap(({ draft: { line, end, runsInto }, link }) => {
    const indent = /^[ \t]*/.exec(lines[line - 1])![0];
    const above = (at: number, comment: string): Change => ({
      span: { line: at, start: 0, end: 0 },
      part: `${indent}${commentIn(language, comment)}\n`,
    });
    return [
      above(line, link),
      ...(runsInto === undefined || starts.has(runsInto) ? [] : [above(end + 1, printLink())]),
    ];
  });
}
