import type { Definition } from './ast.js';

/**
 * What the local names stand for, in one reading of formulas: numbers, degrees, polynomials or other formulas.
 * Every reading has the same two rules of scope, which are the two functions here.
 */
export type Bindings<Value> = ReadonlyMap<string, Value>;

/** Within a range: its variable hides any other of that name, and the other local names stay. */
export function inRange<Value>(outer: Bindings<Value>, variable: string, value: Value): Bindings<Value> {
  return new Map(outer).set(variable, value);
}

/** Within a definition's body: its parameters, and none of the caller's local names. */
export function inBody<Value>({ parameters }: Definition, args: readonly Value[]): Bindings<Value> {
  return new Map(parameters.map((parameter, k) => [parameter, args[k]]));
}
