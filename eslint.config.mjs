import js from '@eslint/js';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';
import { noCircles } from './scripts/lint-circles.mjs';

/** Each layer of the server, with the layers that it may import. */
const LAYERS = {
  math: [],
  syntax: ['data'],
  data: [],
  drawing: ['math'],
  library: ['math', 'data'],
  worksheet: ['math', 'data', 'syntax', 'library'],
  export: ['math', 'drawing', 'library', 'worksheet'],
  features: ['math', 'syntax', 'drawing', 'library', 'worksheet', 'export'],
  service: ['data', 'syntax', 'library', 'worksheet', 'export', 'features'],
  host: ['math', 'library', 'worksheet'],
  lsp: ['math', 'service', 'host'],
  cli: ['service', 'host', 'lsp'],
  web: ['host', 'lsp'],
};

const PRODUCT = ['server/src/**/*.ts', 'client/**/*.ts', 'playground/src/**/*.ts'];
/** All else must also run in a browser. */
const USE_NODE = ['server/src/host/**', 'server/src/lsp/node/**', 'server/src/cli/**', 'server/src/api.ts'];
const NODE_GLOBALS = [
  'process',
  'Buffer',
  'global',
  'setImmediate',
  '__dirname',
  '__filename',
  'SharedArrayBuffer',
];
const NODE_MODULES = builtinModules.filter((name) => /^\w+$/.test(name)).join('|');
const IMPORTED_PATH =
  ':matches(ImportDeclaration, ImportExpression, CallExpression[callee.name="require"]) > Literal';
const NOT_IN_A_BROWSER = 'A browser does not have this. Ask the Host for it.';

const only = (regex, where) => ({ regex, message: `Only ${where} may import this.` });
const VSCODE = only('^vscode(-languageclient.*)?$', 'client/src');
const CHART = only('^chart\\.js', 'client/webview');
const CHEVROTAIN = only('^chevrotain$', 'server/src/syntax');
const SERVER = {
  regex: 'server/src/(?!protocol$|host/editor-protocol$|drawing/)',
  message: 'The client knows only protocol.ts and drawing/.',
};

const forbid = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

const layerRules = Object.entries(LAYERS).map(([layer, allowed]) => {
  const others = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other));
  return forbid(
    [`server/src/${layer}/**`],
    [
      {
        regex: `^(\\.\\./)+(${others.join('|')})(/|(?<=library)$)`,
        message: `The ${layer} layer may not import that one.`,
      },
      VSCODE,
      CHART,
      ...(layer === 'syntax' ? [] : [CHEVROTAIN]),
    ],
  );
});

export default typescript.config(
  { ignores: ['dist', 'site'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'max-lines': ['error', { max: 400 }],
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  // The places that load heavy modules on first use.
  {
    files: [
      'server/src/data/libraries.ts',
      'server/src/library/subjects.ts',
      'server/src/engine.ts',
      'server/src/**/lazy.ts',
      'server/src/host/*.ts',
      'test/register.cjs',
    ],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: PRODUCT,
    plugins: { own: { rules: { 'no-circles': noCircles } } },
    rules: { 'own/no-circles': 'error' },
  },
  {
    files: PRODUCT,
    ignores: USE_NODE,
    rules: {
      'no-restricted-globals': [
        'error',
        ...NODE_GLOBALS.map((name) => ({ name, message: NOT_IN_A_BROWSER })),
      ],
      'no-restricted-syntax': [
        'error',
        { selector: `${IMPORTED_PATH}[value=/^(node:.*|${NODE_MODULES})$/]`, message: NOT_IN_A_BROWSER },
        {
          selector: 'ExportNamedDeclaration > [kind="let"]',
          message: 'The pieces of the engine copy what they import.',
        },
      ],
    },
  },
  ...layerRules,
  forbid(['client/src/**'], [CHART, CHEVROTAIN, SERVER]),
  forbid(['client/webview/**', 'client/panel/**', 'playground/src/**'], [VSCODE, CHEVROTAIN, SERVER]),
);
