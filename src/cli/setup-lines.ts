import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Setup } from '../jobs/init.ts';
import { commentIn, languageOf } from '../language/languages.ts';
import { CONFIG_FILE } from '../options/config.ts';
import type { Judged } from '../setup/choose-specs.ts';
import { sampleLink } from '../setup/sample.ts';
import { CONVERTED } from '../setup/unread-documents.ts';
import { prefixOf } from '../text/paths.ts';
import { plural } from '../text/strings.ts';
import { packageFile } from '../workspace/package.ts';

const MOST_LISTED = 6;

function listed(names: string[]): string {
  const more = names.length - MOST_LISTED;
  return names.slice(0, MOST_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function part(heading: string, lines: string[]): string[] {
  const more = lines.length - MOST_LISTED;
  const shown = [...lines.slice(0, MOST_LISTED), ...(more > 0 ? [`and ${more} more`] : [])];
  return lines.length === 0 ? [] : ['', heading, ...shown.map((line) => `  ${line}`)];
}

function shelfLine({ shelf, reason }: Judged): string {
  return `${listed(shelf.paths)} (${plural(shelf.files.length, 'file')}: ${reason})`;
}

function specLines({ specChoice, config, snapshot }: Setup): string[] {
  if (specChoice) return specChoice.taken.map(shelfLine);
  const roots = snapshot.library.roots.map(({ folder, only }) => (only ? prefixOf(folder) + only : folder));
  return [`${listed(config.specs ?? roots) || 'none yet'} (${plural(snapshot.matcher.documents.length, 'document')})`];
}

function testLine({ config, snapshot, testReasons }: Setup): string {
  if (snapshot.tests.length === 0) return 'none were found; put them in t/, tests/ or test/';
  const where = listed(config.tests ?? ["duvet's sources"]);
  return `${where} (${plural(snapshot.tests.length, 'file')}: ${testReasons.join(', ')})`;
}

function runnerLines({ runner, snapshot }: Setup): string[] {
  const none = 'none that smartlinks knows; if yours writes JUnit XML or TAP, name that file in "testRes"';
  return snapshot.tests.length === 0 ? [] : [`  runner: ${runner?.name ?? none}`];
}

function chosenLines(setup: Setup): string[] {
  const { exclude, references = [], duvet } = setup.config;
  const root = setup.repositoryRoot;
  const scope = root === '.' ? '' : ` for this folder alone; the repository's root is ${root}`;
  const styles = [
    ...references.filter((style) => typeof style === 'string'),
    ...(duvet ? ["duvet's annotations"] : []),
  ];
  return [
    `Wrote ${CONFIG_FILE}${scope}.`,
    ...specLines(setup).map((line) => `  specs:  ${line}`),
    ...(exclude ? [`          but not ${listed(exclude)}`] : []),
    `  tests:  ${testLine(setup)}`,
    ...(styles.length > 0 ? [`  styles: ${styles.join(', ')}, in which the tests cite the specs`] : []),
    ...runnerLines(setup),
  ];
}

function unreadIdLines({ unreadIds }: Setup): string[] {
  if (!unreadIds) return [];
  const { count, example, pattern } = unreadIds;
  const found = `The tests' comments name ${plural(count, 'id')} of the specs, such as ${example}, in no known style.`;
  return part(`${found} To read them, add to "references":`, [JSON.stringify({ pattern })]);
}

function leftOutLines({ specChoice, unread, citedOutside, snapshot }: Setup): string[] {
  return [
    ...part(
      'Passed over; add to "specs" any that your tests should cover:',
      (specChoice?.passedOver ?? []).map(shelfLine),
    ),
    ...part(
      'Cited, but not among the specs; add to "specs" the file that is meant:',
      citedOutside.map(({ name, count, files }) => `${name} (${plural(count, 'reference')}): ${listed(files)}`),
    ),
    ...part(
      `Cannot be read until it is HTML; convert it, and add ${CONVERTED} to "specs":`,
      unread.map(({ place, count, format, command }) => `${place} (${plural(count, 'file')} in ${format}): ${command}`),
    ),
    ...part(
      'Cited, but not here; save a copy, and list its folder in "specs":',
      snapshot.absent.map(
        ({ source, path, cited }) => `${source} (${plural(cited.length, 'reference')}) as specs/${path}`,
      ),
    ),
  ];
}

function nextStepLines({ snapshot, language = languageOf('a.t', ''), runner }: Setup): string[] {
  const link = snapshot.verdicts.length === 0 ? sampleLink(snapshot) : undefined;
  const skill = relative('.', fileURLToPath(packageFile('skills/smartlinks')));
  return [
    ...part('A link to paste above a test; "smartlinks propose" finds more:', link ? [commentIn(language, link)] : []),
    '',
    '"smartlinks check" checks the links, and "smartlinks build" writes the pages to html/.',
    ...(runner ? ['To show on them which tests pass, first run:', `  ${runner.command}`] : []),
    `For a coding agent, copy the folder ${skill} into .agents/skills/ or .claude/skills/.`,
  ];
}

function shareTested(tested: number, total: number, noun: string): string {
  const percent = total === 0 ? 0 : Math.floor((100 * tested) / total);
  return `${percent}% of ${plural(total, noun)} tested`;
}

function firstFigure({ snapshot: { verdicts }, measured: { requirements, coverage } }: Setup): string {
  const noun = verdicts.some(({ link }) => link.reference) ? 'reference' : 'link';
  const files = plural(new Set(verdicts.map(({ link }) => link.file)).size, 'file');
  const broken = verdicts.filter(({ status }) => status !== 'ok').length;
  const found = verdicts.length === 0 ? 'No links yet' : `${plural(verdicts.length, noun)} in ${files}`;
  const tested = requirements.filter(({ state }) => state !== 'untested' && state !== 'excused');
  const share =
    requirements.length > 0
      ? shareTested(tested.length, requirements.length, 'requirement')
      : shareTested(coverage.sections.tested, coverage.sections.total, 'section');
  return `${found}${broken > 0 ? ` (${broken} broken)` : ''}; ${share}.`;
}

/** What `init` tells: its choices with their reasons, what it left out, what to do next, and where the project stands. */
export function setupLines(setup: Setup): string[] {
  return [
    ...chosenLines(setup),
    ...leftOutLines(setup),
    ...unreadIdLines(setup),
    ...nextStepLines(setup),
    '',
    firstFigure(setup),
  ];
}
