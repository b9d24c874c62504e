/** Two solvers climb one ladder of instances, and are compared. */
import { command, ensure } from '../measure.js';
import { ratio, target, time, whole } from '../report.js';
import { answered } from './solver.js';

export const inWholeNumbers = (name, { sizes, bound }) =>
  JSON.parse(
    command(['reduce', '-', '--reduction', name, '--integer', '--json'], { input: { sizes, bound } }).stdout,
  );

/** Climbs until the solver gives no answer. The last step is that one, unless it reached the top. */
export async function climb(solver, ladder, answer, timeLimit, problemOf) {
  const steps = [];
  for (const [size, make] of ladder) {
    const instance = make();
    ensure(instance, `no ${answer} instance of size ${size} was generated`);
    const result = await solver.solve(problemOf(instance), timeLimit);
    steps.push({ size, ...result });
    if (!answered(result)) break;
    ensure(
      result.answer === answer,
      `${solver.name} answered ${result.answer} on a ${answer} instance of size ${size}`,
    );
  }
  return steps;
}

const reachOf = (steps) => steps.findLast(answered)?.size ?? 0;

/** CP-SAT's time over ours, on each rung where it needs over a second. One that it gave up on counts with the limit. */
const leads = ({ ours, theirs }, timeLimit) =>
  theirs.flatMap((step, k) => {
    const seconds = step.answer === 'undecided' ? timeLimit : step.seconds;
    if (!(seconds > 1)) return [];
    return answered(ours[k]) ? [seconds / ours[k].seconds] : answered(step) ? [0] : [];
  });

/** The last rung reached and its time. `+` marks the top rung, and `†` a next one past 64 bits. */
export function reachCell(steps) {
  const last = steps.findLast(answered);
  if (!last) return 'none';
  const mark = last === steps.at(-1) ? '+' : steps.at(-1).answer === 'overflow' ? '†' : '';
  return `${whole(last.size)}${mark} (${time(last.seconds)})`;
}

/** Each case holds the steps of both climbs, as `ours` and `theirs`. */
export function targetsBeside(cases, label, timeLimit) {
  const shorter = cases.filter(({ ours, theirs }) => reachOf(ours) < reachOf(theirs));
  const slow = cases
    .map((one) => ({ ...one, lead: Math.min(...leads(one, timeLimit)) }))
    .filter(({ lead }) => lead < Infinity);
  const narrow = slow.filter(({ lead }) => lead < 10);
  return [
    target(
      'at least as far as CP-SAT',
      shorter.length === 0,
      shorter.length ? `not on ${shorter.map(label).join(', ')}` : `on all ${cases.length}`,
    ),
    target(
      '10 times as fast wherever CP-SAT needs over a second',
      slow.length > 0 ? narrow.length === 0 : undefined,
      narrow.length > 0
        ? narrow.map((one) => `${label(one)} ${ratio(one.lead)}`).join(', ')
        : `at least ${ratio(Math.min(...slow.map(({ lead }) => lead)))}`,
    ),
  ];
}
