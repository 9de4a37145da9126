import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** A folder of src may import only from those before it, so that data flows one way. */
const LAYERS = [
  ...['platform/support', 'platform/host'],
  ...['model/markup', 'model/selectors', 'model/members'],
  ...['rules', 'rules/presets', 'rules/scopes'],
  ...['engine/tree', 'engine/match', 'engine/decide', 'engine/serializers', 'engine/walk', 'engine/print'],
  'packs',
  ...['diagnose/secrets', 'diagnose/explain', 'diagnose/advice', 'diagnose/matchers'],
  ...['runners/shared', 'runners/jest', 'runners/vitest', 'runners/node'],
  ...['snapshots/stored', 'snapshots/changes'],
  'cli',
];

const oneWayImports = LAYERS.map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: /^(?:cli|snapshots)/.test(layer) ? '(?!)' : '^node:',
            allowTypeImports: true,
            message: 'Reach Node through src/host, so that a browser can load the package.',
          },
          { regex: '/entries/', allowTypeImports: true, message: 'Nothing imports an entry.' },
          ...LAYERS.slice(index + 1).map((later) => ({
            regex: `^\\.\\./(?:.*/)?${later.replace(/.*\//, '')}/`,
            message: `${layer} comes before ${later}.`,
          })),
        ],
      },
    ],
  },
}));

/** Each field of a Place that changes has one writer. The class itself is not held back: it writes `this.x`. */
const WRITERS = {
  'visibility.ts': 'rules|shownBy|keptAt|leadsToPick',
  'recorder.ts': 'decision',
  'place.ts': 'replacements',
};

/** V8 puts such a function straight into its old space, and all that it refers to then outlives each quick collection. */
const NO_FUNCTION_FIELD = {
  selector: 'PropertyDefinition > :function.value',
  message: 'Use a method, and bind it if need be: a function in a field keeps its whole snapshot alive.',
};

function onlyAsOwner(owner) {
  const others = Object.entries(WRITERS).filter(([file]) => file !== owner);
  const restrictions = others.map(([file, fields]) => ({
    selector: `AssignmentExpression > MemberExpression.left[object.type!="ThisExpression"][property.name=/^(${fields})$/]`,
    message: `Only decide/${file} writes this field of a Place.`,
  }));
  return { 'no-restricted-syntax': ['error', NO_FUNCTION_FIELD, ...restrictions] };
}

const oneWriter = [
  { files: ['src/{engine,diagnose}/**'], rules: onlyAsOwner() },
  ...Object.keys(WRITERS).map((file) => ({ files: [`src/engine/decide/${file}`], rules: onlyAsOwner(file) })),
];

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
      '@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }],
      'no-nested-ternary': 'error',
      'no-restricted-syntax': ['error', NO_FUNCTION_FIELD],
    },
  },
  { files: ['src/**/*.cts'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  oneWayImports,
  oneWriter,
  {
    files: ['src/packs/**'],
    ignores: ['src/packs/index.ts'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^(?!\\.\\./(?:core|platform/host/libraries/index)\\.js$)',
              allowTypeImports: true,
              message: 'A pack uses only the public exports and libraries, so that users can copy it.',
            },
          ],
        },
      ],
    },
  },
  {
    files: ['test/**', 'examples/**'],
    languageOptions: { globals: { ...globals.jest, ...globals.browser, mocker: 'readonly' } },
    rules: {
      // Private state that nothing reads is what these files are about.
      'no-unused-private-class-members': 'off',
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
);
