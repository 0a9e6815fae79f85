import { C } from './c.ts';
import { joined } from './shared/form.ts';
import type { Language, MarkMeaning, MarkRule } from './shared/language.ts';
import { FAILS, mark, SKIP, SKIP_IF, TODO } from './shared/marks.ts';

/** A macro that is used, and not one that is being defined. */
const MACRO = /\b(?=[A-Z])(?<!#\s*define .{0,200}|\\\s{1,200})(?:CATCH_|DOCTEST_)?/;
const GOOGLE_TEST = /(?:TYPED_)?TEST(?:_[FP])?\s*\(\s*(?<suite>\w+)\s*,\s*(?<name>\w+)(?=\s*\))/;
const CASE = /(?:TEMPLATE_(?:PRODUCT_|LIST_)?)?TEST_CASE(?:_METHOD|_FIXTURE|_TEMPLATE|_SIG)*|SCENARIO(?:_METHOD)?/;
const SECTION = /(?:DYNAMIC_)?SECTION|SUBCASE|(?:AND_)?(?:GIVEN|WHEN|THEN)/;
/** The name is the first string, which may come after a fixture. */
const UP_TO_NAME = /\s*\((?:[^"(){};]{0,200}(?="))?/;

/** One of Catch2's tags, which stand in the string after the name. */
function tag(meaning: MarkMeaning, name: RegExp): MarkRule {
  return { ...mark(meaning, 'head', joined(/,\s*"(?:\[[^\]"\n]*\] ?)*\[/, name)), seesText: true };
}

/** GoogleTest, Catch2 and doctest. */
export const CPP: Language = {
  ...C,
  name: 'cpp',
  extensions: ['cc', 'cpp', 'cxx', 'h', 'hh', 'hpp', 'hxx', 'mm', 'cu'],
  tests: {
    starts: [
      { kind: 'test', pattern: joined(MACRO, GOOGLE_TEST), ends: 'block' },
      { kind: 'test', pattern: joined(MACRO, CASE, UP_TO_NAME), ends: 'block' },
      { kind: 'test', pattern: joined(MACRO, SECTION, /\s*\(\s*/), ends: 'block' },
      { kind: 'group', pattern: joined(MACRO, /TEST_SUITE\s*\(\s*/), ends: 'block' },
    ],
  },
  assertion: /\b(?:(?:CATCH_|DOCTEST_|STATIC_)?(?:EXPECT|ASSERT|REQUIRE|CHECK|FAIL)(?:_\w+)?|assert)(?=\s*\()/,
  marks: [
    mark(SKIP, 'head', /\bDISABLED_|\bskip\(\s*(?:true\s*)?\)/),
    mark(SKIP_IF, 'head', /\bskip\((?!\s*false\s*\))/),
    mark(FAILS, 'head', /\b(?:should_fail|expected_failures)\((?!\s*false)/),
    mark(TODO, 'head', /\bmay_fail\((?!\s*false)/),
    tag(SKIP, /\.|!hide/),
    tag(FAILS, /!shouldfail/),
    tag(TODO, /!mayfail/),
    mark(SKIP, 'body', /\b(?:GTEST_|CATCH_)?SKIP\(/),
  ],
};
