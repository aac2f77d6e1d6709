import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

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
  host: ['math', 'library', 'worksheet'],
  lsp: ['math', 'syntax', 'library', 'worksheet', 'export', 'features', 'host'],
  cli: ['math', 'data', 'syntax', 'library', 'worksheet', 'export', 'host', 'lsp'],
};
const TOUCH_THE_MACHINE = ['host', 'lsp', 'cli'];

const only = (regex, where) => ({ regex, message: `Only ${where} may import this.` });
const VSCODE = only('^vscode(-languageclient.*)?$', 'client/src');
const CHART = only('^chart\\.js', 'client/webview');
const CHEVROTAIN = only('^chevrotain$', 'server/src/syntax');
const MACHINE = only('^(node:)?(fs|child_process|net|https?)(/|$)', TOUCH_THE_MACHINE.join(', '));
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
      { regex: `^(\\.\\./)+(${others.join('|')})/`, message: `The ${layer} layer may not import that one.` },
      VSCODE,
      CHART,
      ...(layer === 'syntax' ? [] : [CHEVROTAIN]),
      ...(TOUCH_THE_MACHINE.includes(layer) ? [] : [MACHINE]),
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
      'server/src/**/lazy.ts',
      'server/src/host/*.ts',
    ],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  ...layerRules,
  forbid(['client/src/**'], [CHART, CHEVROTAIN, SERVER]),
  forbid(['client/webview/**'], [VSCODE, CHEVROTAIN, SERVER]),
);
