import { at, InputError } from '../../../core/errors.js';
import { grouped } from '../../../core/exact/display.js';
import type { Row } from '../../read/csv.js';
import { JobList, numberIn, type ReadJobs } from '../../read/job-fields.js';
import type { Found, JobReading, JobText } from './blocks.js';

/** With fewer jobs, other numbers could fall into the ranges below by chance. */
const FEWEST_TOLD = 10;
const MOST_TOLD = 1000;

const numbersIn = (rows: readonly Row[]): string[] => rows.flatMap(({ cells }) => cells);

/** Whether instances of n jobs have times from 1 to 100 and weights from 1 to 10, as the published ones do. */
function isUsual(numbers: readonly string[], n: number): boolean {
  const most = [100, 10, Infinity];
  return (
    numbers.slice(0, n).some((time) => Number(time) > most[1]) &&
    numbers.every((text, k) => {
      const part = Math.floor(k / n) % 3;
      return Number(text) <= most[part] && Number(text) >= (part < 2 ? 1 : 0);
    })
  );
}

function toldJobs(rows: readonly Row[]): number | undefined {
  const width = rows[0].cells.length;
  if (rows.length === 3 && rows.every(({ cells }) => cells.length === width)) return width;
  const numbers = numbersIn(rows);
  const fitting: number[] = [];
  for (let n = FEWEST_TOLD; 3 * n <= numbers.length; n++)
    if (numbers.length % (3 * n) === 0 && isUsual(numbers, n)) fitting.push(n);
  return fitting.length === 1 ? fitting[0] : undefined;
}

function opensAsPublished({ blocks, rows }: JobText): boolean {
  if (rows[0].cells.length < FEWEST_TOLD || blocks[0].label) return false;
  const numbers = numbersIn(rows.slice(0, 3 * MOST_TOLD));
  for (let n = FEWEST_TOLD; n <= MOST_TOLD && 3 * n <= numbers.length; n++)
    if (isUsual(numbers.slice(0, 3 * n), n)) return true;
  return false;
}

/** OR-Library's wt40, wt50 and wt100: n times, n weights and n due dates for each instance, and nothing else. */
export const weightedTardiness = (text: JobText): JobReading => ({
  fit: opensAsPublished(text) ? 'certain' : undefined,
  what: "OR-Library's layout for weighted tardiness (n times, n weights, n due dates)",
  flag: '--layout wt',
  read: () => instancesIn(text),
});

function instancesIn({ rows, jobs }: JobText): Found[] {
  const numbers = numbersIn(rows);
  const n = jobs ?? toldJobs(rows);
  const count = `${grouped(numbers.length)} numbers`;
  if (n === undefined)
    throw new InputError(
      `its ${count} do not tell how many jobs an instance has. If it is not cut short, give --layout wt --jobs N`,
    );
  if (numbers.length % (3 * n) !== 0)
    throw new InputError(`its ${count} are not ${3 * n} for each instance of ${n} jobs; is it cut short?`);
  const read = (first: number): ReadJobs => {
    const list = new JobList();
    for (let k = first; k < first + n; k++) {
      const [p, weight, due] = [numbers[k], numbers[k + n], numbers[k + 2 * n]];
      at(`job ${k - first + 1}`, () => list.add({ p: numberIn('p', p), weight, due }));
    }
    return { jobs: list.jobs, settings: { objective: 'total-tardiness' } };
  };
  return Array.from({ length: numbers.length / (3 * n) }, (_, k) => ({ read: () => read(3 * n * k) }));
}
