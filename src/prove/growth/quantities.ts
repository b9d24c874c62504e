import { Rational } from '../../core/exact/rational.js';
import type { Expr, Range } from '../../core/formula/ast.js';
import { namesUsed } from '../../core/formula/names.js';
import type { Family, Reduction } from '../../model/gadget/reduction.js';
import { handlesEvery, type JobNumber, JOB_NUMBERS, mapJobNumbers } from '../../model/scheduling/fields.js';

const NUMBERS = {
  p: 'the time',
  ...mapJobNumbers((key) => `the ${JOB_NUMBERS[key].name}`),
} as const;

/** A formula of a reduction, over the indices that it may use. */
export interface Quantity {
  readonly name: string;
  readonly kind: 'jobs' | 'machines' | 'operations' | 'threshold' | keyof typeof NUMBERS;
  readonly formula: Expr;
  readonly ranges: readonly Range[];
  /** How many jobs have it at each value of the indices. */
  readonly count?: Expr;
}

export interface Quantities {
  /** Of the things that an instance of the scheduling problem lists one by one. */
  readonly counts: readonly Quantity[];
  /** The same, where identical jobs are listed once. */
  readonly kinds: readonly Quantity[];
  readonly numbers: readonly Quantity[];
}

export function quantitiesOf({ families, threshold, machines, definitions }: Reduction): Quantities {
  const { at } = threshold;
  const one: Expr = { kind: 'number', value: Rational.ONE, at };
  const over = (range: Range | undefined, term: Expr): Expr =>
    range ? { kind: 'sum', ...range, term, at } : term;
  const total = (terms: readonly Expr[]): Expr => {
    if (terms.length === 1) return terms[0];
    // Halving keeps the formula shallow however many families there are.
    const half = Math.floor(terms.length / 2);
    const left = total(terms.slice(0, half));
    const right = total(terms.slice(half));
    return { kind: 'binary', operator: '+', left, right, at };
  };
  const rangesOf = (...all: (Range | undefined)[]): Range[] => all.filter((range) => range !== undefined);

  const countsOf = (listed: readonly Family[]): Quantity[] => {
    const jobs = total(listed.map(({ range, count = one }) => over(range, count)));
    const operationCounts = listed.map(({ range, count = one, operations }) => {
      const right = operations ? total(operations.map((operation) => over(operation.range, one))) : one;
      return over(range, { kind: 'binary', operator: '*', left: count, right, at });
    });
    const named = (kind: Quantity['kind'], formula: Expr, ranges: Range[] = [], count?: Expr): Quantity => ({
      name: `the number of ${kind}`,
      kind,
      formula,
      ranges,
      count,
    });
    return [
      named('jobs', jobs),
      ...(listed.some(({ operations }) => operations) ? [named('operations', total(operationCounts))] : []),
      ...(machines ? [named('machines', machines)] : []),
      ...listed.flatMap(({ range, count, operations = [] }) =>
        operations.map((operation) =>
          named('machines', operation.machine, rangesOf(range, operation.range), count),
        ),
      ),
    ];
  };
  const counts = countsOf(families);
  // No position lies past the number of operations or, where there are none, of jobs.
  const positions: Range = {
    variable: 'v',
    from: one,
    to: counts.findLast(({ kind }) => kind !== 'machines')!.formula,
  };

  const numbersOf = (family: Family): Quantity[] => {
    // The item is not written into the jobs.
    handlesEvery<keyof Family, 'id' | 'item' | 'range' | 'count' | 'p' | 'operations' | JobNumber>();
    const { id, range, count, operations } = family;
    const number = (kind: keyof typeof NUMBERS, formula: Expr, of: string, inner?: Range): Quantity => {
      const moves = kind === 'p' && namesUsed(formula, definitions).has('v');
      const ranges = rangesOf(moves ? positions : undefined, range, inner);
      return { name: `${NUMBERS[kind]} of ${of}`, kind, formula, ranges, count };
    };
    return (Object.keys(NUMBERS) as (keyof typeof NUMBERS)[]).flatMap((kind) => {
      if (kind === 'p' && operations)
        return operations.map((operation, k) =>
          number(kind, operation.p, `${id}, operation ${k + 1}`, operation.range),
        );
      return family[kind] ? [number(kind, family[kind], id)] : [];
    });
  };
  return {
    counts,
    kinds: countsOf(families.map((family) => ({ ...family, count: undefined }))),
    numbers: [
      ...families.flatMap(numbersOf),
      { name: 'the threshold', kind: 'threshold', formula: threshold, ranges: [] },
    ],
  };
}
