import { type Case, describeSizes, measuring, type NoCase } from '../../claims/case.js';
import { ModelError } from '../../../model/scheduling/model-error.js';
import { duration } from '../../../model/scheduling/scaled.js';
import type { Group } from '../group.js';

export function* modelCases(group: Group): Generator<Case> {
  for (const instance of group.instances) {
    const built = group.build(instance);
    const malformed = built instanceof ModelError;
    yield {
      evaluator: measuring(group.evaluator(instance), { wellFormed: !malformed }),
      describe: () => describeSizes(instance) + (malformed ? `: ${built.message}` : ''),
    };
  }
}

/** Enforcers are the same throughout a group, so its first instance stands for all. */
export function* gadgetCases(group: Group): Generator<Case | NoCase> {
  const [instance] = group.instances;
  const blocks = group.blocksOf(instance);
  if ('unfit' in blocks) return yield blocks;
  const times = blocks.times(blocks.layOut());
  yield {
    evaluator: measuring(group.evaluator(instance), {
      WE: (i) => blocks.real(times[4 * i - 3] - times[4 * i - 4]),
      pE: (v) => blocks.real(duration(blocks.jobs.jobs[blocks.enforcers[0].job], v - 1, 1)),
    }),
    describe: () => (group.paper.regular ? group.describe() : describeSizes(instance)),
  };
}
