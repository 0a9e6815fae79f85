import type { Topics } from '../../search/topics.ts';
import { spacedOut, wordsIn } from '../../search/words.ts';
import { plainParagraph } from '../../spec/plain.ts';
import { bagFor } from '../test-words.ts';
import { Agreement, plainWords, subjectWords } from './agreement.ts';
import { disclaimerIn } from './asides.ts';
import type { Evidence } from './evidence.ts';
import type { Sayings } from './sayings.ts';

/** All that a comment may say besides its citation, and still be only a citation. */
const INTRODUCERS = new Set(
  plainWords(
    'see this from per ref reference verify verifies validates covers type section requirement rule defined described',
  ),
);
const NEGATION = /\b(?:not|no|never|nor|neither|without)\b|n['’]t\b/i;
/** A name with fewer words that tell, such as "Timeout" or "Happy path", fits a test of anything. */
const FEWEST_WORDS_OF_NAME = 2;

const without = (words: string[], others: string[]): string[] => words.filter((word) => !others.includes(word));

/** What the test is called by, its groups included. */
function titleWords({ name = '', descriptions, groups }: Sayings): string[] {
  return subjectWords([name, ...descriptions, ...groups].join('\n'));
}

function doubtOnName({ name = '' }: Evidence, sayings: Sayings, agreement: Agreement): string | undefined {
  const { groups, stem, code, prose } = sayings;
  const own = wordsIn(spacedOut(name));
  const hasGroup = subjectWords(groups.join('\n')).length > 0;
  if (subjectWords(name).length >= FEWEST_WORDS_OF_NAME && !hasGroup) return undefined;
  const inCode = bagFor(code);
  if (own.every((word) => inCode.has(word)) && agreement.hasAsCode(own)) return undefined;
  const surroundings = hasGroup ? groups : [stem];
  const others = subjectWords([...surroundings, code, prose].join('\n'));
  return agreement.sharesAny(without(others, own)) ? undefined : 'nothing else in the test is about that';
}

/** A comment may quote a rule to explain a fixture. What the test is for, its name says. */
function doubtOnQuote(sayings: Sayings, agreement: Agreement): string | undefined {
  const words = titleWords(sayings);
  return words.length === 0 || agreement.sharesAny(words) ? undefined : 'the test is named for something else';
}

/** No list has all the ways to disclaim a section, so a citation among other words needs the test to bear it out. */
function doubtOnCitation({ mention }: Evidence, sayings: Sayings, agreement: Agreement): string | undefined {
  if (!mention?.isComment) return undefined;
  const cited = plainWords(mention.written);
  const added = without(plainWords(mention.passage), cited);
  const isBare = added.every((word) => INTRODUCERS.has(word) || agreement.has(word));
  if (isBare || agreement.sharesAny([...titleWords(sayings), ...subjectWords(sayings.code)])) return undefined;
  return 'only in a remark, and the test has none of its words';
}

/** The words beside a citation or quote that set it aside. The spec's own words do not. */
function disclaimerOf({ kind, place, mention }: Evidence): string | undefined {
  if (!mention) return undefined;
  const { document, section } = place;
  const specText = section.paragraphs.map((paragraph) => plainParagraph(document, paragraph)).join(' ');
  const disclaimer = disclaimerIn(mention.passage, specText);
  if (disclaimer !== undefined || kind !== 'citation' || !mention.isComment) return disclaimer;
  return NEGATION.test(specText) ? undefined : NEGATION.exec(mention.passage)?.[0];
}

/** Why a test that names a place may still not be a test of it. */
export function doubtOnIntent(evidence: Evidence, sayings: Sayings, topics: Topics): string | undefined {
  const { kind, place } = evidence;
  if (kind === 'label') return undefined;
  const agreement = new Agreement(topics, place);
  if (kind === 'name') return doubtOnName(evidence, sayings, agreement);
  const disclaimer = disclaimerOf(evidence);
  if (disclaimer !== undefined) return `it also says "${disclaimer}"`;
  if (agreement.hasRivalFor(subjectWords(sayings.name ?? ''))) return "the test's name fits another section";
  return kind === 'quote' ? doubtOnQuote(sayings, agreement) : doubtOnCitation(evidence, sayings, agreement);
}
