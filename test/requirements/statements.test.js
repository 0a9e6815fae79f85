import fc from 'fast-check';
import { sentencesIn } from '../../src/requirements/sentences.ts';
import { statementsIn } from '../../src/requirements/statements.ts';
import { FUZZ, lines, matcherFor, textFrom } from '../support/documents.js';

const found = async (name, text) =>
  statementsIn((await matcherFor({ [name]: text })).documents[0]).map(({ level, text }) => `${level} ${text}`);
const inMarkdown = (text) => found('d.md', `# A\n\n${text}\n`);
const RFC_HEAD = lines(
  'Network Working Group     A. Writer',
  'Request for Comments: 9999',
  '',
  '   Copies',
  '',
  '1.  Copies',
  '',
);

test.each([
  ['It MUST go. It is fine. It MAY stay, e.g. Here.', ['MUST It MUST go.', 'MAY It MAY stay, e.g. Here.']],
  ['It MAY go, but is NOT RECOMMENDED', ['SHOULD It MAY go, but is NOT RECOMMENDED']],
  ['待つ（MUST）。閉じてよい（MAY）。', ['MUST 待つ（MUST）。', 'MAY 閉じてよい（MAY）。']],
  ['待つ。（MUST）閉じてよい！（MAY）', ['MUST 待つ。（MUST）', 'MAY 閉じてよい！（MAY）']],
  ['客户端MUST等待１．５秒。它MAY关闭。', ['MUST 客户端MUST等待１．５秒。', 'MAY 它MAY关闭。']],
  ['It MUST go.<sup>2</sup> It MAY stay.', ['MUST It MUST go.^2', 'MAY It MAY stay.']],
  ['It is so.[3][RFC 1] It MUST go.² It is late.', ['MUST It MUST go.²']],
  ['It MUST go<br>It MAY stay<br>or wait', ['MUST It MUST go', 'MAY It MAY stay or wait']],
  ['It is so.<br>It MUST go\\\nIt MUST end', ['MUST It MUST go', 'MUST It MUST end']],
  ['It MUST stay in the U.S. Others MUST go.', ['MUST It MUST stay in the U.S.', 'MUST Others MUST go.']],
  ['The words MUST,<br>SHALL and MAY are keywords.', []],
])('%j is cut into %j', async (text, expected) => expect(await inMarkdown(text)).toEqual(expected));

test.each([
  'It MUST use the U.S. form.',
  'It MUST send a, MUST NOT send b, SHOULD send c, SHOULD NOT send d, and MAY send e.',
  'The name is REQUIRED and MUST be short.',
  'A 5" disk MUST be named "floppy".',
  'The rule is "a client MUST wait".',
  'The key word "MAY" MUST NOT name a field.',
  'Keywords MUST be interpreted as defined in Section 3.',
  'The term MUST have the meaning that the caller defined.',
  'The header is REQUIRED, as defined in RFC 2119.',
  'A client MUST wait, SHOULD log and MAY retry (see RFC 2119).',
  'REQUIRED, MUST be a defined name.',
  'The client--MUST wait.',
  'It MUST use the U.S. Postal Service.',
  'It MUST load libz.so.1 Only.',
  'THE LABEL SHALL STATE THE WARRANTY PERIOD.',
  'THE SOFTWARE MUST LOG ALL DAMAGES.',
  'THE LABEL MUST DISCLAIM ALL WARRANTIES.',
  'THE CLIENT MUST NOT SEND DATA BEFORE THE HANDSHAKE ENDS.',
])('%j is a MUST', async (text) => expect(await inMarkdown(text)).toEqual([`MUST ${text}`]));

test.each([
  'The word "MUST NOT" must be OPTIONAL_FLAG or X-MAY.',
  'MUST, SHALL, REQUIRED, SHOULD and MAY are keywords.',
  'The key words MAY and MUST in this document are to be interpreted as described in BCP 14.',
  'The key word MUST is to be interpreted as in RFC 2119.',
  'The keywords *MUST* and *MUST NOT* follow RFC 2119.',
  'This document uses MUST as defined in RFC 2119.',
  'In this document, MUST and SHOULD are normative.',
  'MUST means that the rule is absolute.',
  '「MUST」と「MAY」は要求の強さを表す。',
  '必須（MUST）、推奨（SHOULD）、任意（MAY）は RFC 2119 に従う。',
  'IN NO EVENT SHALL THE AUTHORS BE LIABLE FOR ANY CLAIM.',
])('%j is no requirement', async (text) => expect(await inMarkdown(text)).toEqual([]));

test('offsets are those of the plain text, which the pages cut', async () => {
  const { documents } = await matcherFor({ 'd.md': 'It MUST go<br>It MAY<br>stay' });
  expect(statementsIn(documents[0])).toMatchObject([
    { from: 0, to: 10 },
    { from: 10, to: 20 },
  ]);
});

test('a heading that is a rule counts, unless the text below it has one as strong', async () => {
  const text = lines(
    ...['# It MUST wait', 'It MAY log.', '# It MUST end', 'It SHALL end at once.', '# REQUIRED fields', 'None.'],
  );
  expect(await found('d.md', text)).toEqual(['MUST It MUST wait', 'MAY It MAY log.', 'MUST It SHALL end at once.']);
});

test.each([
  [';', '\n\n'],
  ['; and', '\n\n'],
  ['', '\n\n'],
  [';', '\n'],
  ['', '\n'],
])("an RFC's plain list, with items that end in %j and %j", async (end, gap) => {
  const items = [`Each copy MUST have the same number${end}`, `Each copy MUST have the same body${end}`];
  const list = items.map((item) => `            ${item}`).join(gap);
  const text = `${RFC_HEAD}   A copy is bound by these rules:\n\n${list}\n`;
  expect(await found('rfc9999.txt', text)).toEqual(items.map((item) => `MUST ${item}`));
});

test('sentences are in order, and leave out nothing but space', () => {
  const pieces = ['a', 'MUST', 'U.S.', '[1]', '\u2028', ' ', '\n', '.', '。', '（MUST）', '」', 'e.g.', '?', '"'];
  fc.assert(
    fc.property(textFrom(pieces), (text) => {
      const joined = sentencesIn(text).map(({ from, to }) => text.slice(from, to));
      expect(joined.join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
    }),
    FUZZ,
  );
});
