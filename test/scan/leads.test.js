import { Scan } from '../../src/scan/scan.ts';
import { scanTest } from '../../src/syntax/scan.ts';

test.each([
  ['a.js', '', 0],
  ['a.js', '// About a.\na;\n// Copyright B', 0],
  ['a.js', '#!/usr/bin/env node\n// About a.\na;', 1],
  ['a.f90', '#!/usr/bin/env fortran\na', 1],
  ['a.js', '// Copyright A\n// and others\n\n// About b.\nb;', 2],
  ['a.js', '/* MIT License\n*/\n// About a.\na;', 2],
  ['a.js', '// Copyright A\n// L<B/licence>\n// About b.\nb;', 1],
  ['a.js', '// Copyright A\n// eslint-disable-next-line\nb;', 1],
  ['a.js', '/**\n * @jest-environment jsdom\n */\na;', 3],
  ['a.js', '// L<A/"@flow">\na;', 0],
  ['a.py', '#!/usr/bin/python\n# coding: latin-1\n# coding: this\na', 2],
  ['a.py', '# About.\n"""A\nmodule."""\n# B.\nb', 3],
  ['a.go', '// About.\n\n//go:build linux\n\n// Package a.\npackage a', 3],
  ['a.rs', '//! A crate.\n/// A test.\nfn a() {}', 1],
  ['a.js', '// Not #!\na;', 0],
  ['a.js', '/* Ask a@b. */\na;', 0],
  ['a.py', '# vi: set et\na', 1],
  ['a.py', '# mypy: ignore-errors\na', 1],
  ['a.sh', '# shellcheck disable=A\n# not # shellcheck b\nc', 1],
  ['a.rb', '# frozen_string_literal: true\n# About.\na', 1],
  ['a.php', '<?php\n// About a.\na;', 1],
  ['a.php', '<?php\n\n/* Copyright A */\na;', 3],
  ['a.xml', '<?xml version="1.0"?>\n<a/>', 1],
  ['a.xml', '<a/>', 0],
])('in %s, the header of %j ends at line %i', (file, text, end) => expect(new Scan(file, text).headerEnd).toBe(end));

test.each([
  ['a.js', "// a\n\n// b\n/* c\n*/\nit('d', f);", 3],
  ['a.js', "a; // b\nit('c', f);", 2],
  ['a.js', "// a\nb;\nit('c', f);", 3],
  ['a.js', "// a\n/* b */ it('c', f);", 1],
  ['a.js', "a;\n// eslint-disable-next-line\n\nit('b', f);", 2],
  ['a.js', "// Copyright A\nit('b', f);", 2],
  ['a.js', "// a\n// L<B>\n// see L<C>\nit('d', f);", 3],
  ['a.js', "// a\n// it('b', () => {\n// });\n// c\nit('d', f);", 4],
  ['a.js', "// it('a', f);\nit('b', f);", 2],
  ['a.py', 'class TestA:\n  """b"""\n  def test_c(): pass', 3],
  ['a.rs', 'a;\n/// b\n\n#[test]\n// c\nfn d() {}', 2],
  ['a.raku', '=begin a\n=end a\n#?rakudo skip\n\nsubtest {}', 3],
])('in %s, the last test of %j has its top at line %i', (file, text, top) => {
  expect(new Scan(file, text).tests.at(-1).top).toBe(top);
});

test.each([
  ['a.py', '# L<A>\n# @b\n# def test_c():\n#     assert d\n\n# About e.\ndef test_e(): pass', 4],
  ['a.py', '# L<A>\n## class B:\n##   def test_c(): pass\n##   d = 1\ne', 4],
  ['a.py', '# L<A>\n"""\ndef test_b():\n  pass\n"""\nc', 4],
  ['a.js', "// L<A>\n\n//it('b', () => {\n//});\n// it('c', f);\nd;", 5],
  ['a.js', "// L<A>\n/*\n * it('b', () => {\n * });\n */\nc;", 4],
  ['a.js', "/* L<A>\nit('b', f); */", 2],
  ['a.cpp', '// L<A>\n#if 0\nTEST(B, C) {\n}\n#endif\n', 4],
  ['a.js', "// L<A>\n/* it('b', f); /*\nc = 2 * it('d', f); */", 2],
  ['a.js', "// L<A>\n/** b\n */\n// it('c', f);", 4],
  ['a.rs', '// L<A>\n// #[test]\n// fn b() {}\n', 3],
  ['a.pl', '# L<A>\n=pod\n\nsubtest b => sub {};\n\n=cut', 4],
  ['a.js', "// L<A>\n// Like it('b', f), but c.\nd;", undefined],
  ['a.js', "// L<A>\n/**\n * it('b', f);\n */\nc;", undefined],
  ['a.js', "// L<A>\nb;\n// it('c', f);", undefined],
  ['a.js', "b; // L<A>\n// it('c', f);", undefined],
  ['a.rs', '// L<A>\n/// #[test]\n/// fn b() {}\n', undefined],
  ['a.rb', '# L<A>\n# it works for b\n# class Tests are slow\nc', undefined],
])('in %s, below the link of %j a test is commented out up to line %s', (file, text, end) => {
  expect(new Scan(file, text).commentedTestBelow(1)).toBe(end);
});

test('a test that is commented out above a line is not below it', () => {
  expect(new Scan('a.js', "// it('a', f);\n// L<B>\nit('c', f);").commentedTestBelow(2)).toBeUndefined();
});

test.each([
  ['test', "describe('a', () => {\n  // L<B>\n  // it('c', f);\n\n  it('d', f);\n});", { live: false, snippetEnd: 3 }],
  ['link', "// L<A>\n// it('b', f);\nfunction helper() {}\n// L<C>\nit('d', f);", { live: false }],
  ['link', "// L<A>\n// it('b', f);\nit('c', f);", { live: true }],
  ['link', "describe('a', () => {\n  // L<B>\n  // later\n});", { live: false }],
])('under --snippets %s, the first link of %j is %j', (snippets, text, link) => {
  expect(scanTest('a.js', text, { snippets }).links[0]).toMatchObject(link);
});

test('a comment above a test that is commented out is at no test', () => {
  const scan = new Scan('a.js', "describe('a', () => {\n  // L<B>\n  // it('c', f);\n  it('d', f);\n});");
  expect(scan.testAtComment(2)).toBeUndefined();
});

test.each([
  ['a.js', ' \t\r\n// a\n/* b\nc */ }]);,\n% d', false],
  ['a.js', '/* a */ b', true],
  ['a.js', '// a\nb', true],
  ['a.js', '"a"', true],
  ['a.rb', 'end \nend', false],
  ['a.rb', 'end_it', true],
  ['a.raku', '=begin a\nb\n=end a\n#`(\nc)', false],
  ['a.raku', "'\n=begin a\n'", true],
])('in %s, whether %j has live code is %s', (file, text, isLive) => {
  expect(new Scan(file, text).hasLiveCode(0, text.length, '%')).toBe(isLive);
});

test('live code is looked for only between two offsets', () => {
  const scan = new Scan('a.js', 'a  b');
  expect([scan.hasLiveCode(1, 3, '#'), scan.hasLiveCode(1, 4, '#')]).toEqual([false, true]);
});

test.each([
  ['A.java', '// L<A>\n// @Test\nvoid a() {\n}\n@Test void b() {}', 4],
  ['A.java', 'int c;\n// L<A>\n@Name("a")\n/* @Test */\nvoid a() {\n}\n@Test void b() {}', 6],
  ['a.rs', '// #[test]\nfn a() {\n  // L<A>\n  c();\n}\n#[test] fn b() {}', 5],
  ['a.cs', '// L<A>\n//[Fact]\npublic void A() { C(); }', 3],
  ['a.php', '<?php\n// L<A>\n// #[Test]\nfunction a() { c(); }', 4],
])('in %s, the link of %j is not live, since its attribute is commented out', (file, text, snippetEnd) => {
  expect(scanTest(file, text, { snippets: 'test' }).links).toMatchObject([{ live: false, snippetEnd }]);
  expect(scanTest(file, text.replace(/\n.* b\(\).*/, '')).links).toMatchObject([{ live: false }]);
});

test.each([
  '// L<A>\n// @Test(timeout = 1)\n@Test void a() { c(); }',
  '// L<A>\n// @Deprecated, unlike a test\nvoid a() { c(); }',
  '// @Test\nvoid a() {}\n// L<A>\n@Test void b() { c(); }',
  '@Test void a() { c(); } // L<A>\n// @Test\nvoid b() {}',
])('the link of %j is live', (text) => {
  expect(scanTest('A.java', text, { snippets: 'test' }).links).toMatchObject([{ live: true }]);
});
