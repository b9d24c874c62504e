import { ascending } from '../../core/exact/integers.js';
import { jobCount } from '../../model/scheduling/jobs.js';
import { duration } from '../../model/scheduling/scaled.js';
import { commentText } from '../escape.js';
import { checkModelSize } from './question.js';
import type { Slots } from './slots.js';
import { assignment, numeral, sum, upTo } from './smt-terms.js';

const holds = (slot: number, kind: number): string => `slot${slot}_kind${kind}`;

/** A model whose size follows the number of jobs outside the bulk. Their positions are the solver's to choose. */
export function slotModel(slots: Slots): Iterable<string> {
  checkModelSize(jobCount(slots.others) * (slots.others.length + slots.bulk.length));
  return lines(slots);
}

function* lines(slots: Slots): Generator<string> {
  const { n, curve, bulk, others, backwards } = slots;
  const q = jobCount(others);
  if (backwards) {
    yield '; Positions count from the END of the schedule. It ends by y exactly when each job and all after it';
    yield "; take at most y less that job's release date, and this is called the job's deadline below.";
  }
  yield `; Most jobs, the bulk, take ${curve.base} + ${curve.slope}*v in position v. Exchanging two of them changes no`;
  yield `; finish time, so they run in order of deadline: ${commentText(bulk.flatMap(({ ids }) => ids).join(', '))}.`;
  yield '; The others fill the slots. slotS_kindK: slot S holds a job of kind K. positionS: where it stands.';
  yield '; extraS: how much longer the first S slots take than bulk jobs would in their positions.';
  yield* others.map(({ ids }, k) => `; kind ${k + 1}: ${commentText(ids.join(', '))}`);
  yield* assignment(
    upTo(q),
    others.map(({ count }) => count),
    holds,
  );
  yield '(define-fun position0 () Int 0) (define-fun extra0 () Int 0)';
  for (const s of upTo(q)) {
    yield `(declare-const position${s} Int) (declare-const extra${s} Int)`;
    yield `(assert (< position${s - 1} position${s} ${n - q + s + 1}))`;
    for (const [k, { base, slope }] of others.entries()) {
      const own = `${numeral(base - curve.base)} (* ${numeral(slope - curve.slope)} position${s})`;
      yield `(assert (=> ${holds(s, k + 1)} (= extra${s} (+ extra${s - 1} ${own}))))`;
    }
  }
  yield `(define-fun position${q + 1} () Int ${n + 1})`;
  yield* bulkDeadlines(slots, q);

  // Finish times rise, so under one common deadline only the last slot can miss it.
  const common = others.every(({ deadline }) => deadline === others[0].deadline);
  if (common && q > 1) yield* steepestFirst(slots, q);
  for (const s of upTo(q).slice(common ? -1 : 0)) {
    yield* finish(slots, s);
    for (const [k, { deadline }] of others.entries()) {
      if (deadline !== undefined)
        yield `(assert (=> ${holds(s, k + 1)} (<= finish${s} ${numeral(deadline)})))`;
    }
  }
}

/** Of two neighbours with one deadline, the steeper can go first: the pair then ends no later, and nor does any job. */
function* steepestFirst({ others }: Slots, q: number): Generator<string> {
  yield '; Of two neighbours with one deadline the steeper can go first, since the pair then ends no later.';
  const slopes = [...new Set(others.map(({ slope }) => slope))].sort(ascending);
  const ranks = others.map(({ slope }) => slopes.indexOf(slope));
  for (const s of upTo(q)) {
    yield `(declare-const steepness${s} Int)`;
    yield* ranks.map((rank, k) => `(assert (=> ${holds(s, k + 1)} (= steepness${s} ${rank})))`);
    if (s > 1)
      yield `(assert (or (< (+ position${s - 1} 1) position${s}) (>= steepness${s - 1} steepness${s})))`;
  }
}

/** The last bulk job of each deadline follows some number s of slots, and each s is a case. */
function* bulkDeadlines({ curve, bulk }: Slots, q: number): Generator<string> {
  let done = 0;
  for (const { ids, count, deadline } of bulk) {
    done += count;
    if (deadline === undefined) continue;
    yield `; the last of ${commentText(ids.join(', '))} is bulk job ${done}, due at ${deadline}`;
    for (let s = 0; s <= q; s++) {
      const slack = deadline - duration(curve, 0, done + s);
      yield `(assert (=> (< position${s} ${done + s} position${s + 1}) (<= extra${s} ${numeral(slack)})))`;
    }
  }
}

/** The bulk's time up to a position holds its square, which is linear in the position's binary digits. */
function* finish({ n, curve }: Slots, s: number): Generator<string> {
  const position = `position${s}`;
  const weights = upTo(n.toString(2).length).map((digit) => 2 ** (digit - 1));
  const weighted = (term: (weight: number) => string): string =>
    sum(weights.map((weight) => `(ite ${position}_bit${weight} ${term(weight)} 0)`));
  yield `; finish${s}: when slot ${s} ends. triangle${s} is 1 + 2 + ... + ${position}.`;
  yield weights.map((weight) => `(declare-const ${position}_bit${weight} Bool)`).join(' ');
  yield `(assert (= ${position} ${weighted((weight) => `${weight}`)}))`;
  yield `(declare-const triangle${s} Int)`;
  yield `(assert (= (* 2 triangle${s}) (+ ${position} ${weighted((weight) => `(* ${weight} ${position})`)})))`;
  yield `(define-fun finish${s} () Int (+ (* ${numeral(curve.base)} ${position}) (* ${numeral(curve.slope)} triangle${s}) extra${s}))`;
}
