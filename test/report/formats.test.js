import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import Ajv from 'ajv';
import { SaxesParser } from 'saxes';
import { project } from '../support/project.js';

const NAME = 't/a, b:<c>&%.t';
const scratch = project({
  'specs/Doc.pod': '=head1 A\n',
  [NAME]: '# L<Doc/A>\nok 1;\n# L<Doc/<b>&"100%\x01]]>>\nok 2;\n',
});
const output = (format) => {
  const { status, stdout } = scratch.run('--format', format);
  expect(status).toBe(1);
  return stdout;
};

test('GitHub annotations', () => {
  expect(output('github')).toBe(
    "::error file=t/a%2C b%3A<c>&%25.t,line=3,title=unknown-section::t/a, b:<c>&%25.t:3: section ``<b>&\"100%25\\x01]]>'' not found in Doc.\n",
  );
});

test('SARIF is valid against the 2.1.0 schema', () => {
  const schemaFile = createRequire(import.meta.url).resolve('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
  const schema = { ...JSON.parse(readFileSync(schemaFile, 'utf8')), $schema: undefined, id: undefined };
  const validate = new Ajv().compile(JSON.parse(JSON.stringify(schema)));
  const log = JSON.parse(output('sarif'));
  expect([validate(log), validate.errors]).toEqual([true, null]);
  expect(validate({ ...log, version: '1' })).toBe(false);
  expect(log.runs[0].results).toMatchObject([
    {
      ruleId: 'unknown-section',
      level: 'error',
      locations: [
        { physicalLocation: { artifactLocation: { uri: 't/a%2C%20b%3A%3Cc%3E%26%25.t' }, region: { startLine: 3 } } },
      ],
    },
  ]);
});

test('JUnit is well-formed XML with a case for each link', () => {
  const tags = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => tags.push({ tag: name, ...attributes }));
  parser.write(output('junit')).close();
  expect(tags).toMatchObject([
    { tag: 'testsuites', tests: '2', failures: '1' },
    { tag: 'testsuite', name: NAME },
    { tag: 'testcase', file: NAME, line: '1' },
    { tag: 'testcase', file: NAME, line: '3' },
    { tag: 'failure', type: 'unknown-section', message: expect.stringContaining('<b>&"100%') },
  ]);
});

test('a JUnit case keeps its name when its line moves, and namesakes differ', () => {
  const namesIn = (text) => {
    const { stdout } = project({ 'specs/Doc.pod': '=head1 A\n', 't/a.t': text }).run('check', '--format', 'junit');
    return [...stdout.matchAll(/<testcase [^>]*? name="([^"]*)"/g)].map(([, name]) => name);
  };
  const twice = '# L<Doc/A>\nok 1;\n'.repeat(2);
  expect(namesIn(twice)).toEqual(['L&lt;Doc/A&gt;', 'L&lt;Doc/A&gt; (2)']);
  expect(namesIn(`\n\n${twice}`)).toEqual(namesIn(twice));
});

test('braces in a SARIF message are doubled', () => {
  const made = project({ 'specs/Doc.pod': '=head1 A\n', 't/a.t': '# L<Doc/{0}>\nok 1;\n' });
  expect(JSON.parse(made.run('check', '--format', 'sarif').stdout).runs[0].results[0].message.text).toContain('{{0}}');
});

test('text shows control characters, and has no colour in a pipe', () => {
  const { stderr } = scratch.run('--check');
  expect(stderr).toContain('100%\\x01]]');
  expect(stderr).not.toContain('\x1b');
});
