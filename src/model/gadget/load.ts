import { InputError, quote, suggest } from '../../core/errors.js';
import { BUILT_IN_FUNCTIONS, type Definition, type Definitions, type Expr } from '../../core/formula/ast.js';
import {
  checkDefinitions,
  checkNames,
  forEachFree,
  vocabulary,
  type Vocabulary,
} from '../../core/formula/names.js';
import { parseFormula, parseHead, within } from '../../core/formula/parse.js';
import { formulasOf } from './formulas.js';
import { builtInText, headOf, readReductionFile } from './read-file.js';
import { namesOf, type Reduction } from './reduction.js';

export interface ReductionOptions {
  /** Definitions to replace, such as `N=B` or `V(i)=i*M`. All that depends on them follows. */
  readonly set?: readonly string[];
}

/** A built-in reduction, such as `dael`. */
export function builtInReduction(name: string, options: ReductionOptions = {}): Reduction {
  return parseReduction(builtInText(name), { ...options, file: `reductions/${name}.yaml` });
}

/** Reads the text of a reduction file. `file` is the name that errors give for it. */
export function parseReduction(
  text: string,
  { file = 'reduction', set = [] }: ReductionOptions & { readonly file?: string } = {},
): Reduction {
  const written = readReductionFile(text, file);
  const definitions = new Map(written.definitions);
  for (const assignment of set) {
    const definition = replacement(assignment, written.name, definitions);
    definitions.set(definition.name, definition);
  }
  const reduction = { ...written, definitions, source: { text, file, set } };
  checkReduction(reduction);
  return reduction;
}

function replacement(assignment: string, reduction: string, definitions: Definitions): Definition {
  const place = `--set ${quote(assignment)}`;
  const equals = assignment.indexOf('=');
  if (equals < 0) throw new InputError('write it as NAME=FORMULA, such as N=B', place);
  const locate = within(place);
  const { name, parameters } = parseHead(assignment.slice(0, equals), locate);
  const old = definitions.get(name);
  if (!old)
    throw new InputError(
      `${reduction} does not define ${quote(name)}.${suggest(name, definitions.keys())}`,
      place,
    );
  if (old.parameters.length !== parameters.length || new Set(parameters).size < parameters.length)
    throw new InputError(`write it as ${headOf(old)}=FORMULA`, place);
  return {
    name,
    parameters,
    body: parseFormula(assignment.slice(equals + 1), (offset) => locate(equals + 1 + offset), definitions),
  };
}

function checkReduction(reduction: Reduction): void {
  const known = vocabulary(namesOf(reduction), reduction.definitions);
  for (const { formula, locals } of formulasOf(reduction)) {
    checkHabits(formula, known, locals);
    checkNames(formula, known, locals);
  }
  checkDefinitions(reduction.definitions, known);
}

/** What is right on paper is an unknown name here, and the nearest known name would be the wrong advice. */
function checkHabits(formula: Expr, known: Vocabulary, locals: readonly string[]): void {
  forEachFree(formula, locals, ({ kind, name, at }, bound) => {
    if (kind !== 'name' || known.has(name) || BUILT_IN_FUNCTIONS.includes(name)) return;
    const fail = (advice: string): never => {
      throw new InputError(`unknown name ${quote(name)}. ${advice}`, at);
    };
    if (name === 'v') fail('Only "p" knows the position v; it can pass v to a definition such as f(v).');
    if (name === 't') fail('Only "p" knows the start time t; it can pass t to a definition such as f(t).');
    if (name === 'm') fail('Only 3-PARTITION has m; the number of sizes is n.');
    const isValue = (part: string): boolean => bound.includes(part) || known.get(part) === 0;
    const [, head, tail] = /^(.+?)_(.+)$/u.exec(name) ?? /^(.+)(.)$/u.exec(name) ?? [];
    if (known.get(head) === 1 && (isValue(tail) || /^\d+$/.test(tail)))
      fail(`Did you mean "${head}(${tail})"?`);
    if (isValue(head) && isValue(tail)) fail(`Did you mean "${head}*${tail}"?`);
  });
}
