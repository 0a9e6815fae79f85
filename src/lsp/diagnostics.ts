import { resolve } from 'node:path';
import { diffArrays } from 'diff';
import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import type { Settings } from '../cli/flags.ts';
import { addTo, groupBy } from '../collections.ts';
import { reportOn } from '../jobs/report.ts';
import { Matcher } from '../match/match.ts';
import { targetOf } from '../match/verdict.ts';
import { ifReadable, isError } from '../problems/problem.ts';
import type { Snapshot } from '../project/project.ts';
import { surroundingsOf } from '../project/surroundings.ts';
import { fails, ruleOf } from '../report/findings.ts';
import type { Document } from '../spec/document.ts';
import { parseDocument } from '../spec/parse.ts';
import { countLines, plural } from '../text/strings.ts';
import { documentAtPath, linesRange, linkRange, testAtPath, type Uris } from './places.ts';

const TESTS_NAMED = 5;

/** A spec as it was when the editor opened it. */
export interface Opened {
  text: string;
  matcher?: Matcher;
}

/** Gives the line that each line of one text has in another, or where it stood if it is gone. */
function lineMapper(before: string, after: string): (line: number) => number {
  const parts = diffArrays(before.split('\n'), after.split('\n'), { maxEditLength: 2000 }) ?? [];
  return (line) => {
    let [old, now] = [0, 0];
    for (const { count, added, removed } of parts) {
      if (!added && line <= old + count) return now + (removed ? 1 : line - old);
      if (!added) old += count;
      if (!removed) now += count;
    }
    return Math.max(1, now);
  };
}

/** Warns at each place of a spec where an edit since it was opened has broken links. */
async function brokenByEdits(
  snapshot: Snapshot,
  document: Document,
  opened: Opened,
  uris: Uris,
): Promise<Diagnostic[]> {
  const broken = snapshot.verdicts.filter(
    ({ link, place }) =>
      !place && !link.malformed && snapshot.matcher.names.find(link.document).entries.includes(document),
  );
  if (broken.length === 0 || opened.text === document.text) return [];
  const parsed = opened.matcher
    ? undefined
    : await parseDocument(document, opened, surroundingsOf(snapshot.workspace, document, new Map())).catch(ifReadable);
  const before = (opened.matcher ??= new Matcher(parsed ? [parsed.document] : []));
  const lost = broken.flatMap(({ link, status }) => {
    const { place } = before.resolve(link);
    return place
      ? {
          link,
          target: targetOf(status === 'unknown-section' ? { document: place.document, section: place.section } : place),
        }
      : [];
  });
  const lineNow = lost.length > 0 ? lineMapper(opened.text, document.text) : Number;
  const last = Math.max(1, countLines(document.text));
  return [...groupBy(lost, ({ target }) => target.from).values()].map((own) => {
    const [from, to] = [own[0].target.from, own[0].target.to].map((line) => Math.min(last, lineNow(line)));
    const named = own.slice(0, TESTS_NAMED).map(({ link }) => `${link.file}:${link.line}`);
    return {
      range: linesRange(from, to, document.text),
      severity: DiagnosticSeverity.Warning,
      source: 'smartlinks',
      code: 'breaks-links',
      message: `This edit breaks ${plural(own.length, 'link')}: ${named.join(', ')}${own.length > TESTS_NAMED ? ' and more' : ''}.`,
      relatedInformation: own.map(({ link }) => ({ location: uris.locationOf(link), message: link.text })),
    };
  });
}

/** What a check reports, and what edits of open specs have broken, by absolute path. */
export async function diagnose(
  snapshot: Snapshot,
  settings: Settings,
  opened: Map<string, Opened>,
  uris: Uris,
): Promise<Map<string, Diagnostic[]>> {
  const { links, problems } = await reportOn(snapshot, { strict: settings.strict, baseline: settings.baseline }, []);
  const found = new Map<string, Diagnostic[]>();
  links.forEach((report, index) => {
    if (!fails(report)) return;
    const range = linkRange(snapshot.verdicts[index].link);
    addTo(found, resolve(report.file), {
      range,
      severity: DiagnosticSeverity.Error,
      source: 'smartlinks',
      code: ruleOf(report),
      message: report.message!,
    });
  });
  for (const problem of problems.filter(({ file }) => file !== undefined)) {
    const { file, line = 1, rule, message } = problem;
    const test = testAtPath(snapshot, resolve(file!));
    const link = test?.links.find((one) => one.line === line);
    const severity = isError(problem) ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
    addTo(found, resolve(file!), {
      range: link ? linkRange(link) : linesRange(line, line, test?.text),
      severity,
      source: 'smartlinks',
      code: rule,
      message,
    });
  }
  for (const [path, asOpened] of opened) {
    const document = documentAtPath(snapshot, path);
    for (const diagnostic of document ? await brokenByEdits(snapshot, document, asOpened, uris) : [])
      addTo(found, path, diagnostic);
  }
  return found;
}
