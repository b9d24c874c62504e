import type { Family, JobModel, Reduction } from './reduction.js';

type Always = 'objective' | 'threshold' | 'families';

/** What a file may say about its jobs, beside the ids, times, objective and threshold that every file has. */
export type OptionalField = Exclude<keyof Family | keyof JobModel, 'id' | 'p' | Always>;

function statedByModel(model: JobModel): Record<Exclude<keyof JobModel, Always>, boolean> {
  return {
    machines: model.machines !== undefined,
    shop: model.shop !== undefined,
    zeroOperations: model.zeroOperations !== undefined,
    mirror: model.mirror,
  };
}

/**
 * The first field that a reduction states and a special method does not cover. The method lists what it does cover, so
 * it declines a field that is added later.
 */
export function fieldBeyond(
  reduction: Reduction,
  covered: readonly OptionalField[],
): OptionalField | undefined {
  const ofModel = Object.entries(statedByModel(reduction));
  const ofFamilies = reduction.families.flatMap(Object.entries);
  const known: readonly string[] = ['id', 'p', ...covered];
  const beyond = [...ofModel, ...ofFamilies].find(([field, stated]) => stated && !known.includes(field));
  return beyond?.[0] as OptionalField | undefined;
}
