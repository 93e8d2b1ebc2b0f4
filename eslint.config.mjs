import tseslint from 'typescript-eslint';

/** The entry points that each package's source may import. */
const directions = {
  core: [],
  sources: ['/core'],
  classconf: ['/core', '/sources'],
  nest: [''],
  testing: ['', '/core', '/sources', '/nest'],
  cli: ['', '/core', '/sources'],
};

function boundary(name, ...more) {
  const allowed = directions[name].map((entry) => `classconf${entry}(/internal)?$`).join('|') || '$';
  const patterns = [
    { regex: `^(?!${allowed})classconf(/|$)`, message: `packages/${name} may not import this package.` },
    { regex: '\\.\\./[^.]+/(src|dist)(/|$)', message: 'Import another package by its name.' },
    ...more,
  ];
  return { 'no-restricted-imports': ['error', { patterns }] };
}

export default tseslint.config(
  { ignores: ['**/dist/', '**/.cache/', 'coverage/'] },
  tseslint.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      // Parsers and clients are required on first use, to keep start-up short.
      '@typescript-eslint/no-require-imports': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
    },
  },
  { files: ['**/test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  Object.keys(directions).map((name) => ({ files: [`packages/${name}/src/**`], rules: boundary(name) })),
  {
    files: ['packages/core/src/**'],
    rules: {
      ...boundary('core', {
        regex: '^(?!\\.|reflect-metadata$|class-(validator|transformer))',
        message: 'The core imports no Node module and no parser: the host passes in what it needs.',
      }),
      'no-restricted-globals': ['error', 'process', 'Buffer'],
    },
  },
  {
    files: ['packages/sources/src/{transports,stores}/**'],
    rules: boundary('sources', {
      regex: '^classconf/core/internal$',
      message: "A built-in source uses nothing that a user's source can't.",
    }),
  },
);
