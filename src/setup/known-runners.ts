export interface Runner {
  name: string;
  /** An extension of each language whose tests it runs. */
  runs: string[];
  /** What its tests have in them. */
  inTests?: RegExp;
  /** A file that only its users have, or that names it. */
  inProject?: { file: RegExp; says?: RegExp };
  /** Where `command` leaves the results. */
  results: string;
  command: string;
}

const JAVASCRIPT = ['js', 'ts'];
const ON_THE_JVM = ['java', 'kt', 'groovy'];

function inPackage(says: RegExp): Runner['inProject'] {
  return { file: /(?:^|\/)package\.json$/, says };
}

/** The first that fits is taken. */
export const KNOWN_RUNNERS: Runner[] = [
  {
    name: 'node --test',
    runs: JAVASCRIPT,
    inTests: /["']node:test["']/,
    results: 'results.tap',
    command: 'node --test --test-reporter=tap > results.tap',
  },
  {
    name: 'vitest',
    runs: JAVASCRIPT,
    inProject: inPackage(/"vitest"/),
    results: 'results.json',
    command: 'npx vitest run --reporter=json --outputFile=results.json',
  },
  {
    name: 'jest',
    runs: JAVASCRIPT,
    inProject: inPackage(/"jest"/),
    results: 'results.json',
    command: 'npx jest --json --outputFile=results.json',
  },
  {
    name: 'mocha',
    runs: JAVASCRIPT,
    inProject: inPackage(/"mocha"/),
    results: 'results.xml',
    command: 'npx mocha --reporter xunit --reporter-option output=results.xml',
  },
  {
    name: 'Playwright',
    runs: JAVASCRIPT,
    inTests: /@playwright\/test/,
    results: 'results.xml',
    command: 'npx playwright test --reporter=junit > results.xml',
  },
  {
    name: 'tape',
    runs: JAVASCRIPT,
    inTests: /["']tape["']/,
    results: 'results.tap',
    command: "npx tape 'test/**/*.js' > results.tap",
  },
  { name: 'pytest', runs: ['py'], results: 'results.xml', command: 'pytest --junitxml=results.xml' },
  { name: 'go test', runs: ['go'], results: 'results.json', command: 'go test -json ./... > results.json' },
  {
    name: 'cargo test',
    runs: ['rs'],
    results: 'results.txt',
    command: 'cargo test --workspace --no-fail-fast > results.txt 2>&1',
  },
  { name: 'prove', runs: ['pl'], results: 'results.txt', command: 'prove -lrv --merge t > results.txt' },
  {
    name: 'prove',
    runs: ['rakutest'],
    inProject: { file: /^META6\.json$|\.raku(?:test|mod)$/ },
    results: 'results.txt',
    command: "prove -rv --merge --ext .t --ext .rakutest -e 'raku -I.' t > results.txt",
  },
  // A .t file that shows no sign of its language counts as Raku.
  { name: 'prove', runs: ['rakutest'], results: 'results.txt', command: 'prove -lrv --merge t > results.txt' },
  {
    name: 'Maven',
    runs: ON_THE_JVM,
    inProject: { file: /^pom\.xml$/ },
    results: '**/surefire-reports/*.xml',
    command: 'mvn test',
  },
  {
    name: 'Gradle',
    runs: ON_THE_JVM,
    inProject: { file: /^(?:build|settings)\.gradle/ },
    results: '**/test-results/**/*.xml',
    command: 'gradle test --continue',
  },
  {
    name: 'RSpec',
    runs: ['rb'],
    inProject: { file: /_spec\.rb$/ },
    results: 'results.xml',
    command: 'rspec --format RspecJunitFormatter --out results.xml',
  },
  {
    name: 'Pest',
    runs: ['php'],
    inProject: { file: /^composer\.json$/, says: /"pestphp\/pest"/ },
    results: 'results.xml',
    command: 'vendor/bin/pest --log-junit results.xml',
  },
  { name: 'PHPUnit', runs: ['php'], results: 'results.xml', command: 'vendor/bin/phpunit --log-junit results.xml' },
  {
    name: 'dotnet test',
    runs: ['cs'],
    results: 'TestResults',
    command: 'dotnet test --logger trx --results-directory TestResults',
  },
  {
    name: 'GoogleTest',
    runs: ['cpp'],
    inTests: /^TEST(?:_[FP])?\(/m,
    results: 'results.xml',
    command: 'TEST-PROGRAM --gtest_output=xml:results.xml',
  },
  {
    name: 'doctest',
    runs: ['cpp'],
    inTests: /doctest/,
    results: 'results.xml',
    command: 'TEST-PROGRAM --reporters=junit --out=results.xml',
  },
  {
    name: 'Catch2',
    runs: ['cpp'],
    inTests: /^TEST_CASE/m,
    results: 'results.xml',
    command: 'TEST-PROGRAM --reporter junit --out results.xml',
  },
  {
    name: 'bats',
    runs: ['bats'],
    inTests: /^@test /m,
    results: 'results.tap',
    command: 'bats --tap -r test > results.tap',
  },
];
