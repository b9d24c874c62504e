import type { Job } from '../model/scheduling/jobs.js';

/**
 * What each field of a job holds, in the order in which files list them. The keys of a job file, the columns of a table
 * and those of the exports follow from this, and a new field of `Job` does not compile until it is here.
 */
const HOLDS = {
  id: 'name',
  count: 'count',
  base: 'time',
  slope: 'time',
  p: 'time',
  release: 'date',
  due: 'date',
  deadline: 'date',
  weight: 'weight',
  operations: 'route',
} as const satisfies Record<keyof Job, string>;

type Content = (typeof HOLDS)[keyof Job];

/** The keys that hold one of these. */
export type KeyHolding<Held extends Content> = {
  [Key in keyof Job]-?: (typeof HOLDS)[Key] extends Held ? Key : never;
}[keyof Job];

export const JOB_KEYS = Object.keys(HOLDS) as readonly (keyof Job)[];

export const keysHolding = <Held extends Content>(...held: Held[]): KeyHolding<Held>[] =>
  JOB_KEYS.filter((key) => (held as Content[]).includes(HOLDS[key])) as KeyHolding<Held>[];

export const TIME_KEYS = keysHolding('time');

/** The keys that take one cell of a table. */
export const CELL_KEYS: readonly (keyof Job)[] = JOB_KEYS.filter((key) => HOLDS[key] !== 'route');

/**
 * A job, for code that handles the `Covered` fields one by one and would drop any other. A `Job` is one only while
 * they are all that it has, so a new field is a compile error there.
 */
export type JobOf<Covered extends keyof Job> = Job & {
  readonly [Key in Exclude<keyof Job, Covered>]?: never;
};
