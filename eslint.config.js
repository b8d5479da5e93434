import js from '@eslint/js';
import { importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

const onlyInApp = 'The DOM and Three.js belong in src/app.';
const onlyInCli = 'Node and Dawn belong in src/cli.';

const app = {
  imports: { regex: '^(three|preact|@preact)(/|$)|^\\.\\.?/(.*/)?app/', message: onlyInApp },
  globals: ['window', 'document', 'location', 'localStorage', 'requestAnimationFrame', 'Worker'].map((name) => ({
    name,
    message: onlyInApp,
  })),
};
const cli = {
  imports: { regex: `^node:|^(${builtinModules.join('|')}|webgpu)$|^\\.\\.?/(.*/)?cli/`, message: onlyInCli },
  globals: ['process', 'Buffer', 'require', '__dirname', 'setImmediate'].map((name) => ({ name, message: onlyInCli })),
};

/** Rules that keep the given layers' imports and globals out of a folder. */
function forbid(...layers) {
  return {
    'no-restricted-imports': ['error', { patterns: layers.map((layer) => layer.imports) }],
    'no-restricted-globals': ['error', ...layers.flatMap((layer) => layer.globals)],
  };
}

export default defineConfig(
  { ignores: ['dist/', 'results/'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ['**/*.js'],
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts', '.tsx'] },
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      // Indexing is typed as always defined, so this rule would reject the checks that guard it.
      '@typescript-eslint/no-unnecessary-condition': 'off',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      ...forbid(app, cli),
    },
  },
  { files: ['src/app/**/*.{ts,tsx}'], rules: forbid(cli) },
  { files: ['src/cli/**/*.ts'], rules: forbid(app) },
  { files: ['test/**/*.{ts,tsx}'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
