import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const ROOT = fileURLToPath(new URL('.', import.meta.url));

/** Each folder of src/ may import those before it, and no other. A group's own files come before its folders. */
const LAYERS = [
  'core',
  'core/exact',
  'core/formula',
  'model/sources',
  'model/scheduling',
  'model/gadget',
  'formats',
  'decide/solvers',
  'decide/verify',
  'decide/sweep',
  'prove/claims',
  'prove/inequalities',
  'prove/growth',
  'prove/theorem',
  'prove/paper',
  'prove/proofs',
  'prove/audit',
  'teach/gantt',
  'teach/explain',
  'teach/course',
];
const SHELLS = ['cli', 'web'];

/** A rule that bars imports from some folders. It judges the file that an import leads to, however it is spelt. */
const wall = {
  meta: { schema: false },
  create(context) {
    const judge = ({ source }) => {
      if (typeof source?.value !== 'string') return;
      const isFile = source.value.startsWith('.');
      const path = resolve(dirname(context.filename), source.value);
      const target = isFile ? relative(ROOT, path).replaceAll(sep, '/') : source.value;
      const broken = context.options.find(({ barred }) => new RegExp(barred).test(target));
      if (broken) context.report({ node: source, message: broken.message });
    };
    return {
      ImportDeclaration: judge,
      ImportExpression: judge,
      ExportAllDeclaration: judge,
      ExportNamedDeclaration: judge,
    };
  },
};

const restrict = (files, ...walls) => ({ files, rules: { 'tripart/wall': ['error', ...walls] } });
const folders = (names, message) => ({ barred: `^src/(${names.join('|')})/`, message });
const noNode = { barred: '^node:', message: 'The core also runs in the browser.' };
const above = (layer) =>
  folders([...LAYERS.slice(LAYERS.indexOf(layer) + 1), ...SHELLS], 'Imports point down the layers.');

export default tseslint.config(
  { ignores: ['**/dist', '**/node_modules'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { plugins: { tripart: { rules: { wall } } } },
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['src/**/*.{ts,tsx}', 'proofs-check/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...LAYERS.map((layer) => restrict([`src/${layer}/**/*.ts`], noNode, above(layer))),
  restrict(['src/web/**/*.{ts,tsx}'], noNode, folders(['cli'], 'The two shells share only the core.')),
  restrict(
    ['src/decide/solvers/**/*.ts'],
    noNode,
    above('decide/solvers'),
    folders(
      ['core/formula', 'model/sources', 'model/gadget', 'formats'],
      'Scheduling solvers see only jobs.',
    ),
    { barred: '^(proofs-check|reductions)/', message: 'Solvers see neither the claims nor the checker.' },
  ),
  restrict(['proofs-check/**/*.ts'], {
    barred: '^(?!proofs-check/checker/|src/core/exact/|src/core/unreachable|src/model/scheduling/)',
    message: 'The checker shares only exact numbers and the job model with the solvers.',
  }),
);
