import type { Link } from '../claims/claim.js';
import { formulasOf, freeNames } from '../claims/links.js';
import type { Statement } from '../claims/statement.js';
import { binds, children, type Expr } from '../../core/formula/ast.js';
import { degreeIn } from '../../core/formula/degree.js';
import { namesUsed } from '../../core/formula/names.js';
import { parseRange } from '../../core/formula/parse.js';
import { printFormula } from '../../core/formula/print.js';
import { Unreadable } from '../../core/formula/symbolic/facts.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { paperCaseSets } from './claims.js';
import { familiesOf, namesOf, type View, withMeasured } from './layout-formulas.js';

const VIEWS: Partial<Record<string, View>> = {
  block: 'triple',
  gadget: 'triple',
  layout: 'layout',
  moved: 'layout',
};

/** The measured names that a user's claim may use. */
export const MEASURED: Readonly<Record<string, number>> = namesOf('triple');

/** Without a partition some triple is off, and a later one brings the running sum back to 0 or past it. */
const TURNING_POINTS = {
  when: 'solvable = 0',
  ranges: ['u = 1..m-1', 'w = u+1..m'].map((text) => parseRange(text)),
};

/** Whether a link is a step about whole schedules, which algebra may or may not reach. */
export const isAboutSchedules = ({ caseSet }: Link): boolean =>
  caseSet !== undefined && VIEWS[caseSet] === 'layout';

/**
 * The link with its measured names defined by formulas, or why some have none. A condition without a formula, such
 * as that a partition exists, is left out, which makes the statement stronger than the link.
 */
export function statementOf(link: Link, reduction: Reduction): Statement | string {
  const view = link.caseSet ? VIEWS[link.caseSet] : 'triple';
  const measuredNames = link.caseSet ? paperCaseSets()[link.caseSet].names : MEASURED;
  const measuredIn = (formulas: readonly Expr[], within: Link): string[] =>
    freeNames(formulas, within).filter(
      (name) => Object.hasOwn(measuredNames, name) && !reduction.definitions.has(name),
    );
  const turning = link.when.some(
    ({ terms, relations }) => terms.map(printFormula).join(` ${relations} `) === TURNING_POINTS.when,
  );
  const indexed =
    view === 'layout' && turning ? { ...link, ranges: [...TURNING_POINTS.ranges, ...link.ranges] } : link;
  const known = view ? namesOf(view) : {};
  const missing = (formulas: readonly Expr[]): string[] =>
    measuredIn(formulas, indexed).filter((name) => !Object.hasOwn(known, name));

  const lacking = missing(formulasOf({ ...indexed, when: [] }));
  if (lacking.length > 0) return `it needs ${lacking.join(', ')} from real jobs or schedules`;
  const kept = { ...indexed, when: link.when.filter(({ terms }) => missing(terms).length === 0) };
  const stronger = kept.when.length < link.when.length;
  const measured = measuredIn(formulasOf(kept), kept);
  if (measured.length === 0) return { ...kept, definitions: reduction.definitions, stronger };

  const definitions = withMeasured(reduction, view!, measured);
  if (view === 'layout') checkPlainTimes(reduction);
  return { ...kept, definitions, stronger, weaker: asymmetry(reduction, measured, formulasOf(kept)) };
}

/** The end of a job is the sum of the times so far only without release dates, and a slope needs a linear time. */
function checkPlainTimes({ families, definitions, source }: Reduction): void {
  if (families.every(({ p, release }) => !release && degreeIn(p, 'v', definitions) <= 1)) return;
  throw new Unreadable('the paper assumes linear times and no release dates', source.file);
}

/** The formulas put the sizes in one order. That stands for every order only if a job depends on its own size alone. */
function asymmetry(
  reduction: Reduction,
  measured: readonly string[],
  formulas: readonly Expr[],
): string | undefined {
  const { definitions } = reduction;
  const { enforcers, items } = familiesOf(reduction);
  const [i, j] = [enforcers.range!.variable, items.range!.variable];
  if (measured.includes('pE') && namesUsed(enforcers.p, definitions).has(i))
    return 'the enforcers of different blocks take different times';

  const passedOn = new Map<string, boolean>();
  /** Whether `index` is used only as x(index), and no other size is. */
  const usesOwnSize = (expr: Expr, index: string | undefined): boolean => {
    if (expr.kind === 'name' && expr.name === index) return false;
    if (binds(expr) && expr.variable === index) return false;
    if (expr.kind === 'call' && expr.name === 'x') return printFormula(expr.args[0]) === index;
    const definition = (expr.kind === 'name' || expr.kind === 'call') && definitions.get(expr.name);
    if (!definition || !namesUsed(definition.body, definitions).has('x'))
      return children(expr).every((child) => usesOwnSize(child, index));
    // A helper such as a(j) = M + x(j) may pass the index on.
    if (expr.kind !== 'call' || expr.args.map(printFormula).join() !== index) return false;
    if (!passedOn.has(expr.name))
      passedOn.set(expr.name, usesOwnSize(definition.body, definition.parameters[0]));
    return passedOn.get(expr.name)!;
  };
  const others = [enforcers.p, enforcers.count, enforcers.due, ...formulas];
  const symmetric = usesOwnSize(items.p, j) && others.every((expr) => !expr || usesOwnSize(expr, undefined));
  return symmetric
    ? undefined
    : 'its formulas depend on the order of the sizes, so one order does not stand for all';
}
