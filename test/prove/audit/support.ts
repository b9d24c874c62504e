import { matchesId, verdictOf } from '../../../src/prove/audit/finding.js';
import { builtInReduction } from '../../../src/model/gadget/load.js';
import { SOURCES } from '../../../src/model/sources/index.js';

export const gadgets = (...set) => ['dael', 'dlel'].map((name) => builtInReduction(name, { set }));
export const only = (...ids) => ({ only: ({ id }) => ids.some((wanted) => matchesId(id, wanted)) });
export const having = (findings, verdict) =>
  findings.filter((f) => verdictOf(f) === verdict).map(({ claim }) => claim.id);
export const small = [
  ...SOURCES['3-partition'].enumerate({ m: { from: 1, to: 3 }, bound: { from: 3, to: 15 } }),
];
