import { scanLinks } from '../../src/syntax/scan.ts';
import { lines } from '../support/documents.js';
import { project } from '../support/project.js';

const read = (file, text) => scanLinks(file, text).links.map(({ text: link, live }) => `${link}${live ? '' : ' dead'}`);

test.each([
  ['a.xml', '<!-- L<d/A> -->\n<case/>', ['L<d/A>']],
  ['a.xml', '<case/>\n<!--\n  L<d/A>\n-->\n', ['L<d/A> dead']],
  ['a.erl', 'f() -> ok. % L<d/A/"a\n%% b">\n', ['L<d/A/"a b">']],
  ['a.ml', '(** L<d/A> *)\nlet x = 1', ['L<d/A>']],
  ['a.hs', '{- L<d/A> -}\n-- only this\n', ['L<d/A> dead']],
  ['a.rs', '/*! L<d/A> */\nfn a() {}\n//! L<d/B/"one\n//! two">\nfn b() {}', ['L<d/A>', 'L<d/B/"one two">']],
  ['a.f90', '! L<d/A/"a\n! b">\nx = 1 ! L<d/B>', ['L<d/A/"a b"> dead', 'L<d/B>']],
  ['a.vb', '\' L<d/A/"it\'s">\nx = 1', ['L<d/A/"it\'s">']],
  ['a.js', "! L<d/A>\n' L<d/B>", []],
  ['a.ps1', '<# L<d/A> #>\nls\n<#\n  L<d/B>\n#>', ['L<d/A>', 'L<d/B> dead']],
  ['a.rb', '=begin\nL<d/A>\n=end\nx =begin\nL<d/B>\nend\n=begin\nL<d/C>\n=end', ['L<d/A>', 'L<d/C> dead']],
  ['a.sh', 'ls "$d"/*.txt\n# L<d/A>\ntrue', ['L<d/A>']],
  ['a.py', 'def test():\n    """L<d/A>"""\n    assert 1', ['L<d/A>']],
  ['a.py', 'def test():  # why\n    r"""Words.\n\n    L<d/A>\n    """\n', ['L<d/A> dead']],
  ['a.py', 'text = """\nL<d/A>\n"""\n', []],
])('in %s, %j has %j', (file, text, links) => expect(read(file, text)).toEqual(links));

test('what only looks like a link to a known document gets a warning', () => {
  const scratch = project({
    'specs/d.md': '# A\n',
    't/a.t': lines('# See L<d/A>', 'REM L<d#a>', '# See L<other/A>', '# a URL<d/A>'),
  });
  expect(scratch.report().problems.map(({ rule, line }) => `${rule} ${line}`)).toEqual([
    'unread-link 1',
    'unread-link 2',
  ]);
});
