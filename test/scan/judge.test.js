import fc from 'fast-check';
import { Scan } from '../../src/scan/scan.ts';
import { FUZZ } from '../support/documents.js';
import { GENERATORS } from '../support/generated-tests.js';
import { painted, readByTypeScript, treeSitterFor } from '../support/parsers.js';

const RUNS = Math.ceil(FUZZ.numRuns / 10);

function judge(extension, parse) {
  let valid = 0;
  fc.assert(
    fc.property(GENERATORS[extension], fc.constantFrom('\n', '\r\n'), (written, lineEnd) => {
      const text = written.replaceAll('\n', lineEnd);
      const truth = parse(text);
      if (!truth.isValid) return;
      valid++;
      const scan = new Scan(`a.${extension}`, text);
      const docstrings = scan.comments.filter(({ kind }) => kind === 'docstring');
      const comments = scan.comments.filter(({ kind }) => kind !== 'docstring');
      expect(painted(text, { comments, literals: [...scan.literals, ...docstrings] })).toBe(painted(text, truth));
      expect(scan.unsure).toEqual([]);
      const tests = scan.tests.filter(({ name }) => name[0] !== 'ATest');
      if (truth.testEnds) expect(tests.map(({ end }) => end)).toEqual(truth.testEnds);
    }),
    { ...FUZZ, numRuns: RUNS },
  );
  // A generator whose files the parser refuses would prove nothing.
  expect(valid).toBeGreaterThan(RUNS / 3);
}

test.each(Object.keys(GENERATORS))(
  'tree-sitter finds the same comments, literals and tests in .%s',
  async (extension) => judge(extension, await treeSitterFor(extension)),
);

test.each(['js', 'ts'])('TypeScript finds the same comments, literals and tests in .%s', (extension) =>
  judge(extension, (text) => readByTypeScript(`a.${extension}`, text)),
);
