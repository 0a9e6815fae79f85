import { commentIn, grammarNamed, GRAMMARS, hazardIn, hazardsOfNewComment } from '../../src/language/languages.ts';
import { isCodeFile, isTestPath, languageOf, LANGUAGES } from '../../src/language/languages.ts';
import { Scan } from '../../src/scan/scan.ts';

test.each([
  ['a.CPP', '', 'cpp'],
  ['a.html', '', 'xml'],
  ['a.py', '#!/bin/sh', 'python'],
  ['a', '#!/usr/bin/env -S node --test', 'javascript'],
  ['a', '#!/bin/bash -e', 'shell'],
  ['a', '\n#!/bin/bash', 'text'],
  ['a.t', '', 'raku'],
  ['a.t', '#!/bin/sh\n# use strict;', 'shell'],
  ['a.t', '#!perl', 'perl'],
  ['a.t', '#!perl\nuse v6;', 'raku'],
  ['a.t', 'use Test::More;\nuse Test;', 'perl'],
])('%s with %j is in %s', (file, text, name) => expect(languageOf(file, text).name).toBe(name));

test.each([
  ['Rust,ignore', 'rust'],
  ['c++', 'c'],
  ['javascript', 'typescript'],
  ['py', 'python'],
  ['toml', 'toml'],
  ['yml', 'yaml'],
  ['constructor', undefined],
  ['', undefined],
])('a fence with %j is highlighted as %s', (info, grammar) => expect(grammarNamed(info)).toBe(grammar));

test('code is told from data, and the path of a test from a title', () => {
  expect(['a.t', 'a.go', 'a.toml', 'a.md', 'a.txt'].filter(isCodeFile)).toEqual(['a.t', 'a.go']);
  const paths = ['a.t', 'b/a.js', 'a.test.ts', 'C:\\a b.py'];
  expect([...paths, 'reads b/a.js', 'node.js', 'b/a.txt'].filter(isTestPath)).toEqual(paths);
});

test('no two languages share a name or an extension, and none is blank', () => {
  for (const words of [
    LANGUAGES.map(({ name }) => name),
    LANGUAGES.flatMap(({ extensions }) => extensions),
    [...GRAMMARS],
  ])
    expect([...new Set(words)].filter((word) => /^\w+$/.test(word))).toEqual(words);
});

test.each(LANGUAGES.map((language) => [language.name, language]))(
  'a new comment in %s is read as one',
  (_, language) => {
    const comment = commentIn(language, 'L<A/"it\'s">');
    const { comments, literals, unsure } = new Scan('', `${comment}\na`, language);
    expect([comments, literals, unsure]).toMatchObject([[{ from: 0, to: comment.length }], [], []]);
  },
);

test('a new comment cannot hold what would end it, or set the encoding', () => {
  const hazard = (file, text) => hazardIn(text, hazardsOfNewComment(languageOf(file, '')));
  expect([
    hazard('a.ml', 'a *) b'),
    hazard('a.js', 'a */ b'),
    hazard('a.py', 'coding: a'),
    hazard('a.cs', '\u0085'),
  ]).toEqual(['*)', undefined, 'coding:', '\u0085']);
});
