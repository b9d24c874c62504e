import { caseSetOf } from '../../prove/audit/algebra.js';
import { audit } from '../../prove/audit/audit.js';
import { type Census, censusOf } from '../../prove/audit/census.js';
import { type Finding, isGeneral, mergeFindings } from '../../prove/audit/finding.js';
import type { Claim } from '../../prove/claims/claim.js';
import { InputError } from '../../core/errors.js';
import { counted, grouped } from '../../core/exact/display.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import type { Instance, InstanceRange, Source } from '../../model/sources/index.js';
import { showRange } from '../../model/sources/range.js';
import { ORDERS } from '../../decide/sweep/orders.js';
import type { Searches } from '../search.js';
import { describeInstance } from '../views/instance.js';

/** What to audit, and under which limits. */
export interface AuditRequest {
  readonly reductions: readonly Reduction[];
  readonly only: (claim: Claim) => boolean;
  readonly searches: Searches;
}

export interface Audited {
  readonly scope: string;
  readonly findings: readonly Finding[];
  /** What was found on each of the given instances. A range has none. */
  readonly each: readonly { readonly instance: Instance; readonly findings: readonly Finding[] }[];
  /** Of a range, unless a limit stopped the work. */
  readonly census?: Census;
}

/** Each instance has its own result and its own time limit. What is said of all job sets is evaluated once. */
export function auditInstances(
  { reductions, only, searches }: AuditRequest,
  instances: readonly Instance[],
): Audited {
  const run = (label: string, on: Instance[], general: boolean): Finding[] =>
    searches.run(label, (limits) =>
      audit(reductions, on, { ...limits, only: (claim) => isGeneral(claim) === general && only(claim) }),
    );
  const each = instances.map((instance, k) => ({
    instance,
    findings: run(`instance ${k + 1} of ${instances.length}`, [instance], false),
  }));
  return {
    scope:
      instances.length === 1
        ? describeInstance(instances[0])
        : `all ${counted(instances.length, 'instance')}`,
    findings: [...mergeFindings(each.map(({ findings }) => findings)), ...run('small job sets', [], true)],
    each,
  };
}

export function auditRange(
  { reductions, only, searches }: AuditRequest,
  source: Source,
  range: InstanceRange,
): Audited {
  const instances = (): Generator<Instance> => source.enumerate(range);
  const findings = searches.run('audit', (limits) => audit(reductions, instances, { ...limits, only }));
  const found = findings.some(({ outcome }) => outcome.stopped)
    ? undefined
    : searches.run('counting', (limits) => censusOf(reductions, instances(), limits));
  const census = found && 'skipped' in found ? found : undefined;
  const count = census ? census.yes + census.no : undefined;
  if (count === 0 && reductions.length === 1)
    throw new InputError(`every instance with ${showRange(range)} breaks what ${reductions[0].name} assumes`);
  const details = census && [
    `${grouped(census.yes)} YES, ${grouped(census.no)} NO`,
    ...(census.skipped > 0 ? [`${grouped(census.skipped)} more skipped by "assume"`] : []),
  ];
  const reordered = findings.some(({ claim: { link }, reduction }) =>
    reductions.some((one) => one.name === reduction && link && caseSetOf(link, one) === 'sizes'),
  );
  return {
    scope:
      `the ${count === undefined ? 'instances' : counted(count, 'instance')} with ${showRange(range)}` +
      (details ? ` (${details.join('; ')})` : '') +
      (reordered
        ? `, in every order of the sizes, or in ${ORDERS.sample} where there are over ${ORDERS.few}`
        : ''),
    findings,
    each: [],
    census,
  };
}
