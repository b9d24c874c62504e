/**
 * The benchmarks for parallel machines open with the numbers of machines and jobs, m and n, in either order. Given
 * how many jobs follow, this is m. Undefined where neither number is n.
 */
export function machinesAbove(first: number, second: number, jobs: number): number | undefined {
  if (second === jobs) return first;
  return first === jobs ? second : undefined;
}

/** With one machine, or one for each job, there is nothing to schedule, and no benchmark has such a file. */
export const isUsualMachineCount = (machines: number, jobs: number): boolean =>
  machines >= 2 && machines < jobs;
