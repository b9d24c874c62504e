/** Under --expand, the jobs of the kind E1 have the ids E1_1, E1_2 and so on. */

interface Named {
  readonly id: string;
}

/**
 * What stands between a kind's id and the number of a copy. It is longer than any run of underscores in an id, so a
 * new id equals no old one.
 */
export function jointFor(kinds: readonly Named[]): string {
  let joint = '_';
  for (const { id } of kinds) while (id.includes(joint)) joint += '_';
  return joint;
}

export const copyId = (kind: string, joint: string, copy: number): string => `${kind}${joint}${copy}`;

/** Undoes `copyId`. Undefined for an id that it cannot have made. */
export function copyIn(id: string, joint: string): { kind: string; copy: number } | undefined {
  const at = id.lastIndexOf(joint);
  const copy = id.slice(at + joint.length);
  return at > 0 && /^\d+$/.test(copy) ? { kind: id.slice(0, at), copy: Number(copy) } : undefined;
}

/** The joint of jobs that may have been expanded, from their ids alone: the longest run of underscores before a number. */
export function jointIn(jobs: readonly Named[]): string {
  return jobs.reduce((joint, { id }) => {
    const run = /(?<!_)(_+)\d+$/.exec(id)?.[1] ?? '';
    return run.length > joint.length ? run : joint;
  }, '_');
}
