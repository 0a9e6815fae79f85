import { lineStartAt } from '../../text/strings.ts';
import type { Mention } from '../style.ts';
import { hitsIn, type Hit, type Passage, type TestText } from '../test-text.ts';

const LABELLED = /(?:\bScenario\*{0,2}:\*{0,2}|@scenario\b:?)[ \t]*(?<title>\S.*)/g;
const IN_QUOTES = /^["“'`](?<title>.+?)["”'`](?!\w)/;
const FEWEST_WORDS_OF_GROUP = 3;
const STRING = /"(?<text>[^"]+)"/g;

/** In the midst of a line, the label may be a word of some sentence. */
function labelled({ from, to, passage, groups: { title = '' } }: Hit): Mention {
  const whole = title.trimEnd();
  const start = from - passage.from;
  const before = passage.text.slice(lineStartAt(passage.text, start), start);
  const id = IN_QUOTES.exec(whole)?.groups?.title ?? whole;
  return { from, to: to - title.length + whole.length, id, isTentative: /\p{L}/u.test(before) };
}

/** Suites name many tests "Scenario: …" that no spec has, so even that is no promise. */
function named({ text, from }: Passage): Mention {
  return { from, to: from + text.length, id: text, text, isTentative: true };
}

/** A group's name is often a mere topic, such as "validation", which some scenario has too by chance. */
function namesIn(test: TestText): Passage[] {
  const isTelling = ({ text }: Passage): boolean => text.split(/\s+|_|\B(?=[A-Z])/).length >= FEWEST_WORDS_OF_GROUP;
  return test.scan.tests.flatMap((one) => test.nameOf(one).filter((name) => one.kind === 'test' || isTelling(name)));
}

export function findScenarios(test: TestText): Mention[] {
  const displayNames = hitsIn(test.annotations(), STRING).map(({ from, groups: { text = '' } }) => ({
    text,
    from: from + 1,
  }));
  return [...hitsIn(test.comments(), LABELLED).map(labelled), ...[...namesIn(test), ...displayNames].map(named)];
}
