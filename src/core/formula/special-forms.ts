import { InputError } from '../errors.js';
import { type Expr, FOLDS, type Node } from './ast.js';

export const takesRange = (name: string): boolean => name === 'sum' || FOLDS.some((fold) => fold === name);

export const rangeUsage = (name: string): string => `a ${name} is written ${name}(variable, from, to, term)`;

/** What is written as a call but has a node of its own. */
export function specialForm(call: Node<'call'>): Expr {
  const { name, args, at } = call;
  if (name === 'mod') {
    if (args.length !== 2) throw new InputError(`mod takes 2 arguments, not ${args.length}`, at);
    return { kind: 'mod', left: args[0], right: args[1], at };
  }
  const fold = FOLDS.find((known) => known === name);
  if (!fold && name !== 'sum') return call;
  const [variable, from, to, term] = args;
  if (args.length !== 4 || variable.kind !== 'name') throw new InputError(rangeUsage(name), at);
  const parts = { variable: variable.name, from, to, term, at };
  return fold ? { kind: 'fold', name: fold, ...parts } : { kind: 'sum', ...parts };
}
