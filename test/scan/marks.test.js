import { Scan } from '../../src/scan/scan.ts';

const marks = (text, implementation) =>
  new Scan('a.raku', text)
    .marks(implementation)
    .map(({ kind, count }) => `${count} ${kind}`)
    .join(', ');

test.each([
  ['#?rakudo todo "x"', '1 todo'],
  ['  #?rakudo.jvm: 3 skip "x"', '3 skip'],
  ['#?rakudo eval "x"\n#?rakudo try "x"', '1 skip, 1 todo'],
  ['#?rakudo emit skip-rest "x";\n#?rakudo emit my $x;\n#?DOES 2', '1 skip'],
  ['ok 1, "x", :todo<bug>;', '1 todo'],
  ['todo "x";\nskip "a, 5", 2;', '1 todo, 2 skip'],
  ['SKIP: {\n skip "x", 4 if $y;\n}\nTODO: {\n local $TODO = "x";\n}', '4 skip, 1 todo'],
  ['# todo later\nis @a.skip(1), "skip it";\nmy $skip = 1;\nf(skip => 1);\n=finish\ntodo "x";', ''],
])('%j has %s', (text, expected) => {
  expect(marks(text)).toBe(expected);
});

test.each([
  ['rakudo', '1 todo'],
  ['rakudo.jvm', '1 todo, 2 skip'],
  ['niecza', '3 skip'],
])('--impl %s', (implementation, expected) => {
  expect(marks('#?rakudo todo\n#?rakudo.jvm 2 skip\n#!rakudo 3 skip\n#?rakudo.j 4 skip', implementation)).toBe(
    expected,
  );
});
