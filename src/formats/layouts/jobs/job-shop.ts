import { InputError } from '../../../core/errors.js';
import type { Row } from '../../read/csv.js';
import type { ReadJobs } from '../../read/job-fields.js';
import type { Fit } from '../choose.js';
import { announced, checkWidth, countIn, haveWidth, type JobReading, type JobText } from './blocks.js';
import { type Route, shopJobs } from './routes.js';

const everyOther = ({ cells }: Row, from: number): string[] => cells.filter((_, k) => k % 2 === from);
const isHead = ({ cells }: Row): boolean => cells.length === 2;

/** OR-Library's job and flow shops: the numbers of jobs and machines, then a row of machines and times for each job. */
export const jobShop = ({ blocks }: JobText): JobReading => ({
  fit: fitOf(blocks[0].rows),
  what: "OR-Library's layout for shops (n, m, then each job's machines and times)",
  flag: '--layout job-shop',
  read: () => blocks.flatMap((block) => announced(block, isHead, readShop)),
});

function fitOf([head, ...rest]: readonly Row[]): Fit | undefined {
  const [n, m] = head.cells.map(Number);
  if (!isHead(head) || m < 2 || rest.length === 0) return undefined;
  const isRoute = (row: Row): boolean =>
    row.cells.length % 2 === 0 && everyOther(row, 0).every((machine) => Number(machine) <= m);
  // The times of 2m jobs on a machine make a row as long as a full route.
  const isByMachine = rest.length === m && n === 2 * m && haveWidth(rest, n);
  if (isByMachine) return undefined;
  if (rest[0].cells.length === 2 * m && isRoute(rest[0])) return 'certain';
  // Where jobs skip or revisit machines, it takes all rows to tell. Pairs alone could be any two columns.
  const routes = rest.slice(0, n);
  const isWhole = routes.length === n && (rest.length === n || isHead(rest[n]));
  return isWhole && routes.every(isRoute) && !haveWidth(routes, 2) ? 'plausible' : undefined;
}

function readShop(head: Row, body: readonly Row[]): ReadJobs {
  checkWidth(head, 2);
  const machines = countIn(head, 1, 'machines');
  // Where all other jobs visit each machine once, a last row that does not was cut.
  if (body.length > 1 && haveWidth(body.slice(0, -1), 2 * machines)) checkWidth(body.at(-1)!, 2 * machines);
  const routes = body.map((row): Route => {
    if (row.cells.length % 2 === 1) throw new InputError('a machine has no time', `line ${row.line}`);
    return { line: row.line, machines: everyOther(row, 0), times: everyOther(row, 1) };
  });
  return shopJobs(routes, machines);
}
