import commonDueDate from '../../../reductions/common-due-date.yaml?raw';
import daelCmax from '../../../reductions/dael-cmax.yaml?raw';
import daelLate from '../../../reductions/dael-late.yaml?raw';
import dael from '../../../reductions/dael.yaml?raw';
import deteriorating from '../../../reductions/deteriorating.yaml?raw';
import dlelCmax from '../../../reductions/dlel-cmax.yaml?raw';
import dlelLate from '../../../reductions/dlel-late.yaml?raw';
import dlel from '../../../reductions/dlel.yaml?raw';
import flowShop from '../../../reductions/flow-shop.yaml?raw';
import gareyJohnson from '../../../reductions/garey-johnson.yaml?raw';
import holes from '../../../reductions/holes.yaml?raw';
import jobShop from '../../../reductions/job-shop.yaml?raw';
import oneWindow from '../../../reductions/one-window.yaml?raw';
import openShop from '../../../reductions/open-shop.yaml?raw';
import parallelMakespan from '../../../reductions/parallel-makespan.yaml?raw';
import twoMachines from '../../../reductions/two-machines.yaml?raw';
import weightedLateJobs from '../../../reductions/weighted-late-jobs.yaml?raw';
import weightedTardiness from '../../../reductions/weighted-tardiness.yaml?raw';

/** The text of each built-in reduction, under the heading that `list` gives it. */
export const CATALOGUE: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  'Rudek (2012): times that depend on the position': {
    dael,
    dlel,
    'dael-cmax': daelCmax,
    'dlel-cmax': dlelCmax,
    'dael-late': daelLate,
    'dlel-late': dlelLate,
  },
  'One machine': {
    'garey-johnson': gareyJohnson,
    holes,
    'weighted-tardiness': weightedTardiness,
    'one-window': oneWindow,
    'weighted-late-jobs': weightedLateJobs,
    'common-due-date': commonDueDate,
    deteriorating,
  },
  'Parallel machines': { 'parallel-makespan': parallelMakespan, 'two-machines': twoMachines },
  Shops: { 'flow-shop': flowShop, 'job-shop': jobShop, 'open-shop': openShop },
};

/** The text of each built-in reduction, by name. */
export const BUILT_IN: ReadonlyMap<string, string> = new Map(
  Object.values(CATALOGUE).flatMap(Object.entries<string>),
);

/** What `verify`, `audit` and `prove` take when no reduction is named. */
export const DEFAULT_REDUCTIONS: readonly string[] = ['dael', 'dlel'];
