import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { Stryker } from '@stryker-mutator/core';

const USAGE =
  'usage: npm --prefix test/mutation start -- NAME [--mutate FILE[:FROM-TO]]... [--tests PATH]... [--concurrency N]';

/** These change no condition. That leaves ConditionalExpression, EqualityOperator, LogicalOperator and BooleanLiteral. */
const OTHER_MUTATIONS = [
  'ArithmeticOperator',
  'ArrayDeclaration',
  'ArrowFunction',
  'AssignmentOperator',
  'BlockStatement',
  'MethodExpression',
  'ObjectLiteral',
  'OptionalChaining',
  'Regex',
  'StringLiteral',
  'UnaryOperator',
  'UpdateOperator',
];

/** The file at a path, or all files below it. */
function filesAt(path) {
  if (!existsSync(path)) return [];
  if (statSync(path).isFile()) return [path];
  return readdirSync(path).flatMap((entry) => filesAt(`${path}/${entry}`));
}

/** What belongs to a name, as a file or a folder, in the checker's folder or among its rules. */
function filesNamed(root, name, ending) {
  const places = [`${root}/${name}`, `${root}/rules/${name}`];
  return places.flatMap((place) => [...filesAt(place + ending), ...filesAt(place)]);
}

const isQuickTest = (file) => file.endsWith('.test.ts') && !file.endsWith('.long.test.ts');

function fail(message) {
  console.error(`${message}\n${USAGE}`);
  process.exit(2);
}

function printSummary(mutants) {
  const withStatus = (...statuses) => mutants.filter(({ status }) => statuses.includes(status));
  const survivors = withStatus('Survived', 'NoCoverage');
  survivors.sort(
    (a, b) => a.fileName.localeCompare(b.fileName) || a.location.start.line - b.location.start.line,
  );
  // On a busy machine a survivor can be taken for a mutant that never ends, so those are listed too.
  for (const mutant of [...survivors, ...withStatus('Timeout')]) console.log(describeMutant(mutant));
  const tried = mutants.length - withStatus('Ignored').length;
  console.log(
    `${tried} mutants: ${withStatus('Killed').length} killed, ${withStatus('Timeout').length} never ended, ` +
      `${withStatus('RuntimeError').length} could not be run, ${survivors.length} survived`,
  );
}

function describeMutant({ fileName, location: { start, end }, replacement, status }) {
  const lines = readFileSync(fileName, 'utf8')
    .split('\n')
    .slice(start.line - 1, end.line);
  lines[lines.length - 1] = lines.at(-1).slice(0, end.column - 1);
  lines[0] = lines[0].slice(start.column - 1);
  const change = `${lines.join(' ')}  →  ${replacement}`.replace(/\s+/g, ' ');
  const note = { NoCoverage: ' (no test reaches it)', Timeout: ' (never ended)' }[status] ?? '';
  return `${relative('proofs-check/checker', fileName)}:${start.line}: ${change}${note}`;
}

const here = fileURLToPath(new URL('.', import.meta.url));
process.chdir(join(here, '../..'));

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    mutate: { type: 'string', multiple: true },
    tests: { type: 'string', multiple: true },
    concurrency: { type: 'string', default: '1' },
  },
});
if (positionals.length !== 1) fail('Name one rule, or one file of the checker without its ending.');
const [name] = positionals;
const mutate = options.mutate ?? filesNamed('proofs-check/checker', name, '.ts');
if (mutate.length === 0) fail(`The checker has no rule or file "${name}".`);
const missing = options.tests?.find((path) => !existsSync(path));
if (missing) fail(`There is no test file or folder ${missing}.`);
const tests = [...filesNamed('test/checker', name, '.test.ts'), ...(options.tests ?? []).flatMap(filesAt)];
if (!tests.some(isQuickTest)) fail(`There are no quick tests of "${name}". Name some with --tests.`);

const stryker = new Stryker({
  mutate,
  mutator: { excludedMutations: OTHER_MUTATIONS },
  plugins: [join(here, 'runner.js')],
  testRunner: 'bundled',
  bundled: { tests: tests.filter(isQuickTest) },
  coverageAnalysis: 'perTest',
  concurrency: Number(options.concurrency),
  timeoutFactor: 3,
  timeoutMS: 10_000,
  ignorePatterns: ['/*', '!/src', '!/proofs-check', '!/reductions', '!/examples', '!/test', '/test/mutation'],
  tempDirName: 'test/mutation/node_modules/.sandboxes',
  cleanTempDir: 'always',
  disableTypeChecks: false,
  allowConsoleColors: false,
  reporters: ['progress-append-only'],
});
printSummary(await stryker.runMutationTest());
