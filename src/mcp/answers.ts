import { candidatesFor } from '../jobs/candidates.ts';
import { check } from '../jobs/check.ts';
import type { FilePlace } from '../jobs/file-place.ts';
import { findGaps } from '../jobs/gaps.ts';
import { link, type LinkAnswer, type LinkRequest } from '../jobs/link.ts';
import { search } from '../jobs/search.ts';
import { show } from '../jobs/show.ts';
import { needsCoverage, type Settings } from '../options/settings.ts';
import { isError, type Problem } from '../problems/problem.ts';
import { findingsOf } from '../report/findings.ts';
import { ruleLines } from '../report/shown.ts';
import { findingLines, proposalItem, summaryLine } from '../report/text.ts';
import { plural } from '../text/strings.ts';
import type { Answer } from './paging.ts';

const MOST_PROBLEMS = 3;

function problemLines(problems: Problem[]): string[] {
  return findingLines(problems).map(({ label, text }) => `${label}: ${text}`);
}

/** An answer is incomplete where something could not be read, so every page says that. */
function headOf(summary: string, problems: Problem[]): string[] {
  const lines = problemLines(problems);
  const more = lines.length > MOST_PROBLEMS ? [`and ${lines.length - MOST_PROBLEMS} more; check lists them.`] : [];
  return [summary, ...lines.slice(0, MOST_PROBLEMS), ...more];
}

export async function answerSearch(words: string, settings: Settings): Promise<Answer> {
  const { hits, problems } = await search(words, settings);
  return {
    head: headOf(hits.length > 0 ? 'The places that fit best:' : 'The specs have none of those words.', problems),
    items: hits.map(({ target, link: text, excerpt }) => [`${target.file}:${target.from}  ${text}`, `  ${excerpt}`]),
  };
}

export async function answerShow(place: string, propose: boolean, settings: Settings): Promise<Answer> {
  const { rules, why, problems } = await show(place, { ...settings, propose });
  const lines = rules.flatMap((rule) => ruleLines(rule, Infinity));
  const summary = why === undefined ? `${plural(rules.length, 'rule')}:` : `${place} ${why}.`;
  return { head: headOf(summary, problems), items: lines.map((line) => [line]) };
}

export async function answerGaps(document: string | undefined, settings: Settings): Promise<Answer> {
  const { gaps, problems } = await findGaps(document, settings);
  return {
    head: headOf(`${plural(gaps.length, 'gap')} with no linked test.`, problems),
    items: gaps.map(({ kind, target, text }) => [`${target.file}:${target.from}  ${kind}: ${text}`]),
  };
}

export async function answerCandidates(place: FilePlace, settings: Settings): Promise<Answer> {
  const { proposals, problems } = await candidatesFor(place, settings);
  const summary =
    proposals.length > 0
      ? 'A candidate that is not marked safe only shares words with the test. Read it before you link.'
      : 'No candidates: there is no test there that lacks a link and has words of the specs.';
  return { head: headOf(summary, problems), items: proposals.map(proposalItem) };
}

export async function answerCheck(settings: Settings): Promise<Answer> {
  const coverage = needsCoverage(settings);
  // As in the command, a check with no gate runs before there are any results.
  const testRes = coverage || settings.require ? settings.testRes : undefined;
  const report = await check({ ...settings, coverage, testRes });
  const findings = findingsOf(report);
  const errors = findings.filter(isError);
  const verdict = errors.length > 0 ? `The check fails, with ${plural(errors.length, 'error')}` : 'The check passes';
  const errorsFirst = [...errors, ...findings.filter((finding) => !isError(finding))];
  return {
    head: [`${verdict}: ${summaryLine(report.summary).text}`],
    items: errorsFirst.map(({ file, line, severity, rule, message }) => {
      const place = [file, line].filter(Boolean).join(':');
      return [`${place && `${place}  `}${severity} ${rule}: ${message}`];
    }),
  };
}

function linesFor(answer: LinkAnswer): string[] {
  const asked = `${answer.file}:${answer.line}`;
  if (answer.status === 'refused') {
    const nearest = (answer.nearest ?? []).map((near) => `  nearest: ${near}`);
    return [`${asked}  refused, since ${answer.reason}`, ...nearest];
  }
  const { link: text, line, snippetEnd } = answer.written;
  const what = answer.status === 'added' ? 'added' : 'already has';
  return [`${asked}  ${what} ${text}, which is now line ${line} and covers up to line ${snippetEnd}`];
}

export async function answerLink(requests: LinkRequest[], settings: Settings): Promise<Answer> {
  const { answers, problems } = await link(requests, { ...settings, testsOnly: true });
  const count = (wanted: LinkAnswer['status']): number => answers.filter(({ status }) => status === wanted).length;
  const moved = count('added') > 0 ? ' The lines below a new link have moved.' : '';
  const summary = `${count('added')} added, ${count('present')} there already, ${count('refused')} refused.${moved}`;
  // Asking for a further page would link again, so this is all one.
  const head = [...headOf(summary, problems), ...answers.flatMap(linesFor)];
  return { head, items: [], isError: count('refused') > 0 };
}
