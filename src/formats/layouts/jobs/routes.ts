import { at, InputError, quote } from '../../../core/errors.js';
import type { Shop } from '../../../model/scheduling/jobs.js';
import type { Row } from '../../read/csv.js';
import { JobList, numberIn, type ReadJobs } from '../../read/job-fields.js';
import { wholeIn } from '../counts.js';

/** One job's machines and times, in order. */
export interface Route {
  readonly line: number;
  readonly machines: readonly string[];
  readonly times: readonly string[];
}

/** Files count machines from 0 or from 1. Those from 1 name machine m, which the others cannot. */
export function shopJobs(routes: readonly Route[], machines: number, shop?: Shop): ReadJobs {
  const names = (machine: number): boolean =>
    routes.some((route) => route.machines.some((cell) => wholeIn(cell) === machine));
  const first = names(machines) && !names(0) ? 1 : 0;
  const list = new JobList();
  for (const { line, machines: visited, times } of routes) {
    at(`line ${line}`, () => {
      const operations = visited.map((cell, k) => {
        const machine = wholeIn(cell);
        if (machine === undefined || machine - first >= machines)
          throw new InputError(`${quote(cell)} is none of the machines ${first} to ${machines - 1 + first}`);
        return { machine: machine + 1 - first, p: numberIn('p', times[k]) };
      });
      list.add({ operations });
    });
  }
  const remarks = first === 0 ? ["The file's machine 0 is M1."] : [];
  return { jobs: list.jobs, settings: { machines, shop }, remarks };
}

/** What each row of a matrix of times stands for. */
export type RowOf = 'job' | 'machine';

/** Jobs that visit every machine, in the order M1, M2 and so on unless the shop is open. */
export function matrixJobs(rows: readonly Row[], rowOf: RowOf, shop?: Shop): ReadJobs {
  for (const { line, cells } of rows) at(`line ${line}`, () => cells.forEach((cell) => numberIn('p', cell)));
  const byJob =
    rowOf === 'job'
      ? rows.map(({ cells }) => cells)
      : rows[0].cells.map((_, job) => rows.map(({ cells }) => cells[job]));
  const machines = byJob[0].map((_, k) => `${k + 1}`);
  const routes = byJob.map((times, job) => ({ line: rows[rowOf === 'job' ? job : 0].line, machines, times }));
  const remarks = shop === 'open' ? [] : ['Each machine may have its own order of jobs.'];
  return { ...shopJobs(routes, machines.length), remarks };
}
