import type { Budget } from '../../../../core/budget.js';
import type { FrameGadget } from '../gadget/frame.js';
import { type ByCases, type OpenCase, type Refutation, refute } from '../linear/cases.js';
import { atMost, type Fact, opposite, roomOf, type Split, THIS_CASE } from '../linear/fact.js';
import { Linear } from '../linear/form.js';
import { showAll, type Shown } from '../linear/requirement.js';
import type { System } from '../linear/system.js';
import { CHOSEN_NUMBER, CHOSEN_SIZE, mergedJobs, REST_NUMBER, REST_SIZE, solutionFacts } from './merge.js';
import { orderAt } from './order.js';
import { type Timetable, timetableOf } from './timetable.js';

/** The proof that a solution gives a schedule. Different instances may need different timetables. */
export type Plan =
  | { readonly kind: 'timetable'; readonly timetable: Timetable; readonly shown: readonly Shown[] }
  | { readonly kind: 'no instance'; readonly proof: Refutation }
  | ByCases<Plan>;

/** How often the instances may be split, one split within another. */
const MOST_SPLITS = 6;

/** Far from the borders, times seldom meet by accident, so an order that works there is likely to work everywhere. */
const PREFERRED: readonly Fact[] = [
  atMost(Linear.number(1009), CHOSEN_SIZE, ''),
  atMost(Linear.number(1601), REST_SIZE, ''),
  atMost(Linear.ONE, REST_SIZE, ''),
  atMost(Linear.number(7), CHOSEN_NUMBER, ''),
  atMost(Linear.number(11), REST_NUMBER, ''),
  atMost(Linear.ONE, REST_NUMBER, ''),
];

/** Finds timetables for all instances with a solution, or one such instance for which it found none. */
export function planSchedules(gadget: FrameGadget, instances: System, budget: Budget): Plan | OpenCase {
  const jobs = mergedJobs(gadget);
  const splits = { rules: () => gadget.choices };

  const typical = (any: OpenCase, system: System): OpenCase => {
    let [best, narrowed] = [any, system];
    for (const fact of PREFERRED) {
      const next = narrowed.with([fact]);
      const outcome = refute(next, splits);
      if (outcome.kind === 'open') [best, narrowed] = [outcome, next];
    }
    return best;
  };

  const plan = (system: System, taken: readonly Split[]): Plan | OpenCase => {
    const any = refute(system, splits);
    if (any.kind !== 'open') return { kind: 'no instance', proof: any };
    const example = typical(any, system);
    const { point } = example;
    const hasRest = REST_NUMBER.at(point).sign() > 0 || REST_SIZE.at(point).sign() > 0;
    const order = orderAt(gadget, hasRest ? jobs : jobs.slice(0, -1), point, budget);
    if (!order) return example;
    const timetable = timetableOf(gadget, jobs, order, point);
    const shown = showAll(system, gadget.choices, [
      ...timetable.signs,
      ...timetable.waits,
      ...timetable.dates,
    ]);
    if (Array.isArray(shown)) return { kind: 'timetable', timetable, shown };
    if (taken.length === MOST_SPLITS) return shown.open;

    const untaken = gadget.choices.filter((choice) => !taken.includes(choice));
    const room = roomOf(shown.fact);
    const split =
      untaken.find(({ variable }) => room.coefficientOf(variable).sign() !== 0) ?? eitherWay(shown.fact);
    const branches: Plan[] = [];
    for (const { facts } of split.cases) {
      const branch = plan(system.with(facts), [...taken, split]);
      if (branch.kind === 'open') return branch;
      branches.push(branch);
    }
    return { kind: 'cases', split, branches };
  };
  return plan(instances.with(solutionFacts(gadget)), []);
}

function eitherWay({ low, high }: Fact): Split {
  const holds = atMost(low, high, THIS_CASE);
  return {
    kind: 'plain',
    why: 'the schedule depends on the instance',
    cases: [{ facts: [holds] }, { facts: [opposite(holds, THIS_CASE)] }],
    coq: { uses: [], tactic: 'lra' },
  };
}
