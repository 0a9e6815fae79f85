import { decodeOrKeep } from '../../text/paths.ts';
import type { Mention } from '../style.ts';
import { hitsIn, type Hit, type Passage, type TestText } from '../test-text.ts';
import { quoteBeside } from './quote.ts';

const URL = /\bhttps?:\/\/[^\s<>"'`|\\\]}]+/g;
/** The web platform's tests in HTML cite their spec with this element. */
const HELP_LINK = /<link\b(?=[^<>]{0,500}\brel=["']?help\b)[^<>]{0,1000}>/gi;
const PUNCTUATION = '.,:;!?*';
/** What a browser adds to a fragment to highlight some text. */
const TEXT_DIRECTIVE = /:~:.*/;

/** The sentence around a URL may end with it, or have it in parentheses. */
function withoutPunctuation(written: string): string {
  let unopened = written.split(')').length - written.split('(').length;
  let end = written.length;
  while (PUNCTUATION.includes(written[end - 1]) || (written[end - 1] === ')' && unopened-- > 0)) end--;
  return written.slice(0, end);
}

function mentionOf(hit: Hit): Mention {
  const url = withoutPunctuation(hit.written);
  const [name, fragment = ''] = url.split('#');
  const id = decodeOrKeep(fragment.replace(TEXT_DIRECTIVE, '')) || null;
  const quote = id === null ? undefined : quoteBeside(hit);
  return { from: hit.from, to: hit.from + url.length, id, origin: { by: 'url', name }, quote };
}

function helpLinksIn({ file, text }: TestText): Passage[] {
  if (!/\.(?:x?html?|xht|svg)$/i.test(file)) return [];
  return [...text.matchAll(HELP_LINK)].map(({ 0: element, index }) => ({ from: index, text: element }));
}

/** A URL in a test's name is what it tests, and no reference. */
export function findUrls(test: TestText): Mention[] {
  return hitsIn([...test.comments(), ...helpLinksIn(test)], URL).map(mentionOf);
}
