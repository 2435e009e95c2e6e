import { dirname, relative, resolve, sep } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/**
 * What each part may import: paths from the root that start in one of these ways, and perhaps
 * packages. The first part that holds a file decides.
 */
const LAYERS = [
  { part: 'runtime/', paths: ['runtime/'] },
  { part: 'terminal/', paths: ['terminal/', 'runtime/'], packages: true },
  {
    part: 'generator/',
    paths: ['generator/', 'runtime/', 'terminal/', 'generated/'],
    packages: true,
  },
  {
    part: 'editor/',
    paths: ['editor/', 'generator/', 'runtime/', 'terminal/', 'generated/'],
    packages: true,
  },
  {
    part: 'compiler/',
    paths: ['compiler/', 'runtime/', 'terminal/', 'generated/dil.js'],
    packages: true,
  },
];

const fromRoot = (path) => relative(import.meta.dirname, path).replaceAll(sep, '/');

function mayImport({ paths, packages }, file, specifier) {
  // Our own package's name would be a way round the table.
  if (!/^[./]/.test(specifier)) return packages && !/^dilgen(\/|$)/.test(specifier);
  const target = fromRoot(resolve(dirname(file), specifier));
  return paths.some((path) => target.startsWith(path));
}

const oneWayImports = {
  meta: { type: 'problem', messages: { forbidden: '{{part}} may not import {{specifier}}' } },
  create(context) {
    const layer = LAYERS.find(({ part }) => fromRoot(context.filename).startsWith(part));
    if (!layer) return {};
    const check = ({ source }) => {
      const specifier = source?.value;
      if (typeof specifier !== 'string' || mayImport(layer, context.filename, specifier)) return;
      context.report({ node: source, messageId: 'forbidden', data: { ...layer, specifier } });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    };
  },
};

export default defineConfig(
  { ignores: ['**/dist', 'generated', 'tests/frozen/format-*'] },
  js.configs.recommended,
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['tests/**/*.js'], languageOptions: { globals: globals.jest } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommended],
    plugins: { dilgen: { rules: { 'one-way-imports': oneWayImports } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'dilgen/one-way-imports': 'error',
    },
  },
  {
    // The runtime also runs in browsers.
    files: ['runtime/**/*.ts'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'require', 'setImmediate'] },
  },
);
