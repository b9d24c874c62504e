import { commentText } from '../escape.js';
import { checkModelSize, type SolverQuestion, timeAt } from './question.js';
import { assignment, howMany, numeral, upTo } from './smt-terms.js';

/** The definition of a schedule, position by position on one machine. */
export function positionModel(question: SolverQuestion): Iterable<string> {
  checkModelSize(question.n * question.kinds.length);
  return lines(question);
}

function* lines({ n, kinds, mayBeLate }: SolverQuestion): Generator<string> {
  const holds = (position: number, kind: number): string => `at${position}_kind${kind}`;
  const positions = upTo(n);
  yield '; atV_kindK: position V holds a job of kind K. finishV: when that job ends.';
  yield* kinds.map(({ ids }, k) => `; kind ${k + 1}: ${commentText(ids.join(', '))}`);
  yield* assignment(
    positions,
    kinds.map(({ count }) => count),
    holds,
  );
  yield '(define-fun finish0 () Int 0)';
  for (const v of positions) {
    yield `(declare-const finish${v} Int)${mayBeLate === 0n ? '' : ` (declare-const late${v} Bool)`}`;
    for (const [k, kind] of kinds.entries()) {
      // Waiting longer than need be helps no job, so lower bounds on the finish are enough.
      const time = timeAt(kind, v);
      const facts = [`(>= finish${v} (+ finish${v - 1} ${time}))`];
      if (kind.release > 0n) facts.push(`(>= finish${v} ${kind.release + time})`);
      if (kind.deadline !== undefined) {
        const onTime = `(<= finish${v} ${numeral(kind.deadline)})`;
        facts.push(mayBeLate === 0n ? onTime : `(or ${onTime} late${v})`);
      }
      yield `(assert (=> ${holds(v, k + 1)} ${facts.length > 1 ? `(and ${facts.join(' ')})` : facts[0]}))`;
    }
  }
  if (mayBeLate !== 0n)
    yield `(assert (<= ${howMany(positions.map((v) => `late${v}`))} ${numeral(mayBeLate)}))`;
}
