import { sum } from '../collections.ts';
import { percent, type Coverage, type Totals } from '../coverage/coverage.ts';
import type { Results } from '../results/index.ts';
import { hasFailed, tally } from '../results/outcome.ts';
import { alignColumns, comparePlaces, plural } from '../text/strings.ts';
import type { CoverageFigures, CoverageReport, RunReport } from './report.ts';

function figures({ sections, paragraphs, links, broken, results, marks }: Totals): CoverageFigures {
  return {
    sections: { ...sections, percent: percent(sections) },
    paragraphs: { ...paragraphs, percent: percent(paragraphs) },
    links,
    broken,
    results,
    marks,
  };
}

export function runReports({ byFile }: Results): RunReport[] {
  const reports = [...byFile].map(([file, run]) => ({
    file,
    failed: hasFailed(run),
    results: tally([...run.placed, ...run.unplaced]),
    unplaced: tally(run.unplaced),
    trouble: run.troubles.map(({ message }) => message).join(', and ') || undefined,
  }));
  return reports.sort(comparePlaces);
}

/** What the table cannot show: failures outside snippets, and results that have no file. */
function runLines({ runs = [], unmatched = [] }: CoverageReport): string[] {
  const lines = [
    ...runs
      .filter(({ failed }) => failed)
      .map(({ file, results, unplaced, trouble }) => {
        const notes = [unplaced.failed > 0 && `${unplaced.failed} not placed`, trouble].filter(Boolean);
        return `failed: ${file} (${[plural(results.failed, 'failure'), ...notes].join('; ')})`;
      }),
    ...unmatched.filter(({ failed }) => failed).map(({ name }) => `failed, and matches no test file: ${name}`),
  ];
  const unplaced = sum(runs, (run) => sum(Object.values(run.unplaced), Number));
  const stray = sum(unmatched, ({ results }) => sum(Object.values(results), Number));
  if (unplaced + stray > 0)
    lines.push(`Not in the table: ${plural(unplaced, 'result')} not placed, and ${stray} that match no test file.`);
  return lines.length > 0 ? ['', ...lines] : [];
}

export function coverageReport(coverage: Coverage, results?: Results): CoverageReport {
  return {
    ...(results && { runs: runReports(results), unmatched: results.unmatched }),
    ...figures(coverage),
    documents: coverage.documents.map((covered) => ({
      document: covered.document.id,
      file: covered.document.file,
      ...figures(covered),
    })),
  };
}

export function coverageTable(coverage: CoverageReport): string[] {
  const ratio = ({ tested, total, percent }: CoverageFigures['sections']): string[] => [
    `${tested}/${total}`,
    total > 0 ? `${percent.toFixed(1)}%` : '-',
  ];
  const hasResults = coverage.runs !== undefined;
  const row = (name: string, { sections, paragraphs, links, broken, results, marks }: CoverageFigures): string[] =>
    [name, ...ratio(sections), ...ratio(paragraphs), links, broken, ...Object.values(hasResults ? results : marks)].map(
      String,
    );
  const rows = [
    [
      'document',
      'sections',
      '',
      'paragraphs',
      '',
      'links',
      'broken',
      ...Object.keys(hasResults ? coverage.results : coverage.marks),
    ],
    ...coverage.documents.map((covered) => row(covered.document, covered)),
    row('total', coverage),
  ];
  return [...alignColumns(rows), ...runLines(coverage)];
}
