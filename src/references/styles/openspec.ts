import type { Mention } from '../style.ts';
import { hitsIn, type Hit, type Passage, type TestText } from '../test-text.ts';

const LABELLED = /(?:\bScenario\*{0,2}:\*{0,2}|@scenario\b:?)[ \t]*(?<title>\S.*)/g;
const IN_QUOTES = /^["“'`](?<title>.+?)["”'`](?!\w)/;
/** What follows a title in an annotation, as in `@DisplayName("Scenario: …")`. */
const END_OF_CALL = /["']\s*\)\]?$/;

function labelled({ from, written, groups: { title = '' } }: Hit): Mention {
  const whole = title.trimEnd().replace(END_OF_CALL, '');
  const to = from + written.length - title.length + whole.length;
  return { from, to, id: IN_QUOTES.exec(whole)?.groups?.title ?? whole };
}

function named({ text, from }: Passage): Mention {
  return { from, to: from + text.length, id: text, text, isTentative: true };
}

export function findScenarios(test: TestText): Mention[] {
  const hits = hitsIn(test.passages(), LABELLED);
  const withLabel = new Set(hits.map(({ passage }) => passage));
  const plainNames = test.names().filter((name) => !withLabel.has(name));
  return [...hits.map(labelled), ...plainNames.map(named)];
}
