import { percent, type Coverage, type Totals } from '../coverage/coverage.ts';
import type { CoverageFigures, CoverageReport } from './report.ts';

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

export function coverageReport(coverage: Coverage): CoverageReport {
  return {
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
  const hasResults = Object.values(coverage.results).some((count) => count > 0);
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
  const widths = rows[0].map((_, column) => rows.reduce((widest, cells) => Math.max(widest, cells[column].length), 0));
  return rows.map((cells) =>
    cells.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))).join('  '),
  );
}
