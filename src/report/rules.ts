type Help = [meaning: string, remedy: string];

const SUGGEST = 'Run smartlinks --check --suggest to see where the text went, or --fix to apply the safe repairs.';
const REREAD = 'Read the test again, and make it agree with the spec.';

const RULES: Record<string, Help> = {
  'unknown-document': ['The link names a document that is not among the specs.', SUGGEST],
  'unknown-section': ['The link names a section that its document lacks.', SUGGEST],
  'no-paragraph': ["No paragraph of the section has the link's words.", SUGGEST],
  malformed: ['The comment starts like a link, but cannot be read.', 'Write it as L<document/section/"keyphrases">.'],
  'tolerant-match': ['The link differs from the spec in case, spacing or markup.', 'Run smartlinks --fix --strict.'],
  'paragraph-changed': ['A paragraph that the test links to has changed.', REREAD],
  'paragraph-moved': ['The link lands on another paragraph than it did.', REREAD],
  'untested-requirement': [
    'No test links to this requirement, and no exception excuses it.',
    'Link a test to its words, or add an exception with a reason.',
  ],
  'inexact-quote': [
    'The quote is one character away from the spec.',
    'Compare the two, and copy the words of the spec.',
  ],
  'no-live-code': ['No code that runs stands under the link.', 'Add a test below the link, or remove the link.'],
  'text-after-link': ['Text follows the link in its comment, and is ignored.', 'Move it to a comment of its own.'],
};

/** What a rule id means, and what to do about it. The others' messages say that themselves. */
export function helpOn(rule: string): Help {
  return (
    RULES[rule] ?? [
      `Smartlinks met a problem of the kind "${rule}" in its input.`,
      'The message gives the file and the cause.',
    ]
  );
}
