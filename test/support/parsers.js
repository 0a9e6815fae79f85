import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const { Language, Parser } = require('@vscode/tree-sitter-wasm');
const wasm = (name) => readFileSync(require.resolve(`@vscode/tree-sitter-wasm/wasm/${name}.wasm`));

const field = (node, name) => node.childForFieldName(name)?.text ?? '';
const siblingsBefore = (node, type) => {
  const before = node.previousNamedSibling;
  if (before?.type.endsWith('comment')) return siblingsBefore(before, type);
  return before?.type === type ? `${siblingsBefore(before, type)}${before.text}` : '';
};
const childrenOf = (node, type) => node.children.flatMap((child) => (child.type === type ? child.text : [])).join('');
const isInFunction = ({ parent }) => parent !== null && (parent.type === 'function_definition' || isInFunction(parent));
const isJestCall = (node) =>
  node.type === 'call_expression' &&
  node.parent.type !== 'call_expression' &&
  /^[xf]?(?:it|test|describe)(?:\.(?:skip|only|todo|each|for|concurrent|skipIf|runIf|fails)\b|$)/.test(
    field(node, 'function'),
  );
const JAVASCRIPT = {
  literals: /^(?:string|template_string|template_literal_type|regex|jsx_(?:self_closing_)?element)$/,
};

/** For each extension: its grammar, the types of its literals, and which nodes are tests. */
const GRAMMARS = {
  js: { ...JAVASCRIPT, name: 'javascript', isTest: isJestCall },
  ts: { ...JAVASCRIPT, name: 'typescript', isTest: isJestCall },
  py: {
    name: 'python',
    literals: /^string$/,
    isTest: (node) =>
      node.type === 'function_definition' && field(node, 'name').startsWith('test') && !isInFunction(node),
  },
  go: {
    name: 'go',
    literals: /^(?:\w+_string|rune)_literal$/,
    isTest: (node) =>
      (/^(?:function|method)_declaration$/.test(node.type) &&
        /^(?:Test|Example|Fuzz|Benchmark)(?![a-z]|Main$)/.test(field(node, 'name'))) ||
      (node.type === 'call_expression' && /^[tb]\.Run$/.test(field(node, 'function'))),
  },
  rs: {
    name: 'rust',
    literals: /^(?:raw_string|string|char)_literal$/,
    isTest: (node) => node.type === 'function_item' && /#\[[\w:]*test/.test(siblingsBefore(node, 'attribute_item')),
  },
  java: {
    name: 'java',
    literals: /^(?:string|character)_literal$/,
    isTest: (node) => node.type === 'method_declaration' && /@\w*Test\b/.test(childrenOf(node, 'modifiers')),
  },
  cs: {
    name: 'c-sharp',
    literals: /^(?:(?:raw_|verbatim_)?string|character)_literal$|^interpolated_string_expression$/,
    isTest: (node) =>
      node.type === 'method_declaration' &&
      /\b(?:Fact|Theory|Test|TestCase|TestCaseSource|TestMethod)\b/.test(childrenOf(node, 'attribute_list')),
  },
  cpp: {
    name: 'cpp',
    literals: /^(?:raw_string|string|char)_literal$/,
    isTest: (node) => node.type === 'function_definition' && /^TEST(?:_[FP])?\(/.test(node.text),
  },
  php: {
    name: 'php',
    literals: /^(?:string|encapsed_string|heredoc|nowdoc|shell_command_expression|text)$/,
    isTest: (node) =>
      node.type === 'method_declaration' &&
      (field(node, 'name').startsWith('test') || /\bTest\]/.test(childrenOf(node, 'attribute_list'))),
  },
  rb: {
    name: 'ruby',
    literals: /^(?:string|regex|subshell|heredoc_body|character|(?:string|symbol)_array|delimited_symbol)$/,
    isTest: (node) =>
      (node.type === 'method' && field(node, 'name').startsWith('test_')) ||
      (node.type === 'call' && !field(node, 'receiver') && /^x?(?:it|describe|context)$/.test(field(node, 'method'))),
  },
  sh: { name: 'bash', literals: /^(?:string|raw_string|ansi_c_string|heredoc_body|heredoc_end)$/ },
};

/** A text with `c` for each visible character of a comment, `l` for those of a literal, and a blank for all else. */
export function painted(text, { comments, literals }) {
  const paint = new Array(text.length).fill(' ');
  for (const { from, to } of literals) paint.fill('l', from, to);
  for (const { from, to } of comments) paint.fill('c', from, to);
  return text.replace(/\S/g, (_, offset) => paint[offset]);
}

/** Gives a function that says what tree-sitter finds in a text: its comments, outermost literals, and tests' last lines. */
export async function treeSitterFor(extension) {
  const { name, literals, isTest } = GRAMMARS[extension];
  await Parser.init({ wasmBinary: wasm('tree-sitter') });
  const parser = new Parser().setLanguage(await Language.load(wasm(`tree-sitter-${name}`)));
  return (text) => {
    const tree = parser.parse(text);
    const found = { comments: [], literals: [], testEnds: isTest && [], isValid: !tree.rootNode.hasError };
    const visit = (node) => {
      const range = { from: node.startIndex, to: node.endIndex };
      if (/comment$|^hash_bang_line$/.test(node.type)) return found.comments.push(range);
      if (literals.test(node.type) || node.firstChild?.type === '`') return found.literals.push(range);
      if (isTest?.(node)) found.testEnds.push(node.endPosition.row + 1);
      node.namedChildren.forEach(visit);
    };
    visit(tree.rootNode);
    tree.delete();
    return found;
  };
}

/** The same by TypeScript's own parser. */
export function readByTypeScript(file, text) {
  const ts = require('typescript');
  const tree = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const found = { comments: [], literals: [], testEnds: [], isValid: tree.parseDiagnostics.length === 0 };
  const literalChecks = [
    ts.isStringLiteral,
    ts.isTemplateLiteral,
    ts.isTemplateLiteralTypeNode,
    ts.isRegularExpressionLiteral,
  ];
  const markupChecks = [ts.isJsxElement, ts.isJsxSelfClosingElement, ts.isJsxFragment];
  const addComment = (from, to) => void found.comments.push({ from, to });
  const visit = (node) => {
    if (ts.isJSDoc(node)) return;
    ts.forEachLeadingCommentRange(text, node.pos, addComment);
    ts.forEachTrailingCommentRange(text, node.pos, addComment);
    if ([...literalChecks, ...markupChecks].some((is) => is(node)))
      return found.literals.push({ from: node.getStart(), to: node.end });
    const isTest = ts.isCallExpression(node) && !ts.isCallExpression(node.parent);
    if (isTest && /^(?:it|test|describe)\b/.test(node.expression.getText()))
      found.testEnds.push(tree.getLineAndCharacterOfPosition(node.end).line + 1);
    node.getChildren().forEach(visit);
  };
  visit(tree);
  return found;
}
