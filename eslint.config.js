import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Folders that are written for a newcomer. Add one when it is rebuilt.
const PLAIN_FOLDERS = [
  'browser/search',
  'cli',
  'coverage',
  'diff',
  'edit',
  'history',
  'language',
  'lock',
  'mcp',
  'options',
  'problems',
  'propose',
  'references',
  'repair',
  'requirements',
  'results',
  'rule',
  'scan',
  'setup',
  'site/lists',
  'spec/html',
];

export default defineConfig(
  { ignores: ['**/dist', 'html', 'test/**/fixtures'] },
  js.configs.recommended,
  { files: ['**/*.{js,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['test/**/*.js'], languageOptions: { globals: { ...globals.jest, ...globals.browser } } },

  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // A function behind an asynchronous interface must reject, and not throw, even if it waits for nothing.
      '@typescript-eslint/require-await': 'off',
    },
  },

  {
    files: PLAIN_FOLDERS.map((folder) => `src/${folder}/**/*.ts`),
    rules: { 'no-nested-ternary': 'error', 'no-cond-assign': ['error', 'always'] },
  },
);
