import fc from 'fast-check';
import { LANGUAGES } from '../../src/language/languages.ts';
import { Scan } from '../../src/scan/scan.ts';
import { FUZZ, textFrom } from '../support/documents.js';

/** The text with ⟪comments⟫ and ⟦literals⟧ in brackets. */
function bracketed({ text, comments, literals }) {
  const edges = [
    ...comments.map((range) => ({ ...range, marks: '⟪⟫' })),
    ...literals.map((range) => ({ ...range, marks: '⟦⟧' })),
  ];
  return edges
    .sort((a, b) => b.from - a.from)
    .reduce(
      (all, { from, to, marks }) => all.slice(0, from) + marks[0] + all.slice(from, to) + marks[1] + all.slice(to),
      text,
    );
}

const SAMPLES = {
  js: [
    '⟦`${ "}" + /[(]/.source + ")" }`⟧ + ⟦"a"⟧',
    '⟪#!/usr/bin/env node⟫\na ⟪/* \' */⟫ / b / c; ⟪// "⟫\u2028d',
    "⟦`a${'`'}b${{ c: `}` }.c /* ` */}`⟧ + ⟦'\\''⟧ + ⟦\"a\\\r\nb\"⟧",
    "⟦`${/'/.test(a)}`⟧, ⟦`${a /* } */ / 2}/`⟧, ⟦`${f(a[0], () => {}) + '`'}`⟧",
    "if (f(a)) ⟦/'[/]\\//gi⟧.test(b); f(a) / 2 / b; ⟦'a'⟧ / 2 / b; a++ / 2 / b; a.in / 2 / b",
    'return ⟪/* a */⟫ ⟪// b⟫\n⟦/"/⟧; {}\n⟦/a/⟧; a = {} / b / c',
    `a${' '.repeat(300)}/ 2 / b`,
    "f(⟦<a b='>' c={'}'} /* > */>it's <b/> {'<'}<></></a>⟧, a < b, a << b, ⟦<A<B> c />⟧)",
  ],
  tsx: ['const f = <T,>(a: T) => ⟦<i>"</i>⟧, g = <T extends A>(b) => 1'],
  ts: ["const a = <T>b! / 2 / ⟦'c'⟧"],
  py: [
    '⟪"""It\'s "a" module."""⟫  ⟪# b⟫\ndef a():\n    ⟪r\'\'\'b\n    \'\'\'⟫\n    c = ⟦"""d"""⟧',
    'f(\n    ⟦"""a"""⟧\n)\n⟦"""b"""⟧.strip()\nc = \\\n⟦"""d"""⟧\n',
    '⟦f"{a["b"]:#x} {{ {c[1:"}"]}"⟧, ⟦rb"\\""⟧, ⟦f"\\N{A B}\\{a}"⟧ ⟪# \'⟫',
  ],
  go: ['f(⟦`a\\`⟧, ⟦\'"\'⟧, ⟦"`"⟧) ⟪/* a /* b */⟫ c'],
  rs: ['⟪/* a /* b */ " */⟫ f::<\'a>(⟦r#"a"b\\"#⟧, ⟦b\'"\'⟧, ⟦b"a\n\\""⟧, ⟦\'😀\'⟧, ⟦\'\\u{1F600}\'⟧)'],
  java: ['f(⟦"""\n"a"\\""" """⟧, ⟦\'"\'⟧)'],
  kt: ['f(⟦"${g("}")}"⟧, ⟦"""\\${"a"}""""⟧) ⟪/* /* a */ */⟫ fun ⟦`it\'s`⟧()'],
  groovy: ['f(⟦"${g("}")}"⟧, ⟦\'\'\'a\n\'b\'\'\'⟧, ⟦"""\n"""⟧, ⟦\'"\'⟧)'],
  cpp: [
    '⟪// a \\\nb⟫\r\nf(⟦u8R"x()")x"⟧, 1\'000\'0, ⟦L\'"\'⟧, ⟦u8"\\""⟧)',
    '⟪#if 0\n#ifdef A\n"\n#else\n#endif\n#else⟫\na;\n#endif\n  ⟪# if false // b\n\'\n#endif⟫\n#if 0 || A\n#endif',
  ],
  cs: ['f(⟦@"a""\\"⟧, ⟦$"{g("}"):#} {{"⟧, ⟦$@"""{"a"}"⟧, ⟦$$""""a"""b""""⟧, ⟦\'"\'⟧)'],
  php: [
    "⟦it's ⟧<?php ⟪# a ⟫⟦?> it's ⟧<?= #[A] ⟦'b'⟧; ⟪// c⟫\r\n⟦?>\n'⟧",
    '<?php f(⟦<<<"A"\n  AB \'\n  A⟧, ⟦"{$a["b"]}\\""⟧, ⟦`\'`⟧);',
  ],
  rb: [
    'f(<<END_1)\n⟦"\nEND_1⟧\n',
    "f(<<~A, <<'B') ⟪# a⟫\n⟦  it's\n  A⟧\n⟦ B\nB⟧\nlist <<item\nb<<C",
    '⟪=begin\n"\n=end a⟫\n⟦"#{f("}")}"⟧ + ⟦%w[a [b] "]⟧ + ⟦%r{"}i⟧ + ⟦?"⟧ + $\' + ⟦:"a"⟧ + @a %(b)\n⟪__END__\n"⟫',
    'f(⟦/"/⟧); a / 2 / b; @a /2/b; when ⟦/"/⟧\n⟦/"/⟧; def /(a) end; a ? ⟦%(")⟧ : b',
  ],
  sh: [
    'echo $# ${#a} a#b \\" ⟦\'\\\'⟧ ⟦$\'\\\'\'⟧ ⟦"$(f ")") ${a:-"b"} `"`"⟧ $((1 << A));⟪# c⟫',
    "cat <<-A <<\\B <<<c\n⟦\t'\n\tA⟧\n⟦\tB\nB⟧\r\ncat << 'a b'\n⟦a b⟧",
    'a=⟦"$(cat <<A\n)"\nA\n)"⟧ ⟪# b⟫',
  ],
  pl: [
    'f(<< "A B", <<\\C);\n⟦A B⟧\n⟦C⟧\n⟦s{a}  # b\n  # c\n {"}⟧;\n⟪=pod\n a =cut\n=cut⟫',
    "is <<A, <<~'B', ⟦'c'⟧;\n⟦ A\n'\nA⟧\n⟦ \"\n B⟧\n$#a + ${#b} + $\" + $]; isn't 1<<A",
    '⟦q{a{b}"}⟧, ⟦qw#a#⟧, ⟦qq (")⟧, ⟦m!"!i⟧, ⟦s{"} # a\n {\'}g⟧, ⟦tr/"/\'/⟧, $h{s}, y => 1, $a->s(1), -s $f',
    '⟦s{a} xb "x⟧; f(⟦"a"⟧)',
    'split ⟦/"/⟧; $a / 2 / $b; $h{a} / 2 / $b; f() // 1; $a =~ ⟦/\\/"/⟧',
    '⟪=head1 "\n\n=cut a⟫\nf;\n⟦format A =\n"\n.⟧\n⟪__DATA__\n"⟫',
    "f(<<A)\n⟦A⟧\n/ 2 / $b;\n⟪=pod\n'⟫",
  ],
  raku: [
    '⟦qq{ {a} " }⟧, ⟦qq/{"/"}/⟧, ⟦qqw/{"/"}/⟧, ⟦q\\a\\⟧, ⟦“a“b”c”⟧, [<<+>>] ⟦"a"⟧, $! / 2 / $b, $/ / 2 / $b',
    '⟪#`{{ } {{ }} "\n}}⟫ a ⟪#|(b)⟫ ⟪#`- "⟫\ndon\'t($/, $#a)',
    '⟪=begin a\n=begin a\n=end a\n=end b\n"\n=end a⟫\nb\n  ⟪=for c\n"⟫\n\nd\n⟪=begin code\n=begin code\n=end code⟫\n⟪=finish\n\n"⟫',
    'b\n  =c;\n⟪=head1 a\n\n"\n=cut⟫\nb',
    'f(⟦q:to/A/⟧, ⟦qq:to"B"⟧);\n⟦  \'\n  A⟧\n⟦"\nB⟧\n',
    '⟦"{ f("}") } $a.b(")") \\""⟧, ⟦｢a｢"｣｣⟧, ⟦‘a‘"’’⟧, ⟦“{"”"}”⟧, ⟦„\'“⟧, ⟦’"‘⟧, ⟦Q[\\]⟧, ⟦q[[ ] ]]⟧, ⟦q/\\//⟧, ⟦qq|{"|"}|⟧',
    "⟦<a ' b>⟧, %h⟦<'>⟧, $a < $b, [<] 1, @a »<« @b, 1 X< 2, infix:⟦«<»⟧, ⟦<<a ' b>>⟧, &[/=], 1 «/« @a",
    "$a ~~ ⟦/ '/' <[/']> <a'b> { '/' } # /\n /⟧; ⟦m:i{ '}' }⟧; ⟦s/'/'/\\//⟧; ⟦s['\"']⟧ = 1; ⟦m:P5/'/⟧; ⟦tr/'/\"/⟧",
    "token a ⟦{ '}' :my $b = '\"'; <( }⟧\nπ/2/$a; $a // $b; ok ⟦/'\"'/⟧; q => 1; s(1); $a.m / 2 / 3; sub f(S $b) {}",
  ],
  lua: ['⟪--[==[ ]] " ]==]⟫ f(⟦[=[ ]] ]=]⟧, ⟦\'"\'⟧) ⟪-- "⟫'],
  sql: ["select ⟦$a$ ' $a$⟧, ⟦'\\'⟧, ⟦\"'\"⟧ ⟪-- '⟫\n⟪/* ' */⟫"],
  scm: ['⟪#| a #| b |# " |#⟫ (f #\\" ⟦"a\n;"⟧) ⟪; "⟫'],
  hs: ['⟪{- a {- b -} " -}⟫ f\' ⟦\'"\'⟧ ⟦"--"⟧ ⟪-- "⟫'],
  ml: ['⟪(* a (* b *) *)⟫ f ⟦{a|"|}|a}⟧ ⟦\'"\'⟧ ⟦"(*"⟧'],
  fs: ['(*) ⟦@"\\"⟧ ⟦""" " """⟧ ⟦"\\""⟧ ⟪(* (* *) *)⟫ ⟪// "⟫'],
  erl: ['f($", ⟦"%"⟧). ⟪% "⟫'],
  adb: ['F (⟦\'"\'⟧, ⟦"\\"⟧); ⟪-- "⟫'],
  f90: ['f(⟦\'!"\'⟧, ⟦"\\"⟧) ⟪! "⟫'],
  vb: ['F(⟦"\'\\"⟧) ⟪\' "⟫'],
  ps1: ['⟪<# " #>⟫ ⟦@"\n"a\n"@⟧ ⟦"`""⟧ ⟦\'\\\'⟧ ⟪# "⟫'],
  ex: ['@doc ⟪"""\n"\n"""⟫\nf(⟦"""\n"""⟧, ⟦"#{g("}")}"⟧) ⟪# "⟫'],
  swift: ['f(⟦#"\\"a"#⟧, ⟦"\\(g(")"))"⟧, ⟦"""\n"\n"""⟧) ⟪/* /* */ */⟫'],
  dart: ["f(⟦r'\\'⟧, ⟦'${g('}')}'⟧, ⟦'''\n'a'''⟧) ⟪/* /* */ */⟫"],
  zig: ['⟦\\\\ "⟧\nf(⟦\'"\'⟧, ⟦"//"⟧) ⟪// "⟫'],
  xml: ["it's ⟪<!-- a -->⟫ ⟦<![CDATA[ <!-- ]]>⟧ ⟦<pre><!--</pre>⟧"],
  md: ['⟦---\na: <!--\n---⟧\n⟦```\n<!--\n```⟧\n---\n'],
  toml: ["a = ⟦'''\n#\\'''⟧ it's ⟦\"#\"⟧ ⟦'#'⟧ ⟪# \"⟫"],
  unheard: ['a ⟦"#"⟧ ⟪# b⟫\n⟪// c⟫\n⟪-- d⟫\n⟪; e⟫\n⟪/* f */⟫'],
};

test.each(Object.entries(SAMPLES).flatMap(([extension, samples]) => samples.map((sample) => [extension, sample])))(
  'in .%s, %j',
  (extension, sample) => {
    const scan = new Scan(`a.${extension}`, sample.replace(/[⟪⟫⟦⟧]/g, ''));
    expect([bracketed(scan), scan.unsure]).toEqual([sample, []]);
    for (const { kind } of scan.literals) expect(kind).toMatch(/^(?:string|pattern|heredoc|markup)$/);
  },
);

test('each comment and literal has a kind and its marks', () => {
  const parts = (file, text) => {
    const { comments, literals } = new Scan(file, text);
    return [...comments.map(({ kind, opener, closer }) => [kind, opener, closer]), ...literals.map(({ kind }) => kind)];
  };
  expect(parts('a.js', '/* a */ f(/b/, "c", <d/>) // e')).toEqual([
    ['block', '/*', '*/'],
    ['line', '//', undefined],
    'pattern',
    'string',
    'markup',
  ]);
  expect(parts('a.py', 'r"""a"""')).toEqual([['docstring', '"""', '"""']]);
  expect(parts('a.pl', 'f <<A;\nA\n=pod')).toEqual([['prose', '=p', undefined], 'heredoc']);
});

test('in the code, comments and here-documents are blank, and other literals are in double quotes', () => {
  const { code, codeLines } = new Scan('a.pl', "f(q{a\nb}, '', <<A); # c\nd\nA\ne");
  expect(codeLines).toEqual(['f("  ', ' ", "", <<A);    ', ' ', ' ', 'e']);
  expect(code).toBe(codeLines.join('\n'));
  expect(new Scan('a.php', '\na\n<?php b ?>c\n').code).toBe('\n \n<?php b "  \n');
  expect(new Scan('a.php', 'a<?php b').code).toBe(' <?php b');
});

test('a comment or a literal is found at each of its offsets, and at no other', () => {
  const text = 'a/*b*/"c" //d\n';
  const kindAt = (offset) => {
    const scan = new Scan('a.js', text);
    return [scan.longCommentAt(offset), scan.commentAt(offset), scan.literalAt(offset)].map(
      (one) => one?.kind[0] ?? '',
    );
  };
  const kinds = [...text].map((_, offset) => kindAt(offset).join('-'));
  expect(kinds.join(' ')).toBe('-- b-b- b-b- b-b- b-b- b-b- --s --s --s -- -l- -l- -l- --');
});

test.each([
  ['a.js', '"a\\n\\t\\r\\x41\\u0042\\u{1F600}\\"\\\\${b}"', ['a   AB😀"\\${b}']],
  ['a.js', '`a${b}c\\${d}${{ e }.e}`', ['a', 'c${d}', '']],
  ['a.pl', "'a\\n\\'\\\\$b'", ["a\\n'\\$b"]],
  ['a.pl', 'qq{a $b->{c} \\$d @e[0]}', ['a ', ' $d ', '']],
  ['a.pl', '<<A\na\\n\nA', ['a\\n\n']],
  ['a.php', "'a\\n$b'", ['a\\n$b']],
  ['a.rb', '"a #{b} c"', ['a ', ' c']],
  ['a.php', '"a $b->c {$d}"', ['a ', ' ', '']],
])('in %s, the value of %s is %j', (file, text, parts) => {
  const scan = new Scan(file, text);
  expect(scan.valueOf(scan.literals[0])).toEqual(parts);
});

const PIECES = [
  ...[
    'it(',
    'subtest ',
    'def test_a',
    'class Test',
    'fn a',
    '#[test]',
    't.Run(',
    '@test ',
    'TEST(A, B)',
    'skip ',
    'ok ',
  ],
  ...['"', "'", '`', '/', '#', '/*', '*/', '//', '(', ')', '{', '}', '[', ']', '${', '<a>', '<', '>', 'q', 's', '"""'],
  ...['\n', '\n  ', '\r\n', ',', ';', '\\', '<<E', '\nE\n', '\n=begin a', '\n=end a', '#`(', '<?php', '?>', '@A'],
];

test('in any text, parts are in order and inside the file, whatever is asked first', () => {
  const lengths = (text) => text.split('\n').map(({ length }) => length);
  fc.assert(
    fc.property(textFrom(PIECES), fc.constantFrom(...LANGUAGES), fc.nat(200), (text, language, offset) => {
      const scan = new Scan('', text, language);
      const early = scan.longCommentAt(offset);
      expect(lengths(scan.code)).toEqual(lengths(text));
      const edges = [...scan.comments, ...scan.literals]
        .sort((a, b) => a.from - b.from)
        .flatMap(({ from, to }) => [from, to]);
      expect([...edges, text.length]).toEqual([...edges, text.length].sort((a, b) => a - b));
      expect(early).toBe(scan.comments.find(({ kind, from, to }) => kind !== 'line' && from <= offset && offset < to));
      for (const { top, line, end, parent } of [...scan.tests, ...scan.assertions]) {
        const lines = [1, top, line, end, parent?.end ?? end, lengths(text).length];
        expect(lines).toEqual(lines.toSorted((a, b) => a - b));
      }
    }),
    { ...FUZZ, numRuns: FUZZ.numRuns * 3 },
  );
});
