import type { Rational } from '../../../../core/exact/rational.js';
import { atMost, type Point, type Split, THIS_CASE } from '../linear/fact.js';
import { Linear } from '../linear/form.js';
import { allOf, anyOf, type Classes, type ItemSet, LATE, ON_TIME, type Property } from './classes.js';

/** Unions are sought among so many parts that are not empty. */
const MOST_PARTS = 12;

/** The sets of items that may be a solution at a point, those that are simplest to describe first. */
export function targetSplits(classes: Classes): (point: Point) => Iterable<Split> {
  const simple = simpleProperties(classes).map((property) => targetSplit(classes, classes.setOf(property)));
  const partitions = partitionsOf(classes).map((parts) =>
    parts.map((property) => ({
      property,
      size: Linear.sum(classes.all.filter(property.holds).map(({ size }) => size)),
    })),
  );
  return function* (point) {
    yield* simple;
    const target = classes.gadget.target.at(point);
    for (const partition of partitions) {
      const parts = partition
        .map(({ property, size }) => ({ property, size: size.at(point) }))
        .filter(({ size }) => size.sign() > 0);
      const union = summingTo(parts.slice(0, MOST_PARTS), target);
      if (union) yield targetSplit(classes, classes.setOf(anyOf(union)));
    }
  };
}

/** To run before an operation of the frame, after it, in one gap, or on one machine; to be on time, or late. */
function simpleProperties(classes: Classes): Property[] {
  const { gadget, arrangement } = classes;
  const spans = gadget.item.operations.flatMap(({ machines }, k) =>
    machines.flatMap((machine) => {
      const gaps = Array.from({ length: arrangement[machine - 1].length + 1 }, (_, index) => index);
      return gaps.flatMap((first) =>
        gaps.slice(first).map((last) => classes.within(k, machine, first, last)),
      );
    }),
  );
  const proper = spans.filter(({ holds }) => !classes.all.every(holds));
  return gadget.budget ? [...proper, ON_TIME, LATE] : proper;
}

/** Ways to part the items: by the gap of one operation, and last by class. */
function partitionsOf(classes: Classes): Property[][] {
  const byGap = classes.gaps.map((gaps, k) => gaps.map((gap) => classes.inGap(k, gap)));
  const byClass = classes.all.map(({ gaps, late }) =>
    allOf([
      ...gaps.map((gap, k) => classes.inGap(k, gap)),
      ...(classes.gadget.budget ? [late ? LATE : ON_TIME] : []),
    ]),
  );
  return [...byGap, byClass];
}

function summingTo(
  parts: readonly { property: Property; size: Rational }[],
  target: Rational,
): Property[] | undefined {
  if (target.sign() === 0) return [];
  if (target.sign() < 0 || parts.length === 0) return undefined;
  const [{ property, size }, ...others] = parts;
  const withFirst = summingTo(others, target.sub(size));
  return withFirst ? [property, ...withFirst] : summingTo(others, target);
}

/** A set's size is whole. Unless it is B, it misses B by at least 1, or by 1/2 where B may be a half. */
function targetSplit({ gadget: { source, target } }: Classes, { size, test }: ItemSet): Split {
  const step = Linear.number(source === 'partition' ? '1/2' : 1);
  const lemma = source === 'partition' ? 'partition_cases' : 'subset_sum_cases';
  const half = source === 'partition' ? 'generalize (partition_target V); ' : '';
  return {
    kind: 'target',
    why: `misses B by at least ${step.constant}, since sizes are whole`,
    cases: [
      { facts: [atMost(size, target.minus(step), THIS_CASE)] },
      { facts: [atMost(target.plus(step), size, THIS_CASE)] },
    ],
    coq: {
      uses: ['schedule', 'V'],
      tactic: `destruct (${lemma} schedule ${test} V); [left; assumption | right; ${half}lra]`,
    },
  };
}
