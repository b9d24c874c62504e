import { quote } from '../../core/errors.js';
import { type Chain, children, type Definition, type Expr, type Range } from '../../core/formula/ast.js';
import { namesUsed } from '../../core/formula/names.js';
import type { Family, OwnClaim, Reduction } from '../../model/gadget/reduction.js';
import { byShape, SOURCES } from '../../model/sources/index.js';
import { formula, isLiteral, primed, withPrimes } from './formulas.js';

/**
 * What a schedule is in Coq. Definitions.v takes all `orders` of the jobs on one machine, and a time may depend on the
 * position. Shops.v takes all `start times`, on any machines.
 */
export type Model = 'orders' | 'start times';

type Key = 'first' | 'last' | 'count' | 'p' | 'release' | 'due' | 'deadline' | 'weight' | 'item';

/** An entry under `operations`. Its formulas take the family's index; `machine` and `p` also take its own, if it has one. */
export interface OperationEntry {
  readonly range?: { readonly first: Definition; readonly last: Definition };
  readonly machine: Definition;
  readonly p: Definition;
}

/**
 * A family, with each of its formulas as a definition. All but `first` and `last` take the index, which runs from 1 to
 * 1 where the file has none. In the model of orders, `p` takes the position too.
 */
export interface Member {
  readonly id: string;
  readonly hasIndex: boolean;
  /** `first`, `last`, `count` and `release` are always there, and so is `p` but in a shop. */
  readonly formulas: Readonly<Partial<Record<Key, Definition>>>;
  readonly operations?: readonly OperationEntry[];
}

/** An entry under `assume`. */
export interface Hypothesis {
  readonly written: OwnClaim;
  readonly chain: Chain;
  readonly range?: Range;
}

/** What the theorems see of a file. Every name of the file has a prime. */
export interface Outline {
  readonly reduction: Reduction;
  readonly model: Model;
  /** Those of the file's definitions that the jobs or hypotheses use, each after those that it uses. */
  readonly constants: readonly Definition[];
  /** It is called y. */
  readonly threshold: Definition;
  /** It is called `machines`. */
  readonly machines?: Definition;
  readonly members: readonly Member[];
  /** The assumptions that the Coq sources can state. A theorem without the others only says more. */
  readonly hypotheses: readonly Hypothesis[];
}

/** Puts primes on a file's formulas, and collects the constants that they use. */
class Primer {
  readonly constants = new Map<string, Definition>();

  constructor(readonly reduction: Reduction) {}

  formula(body: Expr, locals: readonly string[] = []): Expr {
    const { definitions, from } = this.reduction;
    const free = namesUsed(body, new Map(), locals);
    const collect = (expr: Expr): void => {
      children(expr).forEach(collect);
      const used = 'name' in expr && free.has(expr.name) ? definitions.get(expr.name) : undefined;
      if (used && !this.constants.has(used.name))
        this.constants.set(used.name, this.definition(primed(used.name), used.parameters, used.body));
    };
    collect(body);
    const isOwn = (name: string): boolean => locals.includes(name) || definitions.has(name);
    return withPrimes(body, isOwn, formula(byShape(SOURCES[from], { triples: '3*m', subset: 'n' })));
  }

  definition(name: string, parameters: readonly string[], body: Expr): Definition {
    return { name, parameters: parameters.map(primed), body: this.formula(body, parameters) };
  }
}

export function outlineOf(reduction: Reduction, model: Model): Outline {
  const primer = new Primer(reduction);
  const members = reduction.families.map((family) => memberOf(family, model, primer));
  const threshold = primer.definition('y', [], reduction.threshold);
  const machines = reduction.machines && primer.definition('machines', [], reduction.machines);
  const hypotheses = reduction.assumptions
    .filter((assumption) => canState(assumption, reduction))
    .map((assumption) => hypothesisOf(assumption, primer));
  const constants = [...primer.constants.values()];
  return { reduction, model, constants, threshold, machines, members, hypotheses };
}

/** The index of a family that has none. It cannot hide a name of the file. */
export const NO_INDEX = '#';

function memberOf(family: Family, model: Model, primer: Primer): Member {
  const { id, range, count = formula('1'), release = formula('0') } = family;
  const index = range?.variable ?? NO_INDEX;
  const define = (key: string, parameters: readonly string[], body: Expr): Definition =>
    primer.definition(`${primed(id)}${key}`, parameters, body);
  const entries: [Key, string[], Expr | undefined][] = [
    ['first', [], range?.from ?? formula('1')],
    ['last', [], range?.to ?? formula('1')],
    ['count', [index], count],
    ['p', model === 'orders' ? [index, 'v'] : [index], family.operations ? undefined : family.p],
    ['release', [index], release],
    ['due', [index], family.due],
    ['deadline', [index], family.deadline],
    ['weight', [index], family.weight],
    ['item', [index], family.item],
  ];
  const formulas = Object.fromEntries(
    entries.flatMap(([key, parameters, body]) => (body ? [[key, define(key, parameters, body)]] : [])),
  );
  const operations = visited(family, primer.reduction)?.map(
    ({ range: own, machine, p }, k): OperationEntry => {
      // An operation's index hides a family's of the same name.
      const indices = !own ? [index] : [own.variable === index ? NO_INDEX : index, own.variable];
      return {
        range: own && {
          first: define(`first${k + 1}`, [index], own.from),
          last: define(`last${k + 1}`, [index], own.to),
        },
        machine: define(`machine${k + 1}`, indices, machine),
        p: define(`p${k + 1}`, indices, p),
      };
    },
  );
  return { id, hasIndex: range !== undefined, formulas, operations };
}

/**
 * Under `zero-operations: skip`, a job does not have an operation whose time is written as 0. A method that covers this
 * field must show that all its other times are positive.
 */
function visited({ operations }: Family, { zeroOperations }: Reduction): Family['operations'] {
  const kept = zeroOperations === 'skip' ? operations?.filter(({ p }) => !isLiteral(p, 0n)) : operations;
  return kept?.length === 0 ? operations : kept;
}

/** The Coq sources have no `prod`, `maxof` or `minof`, and no power with an exponent that is not whole. */
function canState({ chain, range }: OwnClaim, { definitions }: Reduction): boolean {
  const seen = new Set<string>();
  const isPlain = (expr: Expr): boolean => {
    if (expr.kind === 'fold') return false;
    if (expr.kind === 'binary' && expr.operator === '^') {
      const { right } = expr;
      if (right.kind !== 'number' || !right.value.isInteger()) return false;
    }
    const definition = 'name' in expr && !seen.has(expr.name) ? definitions.get(expr.name) : undefined;
    if (definition) seen.add(definition.name);
    return [...children(expr), ...(definition ? [definition.body] : [])].every(isPlain);
  };
  return [...chain.terms, ...(range ? [range.from, range.to] : [])].every(isPlain);
}

function hypothesisOf(written: OwnClaim, primer: Primer): Hypothesis {
  const { chain, range } = written;
  const terms = chain.terms.map((term) => primer.formula(term, range ? [range.variable] : []));
  return {
    written,
    chain: { terms, relations: chain.relations },
    range: range && {
      variable: primed(range.variable),
      from: primer.formula(range.from),
      to: primer.formula(range.to),
    },
  };
}

export const definitionsOfMember = ({ formulas, operations = [] }: Member): Definition[] => [
  ...Object.values(formulas),
  ...operations.flatMap(({ range, machine, p }) => [...(range ? [range.first, range.last] : []), machine, p]),
];

/** All that an outline defines, in an order in which Coq can read it. */
export const definitionsOf = ({ constants, threshold, machines, members }: Outline): Definition[] => [
  ...constants,
  threshold,
  ...(machines ? [machines] : []),
  ...members.flatMap(definitionsOfMember),
];

/** A job's id is its family's id and its index, so on some instance two families can give the same id. */
export function clashOfIds({ families }: Reduction): string | undefined {
  for (const { id, range } of families) {
    if (!range) continue;
    for (const other of families) {
      const ending = other.id.slice(id.length);
      if (other.id === id || !other.id.startsWith(id) || !/^-?\d*$/.test(ending)) continue;
      const { from } = range;
      const isBelowRange =
        !other.range && ending !== '-' && from.kind === 'number' && BigInt(ending) < from.value.floor();
      if (!isBelowRange)
        return `with their indices, the ids ${quote(id)} and ${quote(other.id)} can name the same job`;
    }
  }
  return undefined;
}
