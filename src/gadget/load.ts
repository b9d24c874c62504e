import { InputError, quote, suggest } from '../common/errors.js';
import {
  BUILT_IN_FUNCTIONS,
  type Definition,
  type Definitions,
  type Expr,
  type Range,
} from '../formula/ast.js';
import { checkDefinitions, checkNames, vocabulary } from '../formula/names.js';
import { parseFormula, parseHead, within } from '../formula/parse.js';
import { builtInText, readReductionFile } from './read-file.js';
import { INSTANCE_NAMES, type Reduction } from './reduction.js';

export interface ReductionOptions {
  /** Definitions to replace, such as `N=B` or `V(i)=i*M`. All that depends on them follows. */
  readonly set?: readonly string[];
}

const RESERVED = [...Object.keys(INSTANCE_NAMES), ...BUILT_IN_FUNCTIONS, 'sum', 'v'];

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
  if (old.parameters.length !== parameters.length) {
    const head = old.parameters.length > 0 ? `${name}(${old.parameters.join(', ')})` : name;
    throw new InputError(`write it as ${head}=FORMULA`, place);
  }
  return {
    name,
    parameters,
    body: parseFormula(assignment.slice(equals + 1), (offset) => locate(equals + 1 + offset)),
  };
}

function checkReduction({ definitions, families, threshold, claims }: Reduction): void {
  const known = vocabulary(INSTANCE_NAMES, definitions);
  for (const { name, parameters, body } of definitions.values()) {
    if (RESERVED.includes(name))
      throw new InputError(`the name ${name} is taken: formulas already know it`, body.at);
    if (new Set(parameters).size < parameters.length)
      throw new InputError(`${name} repeats a parameter`, body.at);
  }
  checkDefinitions(definitions, known);
  checkNames(threshold, known);
  const checkUnder = (
    range: Range | undefined,
    formulas: readonly (Expr | undefined)[],
    also: string[] = [],
  ): void => {
    if (range && RESERVED.includes(range.variable)) {
      throw new InputError(`the name ${range.variable} is taken, so it cannot be an index`, range.from.at);
    }
    for (const end of range ? [range.from, range.to] : []) checkNames(end, known);
    for (const formula of formulas)
      if (formula) checkNames(formula, known, range ? [range.variable, ...also] : also);
  };
  for (const { range, count, item, p, release, due } of families) {
    checkUnder(range, [count, item, release, due]);
    checkUnder(range, [p], ['v']);
  }
  for (const { range, chain } of claims) checkUnder(range, chain.terms);
}
