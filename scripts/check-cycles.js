// Refuses import cycles, of files and of folders. Usage: node scripts/check-cycles.js [FOLDER]
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import ts from 'typescript';

const SOURCE_FILE = /\.[cm]?[jt]s$/;

/** Each import between the files below a folder, as paths from it. Type-only and dynamic imports count. */
function importsIn(root) {
  const paths = readdirSync(root, { recursive: true }).map((path) => path.replaceAll(sep, '/'));
  const files = paths.filter((path) => SOURCE_FILE.test(path)).sort();
  return files.flatMap((from) =>
    specifiersIn(join(root, from))
      .filter((specifier) => specifier.startsWith('.'))
      .map((specifier) => ({ from, to: posix.join(posix.dirname(from), specifier) })),
  );
}

function specifierOf(node) {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isImportTypeNode(node)) return node.argument.literal;
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) return node.arguments[0];
  return undefined;
}

function specifiersIn(file) {
  const specifiers = [];
  function visit(node) {
    const specifier = specifierOf(node);
    if (specifier && ts.isStringLiteralLike(specifier)) specifiers.push(specifier.text);
    ts.forEachChild(node, visit);
  }
  visit(ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest));
  return specifiers;
}

/** The two siblings that an import joins: each is a file, or a folder with all that is in it. */
function siblingsOf({ from, to }) {
  const [fromNames, toNames] = [from.split('/'), to.split('/')];
  const fork = fromNames.findIndex((name, depth) => name !== toNames[depth]);
  const upToFork = (names) => (fork < 0 ? names : names.slice(0, fork + 1)).join('/');
  return [upToFork(fromNames), upToFork(toNames)];
}

/** For each file or folder, the siblings that it imports, each with an import that shows it. */
function graphOf(imports) {
  const graph = new Map();
  for (const example of imports) {
    const [from, to] = siblingsOf(example);
    if (!graph.has(from)) graph.set(from, new Map());
    graph.get(from).set(to, example);
  }
  return graph;
}

/** The imports on the shortest way from a file or folder back to itself, if there is one. */
function cycleThrough(graph, start) {
  const ways = new Map([[start, []]]);
  for (const [at, way] of ways) {
    for (const [next, example] of graph.get(at) ?? []) {
      if (next === start) return [...way, example];
      if (!ways.has(next)) ways.set(next, [...way, example]);
    }
  }
  return undefined;
}

/** Any cycle of files is also one of siblings, in the deepest folder that holds them all. */
function cyclesIn(root) {
  const graph = graphOf(importsIn(root));
  const reported = new Set();
  const cycles = [];
  for (const start of graph.keys()) {
    const cycle = reported.has(start) ? undefined : cycleThrough(graph, start);
    if (!cycle) continue;
    const members = cycle.map((example) => siblingsOf(example)[0]);
    for (const member of members) reported.add(member);
    cycles.push({ members, imports: cycle });
  }
  return cycles;
}

const [root = 'src'] = process.argv.slice(2);
for (const { members, imports } of cyclesIn(root)) {
  console.error(`import cycle: ${[...members, members[0]].join(' -> ')}`);
  for (const { from, to } of imports) console.error(`  ${root}/${from} imports ${root}/${to}`);
  process.exitCode = 1;
}
