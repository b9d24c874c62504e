import { type Case, describeSizes, measuring, type NoCase } from '../../claims/case.js';
import { min } from '../../../core/exact/integers.js';
import type { Rational } from '../../../core/exact/rational.js';
import { duration } from '../../../model/scheduling/scaled.js';
import type { Blocks } from '../blocks.js';
import type { Group } from '../group.js';
import { cornerTriples, orderings } from './triples.js';

/** Triples times blocks, past which the corners stand for all triples. */
const ALL_TRIPLES = 5_000;

/** Each triple's jobs are timed in the three positions that block i leaves for them in the laid-out schedule. */
export function* blockCases(group: Group): Generator<Case | NoCase> {
  const seen = new Set<string>();
  for (const instance of group.instances) {
    const { m, sizes } = instance;
    const many = group.paper.regular && new Set(sizes).size ** 3 * m > ALL_TRIPLES;
    const triples = many ? cornerTriples(instance, group.budget) : orderings(group.kindsOf(instance), 3);
    let knownEnds: number[] | undefined;
    for (const triple of triples) {
      const [x1, x2, x3] = triple.map((index) => sizes[index]);
      const text = `triple ${x1} ${x2} ${x3}`;
      if (group.paper.regular) {
        if (seen.has(text)) continue;
        seen.add(text);
      }
      const blocks = group.blocksOf(instance);
      if ('unfit' in blocks) {
        yield blocks;
        break;
      }
      knownEnds ??= lastPositions(blocks);
      const done = knownEnds;
      const curves = triple.map((index) => blocks.jobs.jobs[blocks.items[index]]);
      const times: Rational[] = [];
      // Run 4(i - 1) is E_i, and the three after it are the jobs of X_i.
      const timeIn = (i: number): bigint =>
        curves.reduce((sum, curve, rank) => sum + duration(curve, done[4 * i - 4 + rank], 1), 0n);
      yield {
        evaluator: measuring(group.evaluator(instance), {
          x1,
          x2,
          x3,
          VX: (i) => (times[i] ??= blocks.real(timeIn(i))),
          // A linear time is least in the first position or the last.
          leastTime: () =>
            blocks.real(min(duration(curves[0], 0, 1), duration(curves[0], blocks.jobs.n - 1, 1))),
        }),
        describe: () => (group.paper.regular ? group.describe(text) : `${describeSizes(instance)}, ${text}`),
      };
    }
  }
}

/** The position in which each run of the layout ends. */
function lastPositions(blocks: Blocks): number[] {
  let position = 0;
  return blocks.layOut().map(({ count }) => {
    position += count;
    return position;
  });
}
