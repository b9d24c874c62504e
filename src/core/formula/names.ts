import { distance } from 'fastest-levenshtein';
import { InputError, quote, suggest } from '../errors.js';
import { LIMITS } from '../limits.js';
import { binds, BUILT_IN_FUNCTIONS, children, type Definitions, type Expr, FOLDS, type Node } from './ast.js';
import { lackingFunction } from './habits.js';

/** The names that a formula may use, each with its number of arguments: 0 for a plain value. */
export type Vocabulary = ReadonlyMap<string, number>;

export function vocabulary(
  given: Readonly<Record<string, number>>,
  definitions: Definitions = new Map(),
): Vocabulary {
  const defined = [...definitions.values()].map(({ name, parameters }) => [name, parameters.length] as const);
  return new Map([...Object.entries(given), ...defined]);
}

/** Calls `visit` on each use of a name that neither `locals` nor an enclosing range binds. */
export function forEachFree(
  expr: Expr,
  locals: readonly string[],
  visit: (use: Node<'name' | 'call'>, locals: readonly string[]) => void,
): void {
  if (expr.kind === 'call' || (expr.kind === 'name' && !locals.includes(expr.name))) visit(expr, locals);
  for (const child of children(expr)) {
    forEachFree(child, binds(expr) && child === expr.term ? [...locals, expr.variable] : locals, visit);
  }
}

/** Refuses unknown names and wrong numbers of arguments. */
export function checkNames(expr: Expr, known: Vocabulary, locals: readonly string[] = []): void {
  forEachFree(expr, locals, (use, bound) => {
    const cause = misuse(use, bound, known);
    if (cause) throw new InputError(cause, use.at);
  });
}

/** What is wrong with one use of a name, if anything is. */
function misuse(use: Node<'name' | 'call'>, bound: readonly string[], known: Vocabulary): string | undefined {
  const { name } = use;
  const given = use.kind === 'call' ? use.args.length : 0;
  if (given > 0 && (name === 'min' || name === 'max')) return undefined;
  const wanted = arityOf(name, bound, known);
  if (wanted === given) return undefined;
  if (wanted === 0) return `${name} is not a function; write ${name}*(...) to multiply`;
  if (wanted !== undefined) return `${name} takes ${wanted} argument${wanted === 1 ? '' : 's'}, not ${given}`;
  const lacking = given > 0 && lackingFunction(name);
  if (lacking && !differsOnlyInCase(name, known)) return lacking;
  const functions = given > 0 ? ['sum', ...FOLDS, 'mod', 'if', ...BUILT_IN_FUNCTIONS] : [];
  // A short name is within two letters of some built-in function by chance.
  const near = functions.filter((other) => name.length > 3 || isSlip(name.toLowerCase(), other));
  return `unknown name ${quote(name)}.${suggest(name, [...bound, ...known.keys(), ...near])}`;
}

const differsOnlyInCase = (name: string, known: Vocabulary): boolean =>
  [...known.keys()].some((other) => other.toLowerCase() === name.toLowerCase());

/** One wrong letter, or the right letters in another order. */
const isSlip = (typed: string, meant: string): boolean =>
  distance(typed, meant) <= 1 || [...typed].sort().join() === [...meant].sort().join();

function arityOf(name: string, bound: readonly string[], known: Vocabulary): number | undefined {
  if (bound.includes(name)) return 0;
  return BUILT_IN_FUNCTIONS.includes(name) ? 1 : known.get(name);
}

/** Refuses definitions with unknown names, cycles, or nesting that would exhaust the stack. */
export function checkDefinitions(definitions: Definitions, known: Vocabulary): void {
  for (const { body, parameters } of definitions.values()) checkNames(body, known, parameters);
  const depths = new Map<string, number>();

  /** The levels that reading a name takes. `path` lists the definitions that are being read around it. */
  const depthOf = (name: string, path: readonly string[], place: string): number => {
    const definition = definitions.get(name);
    if (!definition) return 0;
    if (path.includes(name)) {
      const cycle = [...path.slice(path.indexOf(name)), name];
      throw new InputError(`cyclic definition: ${cycle.join(' -> ')}`, place);
    }
    if (depths.has(name)) return depths.get(name)!;
    // Each definition on the path takes at least three levels.
    if (3 * path.length > LIMITS.definitionDepth) throw nestedTooDeep(place);
    let below = 0;
    forEachFree(definition.body, definition.parameters, (use) => {
      below = Math.max(below, depthOf(use.name, [...path, name], use.at));
    });
    const depth = below + heightOf(definition.body) + 2;
    if (depth > LIMITS.definitionDepth) throw nestedTooDeep(place);
    depths.set(name, depth);
    return depth;
  };
  for (const { name, body } of definitions.values()) depthOf(name, [], body.at);
}

const heightOf = (expr: Expr): number => 1 + Math.max(0, ...children(expr).map(heightOf));

const nestedTooDeep = (place: string): InputError =>
  new InputError(
    `definitions are nested more than ${LIMITS.definitionDepth} levels deep, which is the limit`,
    place,
  );

/** Every name that a formula's value depends on, directly or through definitions. */
export function namesUsed(expr: Expr, definitions: Definitions, locals: readonly string[] = []): Set<string> {
  const used = new Set<string>();
  const collect = (part: Expr, bound: readonly string[]): void =>
    forEachFree(part, bound, ({ name }) => {
      if (used.has(name)) return;
      used.add(name);
      const definition = definitions.get(name);
      if (definition) collect(definition.body, definition.parameters);
    });
  collect(expr, locals);
  return used;
}
