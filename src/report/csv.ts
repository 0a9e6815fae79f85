import { wordingOf } from '../requirements/statements.ts';
import { printable } from '../text/printable.ts';
import type { RequirementReport } from './requirements.ts';

type Links = RequirementReport['links'];

/** Where a spreadsheet may start a formula: at the start of a cell, or after a semicolon, which parts cells in much of Europe. */
const FORMULA_START = /^(?=\s*[=+\-@＝＋－＠])|(?<=[;\t]"*)(?=[=+\-@])/g;

function cell(text: string): string {
  return `"${printable(text).replace(FORMULA_START, "'").replaceAll('"', '""')}"`;
}

function listOf(links: Links): string {
  return links
    .map(({ file, line, kind, state, reason, issue }) => {
      const detail = kind === 'test' ? state : [kind, reason ?? issue].filter(Boolean).join(': ');
      return `${file}:${line} (${detail})`;
    })
    .join('; ');
}

const COLUMNS: Record<string, (requirement: RequirementReport) => string> = {
  document: ({ document }) => document,
  section: ({ section }) => section,
  place: ({ target }) => `${target.file}:${target.from}`,
  level: ({ level }) => level,
  requirement: wordingOf,
  state: ({ state }) => state,
  reason: ({ reason = '' }) => reason,
  tests: ({ links }) => listOf(links.filter(({ kind }) => kind === 'test')),
  'other links': ({ links }) => listOf(links.filter(({ kind }) => kind !== 'test')),
};

/** A row for each requirement, as RFC 4180 has it. */
export function requirementsCsv(requirements: RequirementReport[]): string {
  const rows = requirements.map((requirement) => Object.values(COLUMNS).map((valueOf) => valueOf(requirement)));
  return [Object.keys(COLUMNS), ...rows].map((row) => `${row.map(cell).join(',')}\r\n`).join('');
}
