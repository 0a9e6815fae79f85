import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { groupBy } from '../collections.ts';
import { requirementGate } from '../jobs/gates.ts';
import { commentIn, languageOf } from '../language/languages.ts';
import type { Settings } from '../options/settings.ts';
import { isError } from '../problems/problem.ts';
import { driftFindings, gapsIn } from '../report/findings.ts';
import type { Report } from '../report/report.ts';
import { findingLines, proposalLines, type Line } from '../report/text.ts';
import { levelsFrom } from '../requirements/keywords.ts';
import { plural } from '../text/strings.ts';

async function urlFinder({ sourceUrl: template, tests, root }: Settings): Promise<(file: string) => string> {
  if (template === undefined) return (file) => pathToFileURL(resolve(file)).href;
  const { sourceUrl } = await import('../site/urls.ts');
  const paths = new (await import('../jobs/test-paths.ts')).TestPaths(tests, root);
  return (file) => sourceUrl(template.replace(/#[^#]*\{(from|line|to)\}.*$/, ''), paths.inRepository(file), 1, 1);
}

/** The lists and the table that flags ask for beside a check or a build. */
export async function listings(
  { files, coverage, requirements, proposals }: Report,
  settings: Settings,
): Promise<string[]> {
  const urlOf = settings.wiki ? await urlFinder(settings) : undefined;
  const lines: string[] = [];
  const listed = settings.count || settings.missing || urlOf ? files : [];
  for (const { file, links } of listed) {
    if (links > 0 && settings.count) lines.push(`Found ${links} links in <${file}>`);
    if (links === 0 && settings.missing) lines.push(`No smartlink found in <${file}>`);
    if (links === 0 && urlOf) lines.push(`"${file}"<${urlOf(file)}>`);
  }
  const tables = [
    proposals && settings.format !== 'json' ? proposalLines(proposals) : [],
    settings.coverage && coverage ? (await import('../report/coverage.ts')).coverageTable(coverage) : [],
    settings.requirements && requirements && settings.format !== 'json' && settings.format !== 'csv'
      ? (await import('../report/requirements.ts')).requirementLines(requirements)
      : [],
  ];
  return [lines, ...tables].flat();
}

function gapLines(report: Report, { format = 'text', passing }: Settings): Line[] {
  const gaps = gapsIn(report);
  if (gaps.length === 0) return [];
  const known = report.requirements?.filter((one) => one.known).length;
  const lack = passing ? 'proof of a pass' : 'test or exception';
  const count: Line = {
    label: gaps.some(isError) ? 'ERROR' : 'WARNING',
    text: `${plural(gaps.length, 'requirement')} with no ${lack}${known ? `, beside ${known} in the baseline` : ''}.`,
  };
  return format === 'text' ? [...findingLines(gaps), count] : [count];
}

/** What a gate on requirements lets through, and a reader may take for passing. */
function leniencyLines({ requirements = [] }: Report, settings: Settings): Line[] {
  const gate = requirementGate(settings);
  if (!gate) return [];
  const wanted = requirements.filter(({ level }) => levelsFrom(gate.level).includes(level));
  const count = (...states: string[]): number => wanted.filter(({ state }) => states.includes(state)).length;
  if (gate.passing) {
    const text = `exceptions excuse ${plural(count('excused'), 'requirement')} from passing.`;
    return count('excused') > 0 ? [{ label: 'info', text }] : [];
  }
  const unproven = count('failing', 'unsure', 'unrun', 'pending');
  const text = `the tests of ${plural(unproven, 'requirement')} failed, are skipped or lack proof; --passing would fail on that.`;
  return unproven > 0 ? [{ label: 'hint', text }] : [];
}

/** Why `--require` and `--fail-on-drift` fail. */
export function gateLines(report: Report, settings: Settings): Line[] {
  const drifted = driftFindings(report).filter(isError).length;
  const driftCount: Line = { label: 'ERROR', text: `the spec changed under ${plural(drifted, 'link')}.` };
  return [...gapLines(report, settings), ...leniencyLines(report, settings), ...(drifted > 0 ? [driftCount] : [])];
}

/** With test results: how many links are in each state. */
export function resultLines({ links }: Report): Line[] {
  const states = links.flatMap(({ state }) => state ?? []);
  const counts = [...groupBy(states, (state) => state)].map(([state, own]) => `${own.length} ${state}`);
  return counts.length > 0 ? [{ label: 'info', text: `the linked tests, by the results: ${counts.join(', ')}.` }] : [];
}

export function firstLinkHints({ summary, files }: Report): Line[] {
  if (summary.links > 0) return [];
  const example = commentIn(
    languageOf(files[0]?.file ?? 'a.t', ''),
    'L<document/Section title/"a few words of a paragraph">',
  );
  return [
    { label: 'hint', text: `no test has a link yet. Write one above a test: ${example}` },
    { label: 'hint', text: 'on the pages, the L<> button beside each paragraph copies its link.' },
  ];
}
