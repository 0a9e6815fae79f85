import { decode } from '../../src/text/decode.ts';
import { landing, lines, matcherFor, parse, sketch } from '../support/documents.js';
import { project } from '../support/project.js';

const lands = async (name, text, link) => landing(await matcherFor({ [name]: text }), link);

test.each([
  ['# A\n\n## `GET /a`\n\nText.', 'L<d/`GET /a`/Text>', 'exact 5-5'],
  ['# A {#top-a} \n\nText.', 'L<d.md/A/Text>', 'exact 3-3'],
  ['# A {#own}\n\nText.', 'L<d#own/Text>', 'exact 3-3'],
  ['# A {#own}\n\nText.', 'L<d/A {#own}>', 'exact 1-1'],
  ['# A [![ci](b.svg)](c)\n\nText.', 'L<d/A/Text>', 'exact 3-3'],
  ['# A ![ci](b.svg)', 'L<d#a->', 'exact 1-1'],
  ['# A ![ci](b.svg)', 'L<d#a-ci>', 'exact 1-1'],
  ['# A', 'L<d#user-content-a>', 'tolerant 1-1'],
  ['# A', 'L<d#b>', 'unknown-section'],
  ['# A\n\nOne.\n\n<a id="x"></a>\n\nTwo.', 'L<d#x>', 'exact 7-7'],
  ['# A\n\nr[a.b-c]\nOne.\n\nr[a.b]\nTwo.\n\nThree.', 'L<d/A/a.b>', 'exact 6-7'],
  ['# A\n\nr[a.b]\nOne.\n\nTwo.\n\nr[a.c]\nThree.', 'L<d#a.b/Two>', 'exact 6-6'],
  ['# A\n\nr[a.b]\nOne.\n\nr[a.c]\nThree.', 'L<d#a.b/Three>', 'no-paragraph'],
  ['# A\n\nr[a.b]\n## B', 'L<d#a.b>', 'exact 4-4'],
  ['---\ntitle: "T"\n---\n\nText.', 'L<d/T/Text>', 'exact 5-5'],
  ['Before.\n\n# A', 'L<d#top/Before>', 'exact 1-1'],
  ['# A\n\n<details>\n<summary>More</summary>\nHidden <b>words</b>.\n</details>', 'L<d/A/"Hidden words">', 'exact 5-5'],
  ['# A\n\n<table>\n<tr><th>a</th></tr>\n<tr><td>one</td><td>two</td></tr>\n</table>', 'L<d/A/one two>', 'exact 5-5'],
  ['# A\n\n<script>\n\nText.', 'L<d/A/script>', 'no-paragraph'],
  ['# A\n\n!!! note "N"\n\n    It **must**\n    close.\n\nAfter.', 'L<d/A/"must close">', 'exact 5-6'],
  ['# A\n\n!!! note\n    One.\n\nAfter.', 'L<d/A/After>', 'exact 6-6'],
  ['# A\n\n::::tip\n:::note[N]\nInner.\n:::\n::::', 'L<d/A/Inner>', 'exact 5-5'],
  ['# A\n\n:::tip\n:::note\nInner.\n:::\n:::', 'L<d/A/:::>', 'no-paragraph'],
  ['# A\n\n:::tip\nNever closed.\n\n# B', 'L<d/A/:::>', 'no-paragraph'],
  ['# A\n\n:::tip\nNever closed.\n\n# B\n\n:::note\nLast.\n:::', 'L<d/B/Last>', 'exact 9-9'],
  ['# A\n\nimport T from "@theme/Tabs";\n\n<T>\n    Inner.\n</T>', 'L<d/A/import>', 'no-paragraph'],
  ['# A\n\n```\nimport T from "@theme/Tabs";\n```\n\nimport it.', 'L<d/A/"import it">', 'exact 7-7'],
  ['# A\n\n```\n!!! note\n    kept\n```', 'L<d/A/"!!! note">', 'exact 4-4'],
])('in %j, %s is %s', async (text, link, expected) => expect(await lands('d.md', text, link)).toBe(expected));

test.each([
  [
    'd.mdx',
    'import X from "./x";\n\n# A\n\n<Tabs a={{ b: 1 > 2 }}\n  c="d">\n    Inner text.\n</Tabs>',
    'L<d/A/"Inner text">',
    'exact 7-7',
  ],
  ['d.pod', '=method a, b (old)\n\nText.\n', 'L<d/b/Text>', 'exact 3-3'],
  ['d.pod', '=func a\n\n=for :list\n* one\n* two\n  more\n', 'L<d/a/"two more">', 'exact 5-6'],
  ['d.pod', '=head1 A\n\n=begin html\n\n<p>Shown.</p>\n\n=end html\n', 'L<d/A/Shown>', 'exact 5-5'],
  ['d.rakudoc', '=numhead1 A\n\n=numitem x H<2> O<gone>\n', 'L<d/A/"x 2 gone">', 'exact 3-3'],
  ['d.rakudoc', '=head1 A\n\n=for para :id<p1>\nText.\n', 'L<d#p1>', 'exact 4-4'],
  [
    'd.rakudoc',
    '=head1 A\n\n=begin table\n=column\n=cell a\n=cell b\n=column\n=cell c\n=cell d\n=end table\n',
    'L<d/A/"b d">',
    'exact 6-9',
  ],
])('in %s, %j has %s', async (name, text, link, expected) => expect(await lands(name, text, link)).toBe(expected));

test('dollars make a formula only as on GitHub', async () => {
  const { document } = await parse('d.md', 'It is $a_1 * b_2$, not $5 and *more* $10 or `$x$`.');
  expect(sketch(document.tree)).toBe(
    'paragraph(It is formula(a_1 * b_2), not $5 and emphasis(more) $10 or inlineCode($x$).)',
  );
});

test('CP1252 is not taken for UTF-8 because of one pair', () => {
  const read = (bytes) => decode(Buffer.from(bytes, 'latin1'));
  expect([read('\x93CAF\xc9\x94'), read('CAF\xc9\x92s'), read('caf\xc3\xa9 \xe9')]).toEqual([
    '“CAFÉ”',
    'CAFÉ’s',
    'café é',
  ]);
});

describe('naming specs', () => {
  const statuses = (files, links, ...flags) => {
    const scratch = project({ ...files, 't/a.t': lines(...links.map((link) => `# ${link}`), 'ok;') });
    const report = scratch.report('--suggest', ...flags);
    return { ...report, ids: report.coverage.documents.map(({ document }) => document) };
  };
  const MD = '# A\n\nOne thing.\n\nOne more.\n';

  test('files and folders add up, and hidden folders count only where a link names them', () => {
    const files = {
      'a.md': MD,
      'd/b.md': MD,
      'd/.h/c.md': MD,
      'd/.h/d.md': MD,
      'd/env/pyvenv.cfg': '',
      'd/env/e.md': MD,
      'd/LICENSE.txt': 'Free.',
    };
    expect(statuses(files, ['L<.h::c/A>'], '--specs', 'a.md', '--pod-dir', 'd')).toMatchObject({
      ids: ['.h::c', 'a', 'b'],
      summary: { broken: 0 },
    });
  });

  test('a path with slashes gets a safe repair, and later fits are told', () => {
    const { links } = statuses({ 'specs/x/y/z.md': MD }, ['L<specs/x/y/z.md/A/thing>', 'L<x::y::z/A/One>']);
    expect(links).toMatchObject([
      { suggestions: [{ link: 'L<x::y::z/A/thing>', safe: true }] },
      { alsoFits: [{ from: 5 }] },
    ]);
  });

  test("a project's weaver.ini adds headings", () => {
    const files = { 'lib/A/B.pm': '=hook start\n\nText.\n', 'weaver.ini': '[Collect / HOOKS]\ncommand = hook\n' };
    expect(statuses(files, ['L<A::B/start/Text>']).summary.broken).toBe(0);
  });
});
