import { at, InputError } from '../../../core/errors.js';
import { JobList, numberIn, type ReadJobs } from '../../read/job-fields.js';
import { isUsualMachineCount, machinesAbove } from '../counts.js';
import { countsAbove, haveWidth, type JobReading, type JobText } from './blocks.js';

/** Identical parallel machines: m and n in either order, then n times, on any number of lines. */
export function parallel({ blocks, rows, shop }: JobText): JobReading {
  const counts = countsAbove(rows);
  const body = counts?.body ?? [];
  const n = body.reduce((sum, { cells }) => sum + cells.length, 0);
  const machines = counts && machinesAbove(counts.first, counts.second, n);
  // Under a word, or in pairs, the same numbers are more likely a table whose header is wrong or missing.
  const isBare = blocks[0].label === '' && !haveWidth(rows, 2);
  const read = (): ReadJobs => {
    if (!machines)
      throw new InputError(
        `this layout opens with the numbers of machines and jobs${counts ? `, but ${n} times follow` : ''}`,
        `line ${rows[0].line}`,
      );
    const list = new JobList();
    for (const { line, cells } of body)
      at(`line ${line}`, () => cells.forEach((time) => list.add({ p: numberIn('p', time) })));
    return { jobs: list.jobs, settings: { machines } };
  };
  return {
    fit: machines && isUsualMachineCount(machines, n) && isBare && !shop ? 'plausible' : undefined,
    what: 'times under the numbers of machines and jobs',
    flag: '--layout parallel',
    read: () => [{ name: blocks[0].name, read }],
  };
}
