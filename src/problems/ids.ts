/** How much a problem counts: it is left out, shown, or shown and fails the run. */
export type Level = 'off' | 'warn' | 'error';

export const LEVELS: readonly Level[] = ['off', 'warn', 'error'];

export interface ProblemKind {
  /** Its level, unless the config sets another. */
  level: Level;
  meaning: string;
  remedy: string;
  /** The run could not do its work, which is worse than finding a fault: the exit status is 2. */
  spoilsRun?: true;
}

const SUGGEST = 'Run smartlinks suggest to see where the text went, or smartlinks fix to apply the safe repairs.';
const REREAD = 'Read the test again, and make it agree with the spec.';
const MEND_SPEC = 'Mend the spec at that line.';
const FETCH_HISTORY = 'Run in a git checkout that has the whole history of the specs.';
const RUN_AGAIN = 'Run the tests again.';
const SEE_MESSAGE = 'The message gives the cause.';

function fails(meaning: string, remedy: string): ProblemKind {
  return { level: 'error', meaning, remedy };
}

function warns(meaning: string, remedy: string): ProblemKind {
  return { level: 'warn', meaning, remedy };
}

function spoilsRun(meaning: string, remedy: string): ProblemKind {
  return { level: 'error', meaning, remedy, spoilsRun: true };
}

/** Every kind of problem, by its id. The table in docs/problems.md is tested against this. */
export const PROBLEMS = {
  // Links
  'unknown-document': fails('The link names a document that is not among the specs.', SUGGEST),
  'unknown-section': fails('The link names a section that its document lacks.', SUGGEST),
  'no-paragraph': fails("No paragraph of the section has the link's words.", SUGGEST),
  malformed: fails(
    'The comment starts like a link, but cannot be read.',
    'Write it as L<document/section/"keyphrases">.',
  ),
  'ambiguous-id': fails(
    'Several places declare the id in a reference, so it counts for none.',
    'Name the spec in a comment of the test, or leave out the specs that only repeat it.',
  ),
  'absent-document': warns(
    'References give the URL of a document that is not among the specs, so they are not checked.',
    'Save a copy where the message says.',
  ),
  'tolerant-match': {
    level: 'off',
    meaning: 'The link differs from the spec in case, spacing or markup.',
    remedy: 'Run smartlinks fix --strict.',
  },
  'inexact-quote': warns(
    'The quote is one character away from the spec.',
    'Compare the two, and copy the words of the spec.',
  ),
  'ambiguous-link': warns(
    "The link's keyphrases fit several paragraphs of its section, and it lands on the first.",
    'Use the words that the message offers for the paragraph that you mean.',
  ),
  'unread-link': warns('The line looks like a link, but is not read as one.', 'Write it as the message says.'),
  'no-live-code': warns('No code that runs stands under the link.', 'Add a test below the link, or remove the link.'),
  'text-after-link': warns('Text follows the link in its comment, and is ignored.', 'Move it to a comment of its own.'),

  // Gates
  'untested-requirement': fails(
    'No test links to this requirement, and no exception excuses it.',
    'Link a test to its words, or add an exception with a reason.',
  ),
  'unproven-requirement': fails(
    'Under --passing: the requirement has tests, but the results do not prove that they all pass.',
    'Mend or run the tests, and give their results with --test-res.',
  ),
  'no-requirements': fails(
    '--require has nothing to check. It only warns if the specs have weaker requirements.',
    'Check that the specs are found, and that they write MUST, SHOULD and MAY in capitals.',
  ),
  'uncounted-keyword': warns(
    'A MUST stands in a code block or figure, and so is no requirement.',
    'If it is a rule, write it as prose. If it is code, name its language.',
  ),
  'too-little-coverage': fails(
    'Fewer sections are tested than --fail-under asks for.',
    'Run smartlinks coverage to see which documents lack tests.',
  ),

  // Changes to the specs
  'rule-changed': fails(
    'The rule that the link stands for is not what the lock has.',
    'Make the test agree with the spec, and then run smartlinks accept.',
  ),
  'not-in-lock': warns('The lock lacks the link, so a change of its rule would pass.', 'Run smartlinks accept.'),
  'paragraph-changed': warns('A paragraph that the test links to has changed.', REREAD),
  'paragraph-moved': warns('The link lands on another paragraph than it did.', REREAD),
  'no-history': warns('Git cannot give the history of the specs.', FETCH_HISTORY),
  'no-earlier-version': warns('Git cannot give a linked document as it was at the revision.', FETCH_HISTORY),

  // Specs
  'dead-link': warns("A spec's own link or image leads nowhere.", MEND_SPEC),
  'missing-include': warns('A spec includes a file that cannot be read.', MEND_SPEC),
  'broken-pod': warns('The Pod has a fault, and is shown as well as it can be.', MEND_SPEC),
  'unknown-code': warns('The formatting code is none that Pod has.', MEND_SPEC),
  'unknown-entity': warns('The entity names no character.', MEND_SPEC),
  'unknown-alias': warns('The alias is not declared.', MEND_SPEC),
  'reserved-name': warns('The name of the block is one that Pod reserves.', MEND_SPEC),
  encoding: warns('The text is not in the encoding that it states.', 'Save the file as UTF-8.'),
  'duplicate-id': warns('Two spec files go by one id.', 'Rename or exclude one of them.'),

  // Test results
  'missing-results': warns('The results that the config names are not there.', 'Run the tests.'),
  'unknown-results': warns('A file among the results is in no known format.', 'Name only the results, or exclude it.'),
  'incomplete-run': warns('The run was stopped or cut off, so its passes are no proof.', RUN_AGAIN),
  'unfinished-results': warns('In the preview: the results are still being written.', 'Wait for the run to end.'),
  'stale-results': warns('A test has changed since the run, so its passes are no proof.', RUN_AGAIN),
  'undated-results': warns('The results have no date, so their age is not checked.', "Keep the file's own time."),
  'stray-results': warns('The results are for no known test.', 'Name the tests that were run, or see the advice.'),
  'unplaced-failure': warns("A failure has no known line, so the file's snippets cannot pass.", 'Mend the test.'),

  // Edits
  'breaks-links': warns('In an editor: an edit of the spec breaks links, or changes their rule.', REREAD),
  'not-repaired': warns('The link has no repair that can be written.', SEE_MESSAGE),
  'left-alone': warns('The file is not edited, since that may change what it means.', 'Make the change by hand.'),
  'unchecked-file': warns(
    'A link was put into a file that a check does not read.',
    'Add the file to tests and ext in the config.',
  ),

  // Files
  unreadable: spoilsRun('A file cannot be read.', SEE_MESSAGE),
  unwritable: spoilsRun('A file cannot be written.', SEE_MESSAGE),
  'skipped-file': warns('A pipe or a dangling link stands among the tests.', 'Remove or exclude it.'),
  manifest: warns("The output folder's manifest is damaged.", 'Remove the pages of documents that are gone by hand.'),
} satisfies Record<string, ProblemKind>;

export type ProblemId = keyof typeof PROBLEMS;

export function isProblemId(id: string): id is ProblemId {
  return Object.hasOwn(PROBLEMS, id);
}

export function kindOfProblem(id: string): ProblemKind {
  return isProblemId(id) ? PROBLEMS[id] : warns(`A problem of the kind "${id}".`, SEE_MESSAGE);
}
