import fc from 'fast-check';
import { toHtml } from 'hast-util-to-html';
import { FileBuffer } from '../../src/site/file-buffer.ts';
import { h, withLater } from '../../src/site/hast.ts';
import { LineRuns } from '../../src/site/line-runs.ts';
import { serialize, serialized } from '../../src/site/serialize.ts';
import { FUZZ } from '../support/documents.js';

const text = fc.string({ unit: fc.constantFrom(...'a <>&"\'`=;#\n\té→😀') });
const properties = fc.record(
  {
    id: text,
    class: text,
    dataLink: fc.option(text, { nil: undefined }),
    ariaLabel: text,
    tabIndex: fc.integer({ min: -1, max: 1 }),
    hidden: fc.boolean(),
    rel: fc.array(text),
  },
  { requiredKeys: [] },
);
const { element } = fc.letrec((tie) => ({
  child: fc.oneof({ maxDepth: 3 }, text, tie('element')),
  element: fc.oneof(
    fc.tuple(fc.constantFrom('br', 'meta'), properties).map((parts) => h(...parts)),
    fc
      .tuple(fc.constantFrom('p', 'pre', 'a'), properties, fc.array(tie('child'), { maxLength: 3 }))
      .map((parts) => h(...parts)),
  ),
}));

test('any tree comes out as hast-util-to-html writes it', () => {
  fc.assert(
    fc.property(element, (tree) => {
      expect(serialized(tree)).toBe(toHtml(tree, { characterReferences: { useNamedReferences: true } }));
    }),
    FUZZ,
  );
});

test('characters that HTML does not allow get a visible form', () => {
  expect(serialized(h('p', { title: '\x1b\x85' }, '\0\x07\uffff'))).toBe('<p title="␛\ufffd">␀␇\ufffd</p>');
});

test('a page may outgrow the buffer, and the next one starts afresh', () => {
  const buffer = new FileBuffer();
  const lines = Array(3000).fill('é'.repeat(1000));
  serialize([withLater(h('pre', null, '<'), () => lines)], buffer);
  expect(buffer.take().equals(Buffer.from(`<pre>&lt;${lines.join('')}</pre>`))).toBe(true);
  serialize([h('br', null)], buffer);
  expect(buffer.take().toString()).toBe('<br>');
});

test('a run of lines has the piece of each, however far it is from those before', () => {
  const runs = new LineRuns((line) => `${line},`);
  const asked = [
    [2, 4],
    [1, 1],
    [5, 4],
    [99, 101],
    [19_999, 20_001],
    [5_000_000, 5_000_000],
  ];
  expect(asked.map(([from, to]) => runs.between(from, to))).toEqual([
    '2,3,4,',
    '1,',
    '',
    '99,100,101,',
    '19999,20000,20001,',
    '5000000,',
  ]);
});
