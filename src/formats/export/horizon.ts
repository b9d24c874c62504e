import { InputError } from '../../core/errors.js';
import { abs, max } from '../../core/exact/integers.js';
import { Rational, withinDigits } from '../../core/exact/rational.js';
import { driftOf } from '../../core/formula/drift.js';
import { degreeOf } from '../../model/scheduling/formula-times/variables.js';
import { type SolverQuestion, type WholeOperation, timeAt } from './question.js';

/** No schedule that answers the question ends later than this, unless it waits without need. */
export function horizon(question: SolverQuestion): bigint {
  const { kinds, positions } = question;
  const longest = (operation: WholeOperation): bigint => {
    let most = max(timeAt(operation, 1), timeAt(operation, positions));
    for (let v = 2; operation.table && v < positions; v++) most = max(most, timeAt(operation, v));
    return max(0n, most);
  };
  let end = kinds.reduce((most, { release }) => max(most, release), 0n);
  for (const { count, operations } of kinds)
    for (const operation of operations) end += BigInt(count) * longest(operation);
  const timed = kinds.flatMap(({ count, operations, release }) =>
    operations.flatMap(({ p }) => (p ? { count, p, release } : [])),
  );
  if (timed.length === 0) return end;
  if (kinds.every(({ deadline }) => deadline !== undefined))
    return kinds.reduce((most, { deadline }) => max(most, deadline!), 0n);

  // Times in t come last, and each is charged the most that any of them can take by then.
  const real = (time: bigint): Rational => Rational.of(time, question.scale);
  for (let left = timed.reduce((sum, { count }) => sum + count, 0); left > 0; left--) {
    let most = 0n;
    for (const { p, release } of timed) {
      for (let v = degreeOf(p, 'v') > 0 ? positions : 1; v >= 1; v--) {
        const starts = { low: real(release), high: real(end) };
        const { high } = driftOf(p, 't', starts, new Map([['v', Rational.from(v)]])).value;
        if (!high) throw new InputError('a time in t has no upper bound that tripart can find');
        most = max(most, withinDigits(high.mul(Rational.of(question.scale))).ceil());
      }
    }
    end += most;
  }
  return end;
}

/** The largest date or time, given or computed. */
export function largestNumber(question: SolverQuestion): bigint {
  return question.kinds
    .flatMap(({ operations, deadline = 0n, due = 0n }) => [
      deadline,
      due,
      ...operations.flatMap((operation) => [operation.base, operation.slope]),
    ])
    .reduce((most, value) => max(most, abs(value)), max(horizon(question), abs(question.sum?.limit ?? 0n)));
}
