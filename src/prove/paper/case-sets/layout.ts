import { type Case, type Measures, measuring, type NoCase } from '../../claims/case.js';
import type { Rational } from '../../../core/exact/rational.js';
import { duration } from '../../../model/scheduling/scaled.js';
import { type IndexedRun, runTimeline } from '../../../model/scheduling/timeline.js';
import { sizesIn, sumOf } from '../../../model/sources/sizes.js';
import type { Blocks } from '../blocks.js';
import type { Group } from '../group.js';
import { type LaidOut, layoutsIn } from './arrangements.js';
import { turningPoints } from './patterns.js';

/** The appendix is checked on all of a group's layouts up to this many. */
const ALL_LAYOUTS = 24;

export function* layoutCases(group: Group): Generator<Case | NoCase> {
  const { layouts, tooLarge } = layoutsIn(group);
  yield { tooLarge };
  for (const layout of layouts) yield layoutCase(group, layout);
}

/** A step of the appendix bounds the time up to some block, so of many layouts those are taken where it is least and most. */
export function* movedCases(group: Group): Generator<Case | NoCase> {
  const { layouts, complete, tooLarge } = layoutsIn(group);
  yield { tooLarge };
  const chosen = new Set(complete || layouts.length <= ALL_LAYOUTS ? layouts : []);
  for (let count = 1; count <= group.m && chosen.size < layouts.length; count++) {
    const weight = ({ instance, triples }: LaidOut): number =>
      sumOf(
        triples
          .slice(0, count)
          .flatMap((triple, k) => triple.map((index) => (k + 1) * instance.sizes[index])),
      );
    const sorted = layouts
      .map((layout) => ({ layout, weight: weight(layout) }))
      .sort((a, b) => a.weight - b.weight || b.layout.saving - a.layout.saving);
    chosen.add(sorted[0].layout).add(sorted.at(-1)!.layout);
  }
  for (const layout of chosen) yield layoutCase(group, layout);
}

function layoutCase(group: Group, { instance, triples, solvable }: LaidOut): Case | NoCase {
  const blocks = group.blocksOf(instance);
  if ('unfit' in blocks) return blocks;
  const sizes = sizesIn(instance, triples);
  const lambdas = sizes.map((triple) => sumOf(triple) - instance.bound);
  return {
    evaluator: measuring(group.evaluator(instance), {
      solvable,
      lambda: (i) => lambdas[i - 1],
      ...turningPoints(lambdas),
      ...measure(blocks, blocks.layOut(triples)),
    }),
    describe: () => group.describe(`layout ${sizes.map((triple) => triple.join(' ')).join(' | ')}`),
  };
}

/** Times the layout, and the schedules that the appendix makes from it. Run 4(i - 1) is E_i. */
function measure(blocks: Blocks, runs: readonly IndexedRun[]): Measures {
  const { jobs } = blocks.jobs;
  const times = blocks.times(runs);
  const runOfE = (i: number): number => 4 * (i - 1);
  const partitionJob = (j: number): (typeof jobs)[number] => jobs[runs[j + Math.floor((j - 1) / 3)].job];
  /** This many of the jobs of E_i. */
  const enforcers = (i: number, count: number): IndexedRun => ({ job: runs[runOfE(i)].job, count });
  const endOf = (prefix: readonly IndexedRun[]): Rational =>
    blocks.real(runTimeline(blocks.jobs, prefix).cmax);
  /** When `count` jobs of E_i have ended, if the first job of X_i runs before them. */
  const early = (i: number, count: number): Rational =>
    endOf([...runs.slice(0, runOfE(i)), runs[runOfE(i) + 1], enforcers(i, count)]);
  /** When all jobs have ended, if E_i overtakes the `passed` runs before it. */
  const ahead = (i: number, passed: number): Rational =>
    endOf(runs.toSpliced(runOfE(i), 1).toSpliced(runOfE(i) - passed, 0, runs[runOfE(i)]));
  /** E_i with another run after its first job. */
  const around = (i: number, run: IndexedRun): IndexedRun[] => [
    enforcers(i, 1),
    run,
    enforcers(i, runs[runOfE(i)].count - 1),
  ];
  /** The schedule up to the end of E_i, if the second job of X_(i-1) runs inside E_i and the third has not run. */
  const broken = (i: number): IndexedRun[] => [
    ...runs.slice(0, runOfE(i) - 2),
    ...around(i, runs[runOfE(i) - 2]),
  ];
  return {
    VX: (i) => blocks.real(times[runOfE(i) + 4] - times[runOfE(i) + 1]),
    CE: (i) => blocks.real(times[runOfE(i) + 1]),
    CX: (i) => blocks.real(times[runOfE(i) + 4]),
    dE: (i) => blocks.gadget.jobs.jobs[runs[runOfE(i)].job].due!,
    Lmax: () => blocks.real(runTimeline(blocks.jobs, runs).lmax!),
    p: (j, v) => blocks.real(duration(partitionJob(j), v - 1, 1)),
    slope: (j) => blocks.real(partitionJob(j).slope),
    earlyS: (i) => early(i, 0),
    earlyF: (i) => early(i, 1),
    earlyC: (i) => early(i, runs[runOfE(i)].count),
    splitC: (i, moved) => {
      const rest = runs[runOfE(i)].count - moved;
      return endOf([
        ...runs.slice(0, runOfE(i) - 1),
        enforcers(i, moved),
        ...(rest > 0 ? [runs[runOfE(i) - 1], enforcers(i, rest)] : []),
      ]);
    },
    delayedX: (i) => ahead(i, 1),
    aheadX: ahead,
    insideC: (i) => endOf([...runs.slice(0, runOfE(i)), ...around(i, runs[runOfE(i) + 1])]),
    brokenC: (i) => endOf(broken(i)),
    brokenX: (i) => endOf([...broken(i), runs[runOfE(i) - 1], ...runs.slice(runOfE(i) + 1)]),
    lastW: (i) => {
      const others = runs.toSpliced(runOfE(i), 1);
      return endOf([...others, runs[runOfE(i)]]).sub(endOf(others));
    },
  };
}
