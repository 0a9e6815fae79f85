import { toHtml } from 'hast-util-to-html';
import { h } from '../../src/site/hast.ts';
import { serialize } from '../../src/site/serialize.ts';

test('text stays text, and characters that HTML does not allow get a visible form', () => {
  expect(serialize([h('p', { title: '"\x1b\x85' }, '<b>&\0\x07\uffff')]).toString()).toBe(
    '<p title="&quot;␛⟨U+0085⟩">&lt;b>&amp;␀␇⟨U+FFFF⟩</p>',
  );
});

test('a deep tree comes out as hast-util-to-html writes it at once', () => {
  const tree = Array.from({ length: 8 }).reduce(
    (inner) => h('div', { title: '</a>' }, h('br', null), inner, 'é<'),
    'text',
  );
  expect(serialize([tree]).toString()).toBe(toHtml(tree, { characterReferences: { useNamedReferences: true } }));
});
