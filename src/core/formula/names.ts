import { InputError, quote, suggest } from '../errors.js';
import { LIMITS } from '../limits.js';
import { binds, BUILT_IN_FUNCTIONS, children, type Definitions, type Expr, FOLDS } from './ast.js';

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
  visit: (use: Extract<Expr, { kind: 'name' | 'call' }>, locals: readonly string[]) => void,
): void {
  if (expr.kind === 'call' || (expr.kind === 'name' && !locals.includes(expr.name))) visit(expr, locals);
  for (const child of children(expr)) {
    forEachFree(child, binds(expr) && child === expr.term ? [...locals, expr.variable] : locals, visit);
  }
}

/** Refuses unknown names and wrong numbers of arguments. */
export function checkNames(expr: Expr, known: Vocabulary, locals: readonly string[] = []): void {
  forEachFree(expr, locals, (use, bound) => {
    const given = use.kind === 'call' ? use.args.length : 0;
    if (given > 0 && (use.name === 'min' || use.name === 'max')) return;
    const wanted = bound.includes(use.name)
      ? 0
      : BUILT_IN_FUNCTIONS.includes(use.name)
        ? 1
        : known.get(use.name);
    if (wanted === undefined) {
      const names = [
        ...bound,
        ...known.keys(),
        ...(given > 0 ? ['sum', ...FOLDS, 'mod', ...BUILT_IN_FUNCTIONS] : []),
      ];
      throw new InputError(`unknown name ${quote(use.name)}.${suggest(use.name, names)}`, use.at);
    }
    if (wanted === given && !(given === 0 && BUILT_IN_FUNCTIONS.includes(use.name))) return;
    const cause =
      wanted === 0
        ? `${use.name} is not a function; write ${use.name}*(...) to multiply`
        : `${use.name} takes ${wanted} argument${wanted === 1 ? '' : 's'}, not ${given}`;
    throw new InputError(cause, use.at);
  });
}

/** Refuses definitions with unknown names, cycles, or nesting that would exhaust the stack. */
export function checkDefinitions(definitions: Definitions, known: Vocabulary): void {
  const depths = new Map<string, number>();
  const height = (expr: Expr): number => 1 + Math.max(0, ...children(expr).map(height));
  const depthOf = (name: string, path: readonly string[], place: string): number => {
    const definition = definitions.get(name);
    if (!definition) return 0;
    if (path.includes(name)) {
      throw new InputError(
        `cyclic definition: ${[...path.slice(path.indexOf(name)), name].join(' -> ')}`,
        place,
      );
    }
    let depth = depths.get(name);
    if (depth === undefined) {
      let below = 0;
      if (path.length > LIMITS.definitionDepth / 3) below = Infinity;
      else {
        forEachFree(definition.body, definition.parameters, (use) => {
          below = Math.max(below, depthOf(use.name, [...path, name], use.at));
        });
      }
      depth = below + height(definition.body) + 2;
      if (depth > LIMITS.definitionDepth) {
        throw new InputError(
          `definitions are nested more than ${LIMITS.definitionDepth} levels deep, which is the limit`,
          place,
        );
      }
      depths.set(name, depth);
    }
    return depth;
  };
  for (const { body, parameters } of definitions.values()) checkNames(body, known, parameters);
  for (const { name, body } of definitions.values()) depthOf(name, [], body.at);
}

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
