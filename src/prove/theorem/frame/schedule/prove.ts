import type { Work } from '../../../../core/exact/work.js';
import { type FrameGadget, overItems } from '../gadget/frame.js';
import { type Outcome, refute } from '../linear/cases.js';
import { atMost, type Fact, type Split } from '../linear/fact.js';
import { Linear } from '../linear/form.js';
import type { System } from '../linear/system.js';
import { byArrangement } from './arrange.js';
import { Classes, LATE } from './classes.js';
import {
  frameOperations,
  fromSchedule,
  latenessSplits,
  lateWeightOf,
  routeSplits,
  timingFacts,
} from './operations.js';
import { stretchSplits } from './stretches.js';
import { targetSplits } from './targets.js';

/** Shows that in any schedule that meets the threshold some set of items sums to B: every other case is absurd. */
export function findSolutions(gadget: FrameGadget, instances: System, work: Work): Outcome {
  const operations = frameOperations(gadget);
  const ofFrame = [
    ...gadget.choices,
    ...latenessSplits(gadget, operations),
    ...routeSplits(gadget, operations),
  ];
  const timed = instances.with(timingFacts(gadget, operations));
  return byArrangement(gadget, operations, timed, (system, arrangement) => {
    const classes = new Classes(gadget, arrangement, work);
    const budget = budgetFacts(classes);
    const stretches = stretchSplits(classes);
    const rules = [...ofFrame, ...stretches, ...emptinessSplits(classes)];
    return refute(system.with([...classes.facts(), ...budget]), {
      rules: () => {
        work.spend(rules.length);
        return rules;
      },
      targets: targetSplits(classes),
    });
  });
}

/** The late jobs weigh at most the threshold. */
function budgetFacts(classes: Classes): Fact[] {
  const { frame, item, budget } = classes.gadget;
  if (!budget) return [];
  const { size, number } = classes.setOf(LATE);
  const weight = Linear.sum([...frame.map(lateWeightOf), overItems(item.weight, size, number)]);
  const why = 'the late jobs weigh at most the threshold';
  return [atMost(weight, budget, why, fromSchedule('within_budget _ _ _ _ _ _ schedule'))];
}

/** Where items are counted: a set has an item, or it has no size. */
function emptinessSplits(classes: Classes): Split[] {
  if (!classes.areCounted) return [];
  return [...classes.sets.values()].map(({ size, number, test }) => ({
    kind: 'plain',
    why: 'a set of items has an item or is empty',
    cases: [
      { facts: [atMost(Linear.ONE, number, 'the set has an item')] },
      { facts: [atMost(size, Linear.ZERO, 'the set is empty')] },
    ],
    coq: fromSchedule(`empty_or_not items ${test}`),
  }));
}
