import { changeBytes, changeText } from '../../src/edit/changes.ts';
import { patchFor } from '../../src/edit/patch.ts';

const change = (line, start, end, part) => ({ span: { line, start, end }, part });

test.each([
  ['a\nb\n', 'a\nnew\nb\n'],
  ['a\nb\r\n', 'a\nnew\r\nb\r\n'],
  ['a\rb\r', 'a\rnew\rb\r'],
  ['a\r\nb', 'a\r\nnew\r\nb'],
])('a new line ends as its neighbour does in %j', (before, after) => {
  expect(changeText(before, [change(2, 0, 0, 'new\n')])).toBe(after);
});

test('a file of one line gets LF', () => {
  expect(changeText('a', [change(1, 0, 0, 'new\n')])).toBe('new\na');
});

test('the changes of one line do not move each other', () => {
  const changes = [change(1, 2, 3, 'long'), change(1, 0, 1, 'longer'), change(1, 4, 5, 'z')];
  expect(changeText('a b c', changes)).toBe('longer long z');
});

test('a part that goes takes the space before it along', () => {
  expect(changeText('a # b', [change(1, 4, 5, '')])).toBe('a #');
});

const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['Latin-1', (text) => Buffer.from(text, 'latin1')],
  ['UTF-16LE', (text) => utf16(`\ufeff${text}`)],
  ['UTF-16BE', (text) => utf16(`\ufeff${text}`).swap16()],
  ['UTF-16 with no mark', utf16],
])('a file of %s stays that', (_, encode) => {
  const changed = changeBytes(encode('café old and more words\r\n'), [change(1, 5, 8, 'née')]);
  expect(changed).toEqual(encode('café née and more words\r\n'));
});

test('UTF-16 that is cut short is refused', () => {
  const bytes = Buffer.concat([utf16('\ufeffa\n'), Buffer.from('b')]);
  expect(() => changeBytes(bytes, [])).toThrow("the file's UTF-16 is cut short");
});

test('a patch has three lines of context, and the bytes of the file', () => {
  const file = (middle) => Buffer.from(`1\n2\n3\n4\n${middle}5\n6\n7\n8\n`, 'latin1');
  const patch = patchFor('é.t', file(''), file('é\n'));
  const body = '@@ -2,6 +2,7 @@\n 2\n 3\n 4\n+é\n 5\n 6\n 7\n';
  expect(patch).toEqual(Buffer.concat([Buffer.from('--- a/é.t\n+++ b/é.t\n'), Buffer.from(body, 'latin1')]));
});

test.each([
  ['a b', '--- a/a b\t'],
  ['a"b', '--- "a/a\\042b"'],
  ['a\\b', '--- "a/a\\134b"'],
  ['a\nb', '--- "a/a\\012b"'],
])('a patch names %j as git does', (name, header) => {
  const patch = patchFor(name, Buffer.from('a\n'), Buffer.from('b\n'));
  expect(patch.toString().split('\n')[0]).toBe(header);
});
