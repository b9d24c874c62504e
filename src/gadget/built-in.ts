import daelCmax from '../../reductions/dael-cmax.yaml?raw';
import daelLate from '../../reductions/dael-late.yaml?raw';
import dael from '../../reductions/dael.yaml?raw';
import dlelCmax from '../../reductions/dlel-cmax.yaml?raw';
import dlelLate from '../../reductions/dlel-late.yaml?raw';
import dlel from '../../reductions/dlel.yaml?raw';
import gareyJohnson from '../../reductions/garey-johnson.yaml?raw';

/** The text of each built-in reduction, by name. */
export const BUILT_IN: ReadonlyMap<string, string> = new Map([
  ['dael', dael],
  ['dlel', dlel],
  ['dael-cmax', daelCmax],
  ['dlel-cmax', dlelCmax],
  ['dael-late', daelLate],
  ['dlel-late', dlelLate],
  ['garey-johnson', gareyJohnson],
]);

/** What `verify`, `audit` and `prove` take when no reduction is named. */
export const DEFAULT_REDUCTIONS: readonly string[] = ['dael', 'dlel'];
