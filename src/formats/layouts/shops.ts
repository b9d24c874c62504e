import { at, InputError, quote } from '../../core/errors.js';
import { counted } from '../../core/exact/display.js';
import type { Shop } from '../../model/scheduling/jobs.js';
import type { Row } from '../read/csv.js';
import { JobList, numberIn, type ReadJobs } from '../read/job-fields.js';
import { announced, type Block, checkWidth, countIn, type Layout } from './blocks.js';

/** One job's machines and times, in order. */
interface Route {
  readonly line: number;
  readonly machines: readonly string[];
  readonly times: readonly string[];
}

/** Files count machines from 0 or from 1. Those from 1 name machine m, which the others cannot. */
function shopJobs(routes: readonly Route[], machines: number, what: string, shop?: Shop): ReadJobs {
  const names = (machine: number): boolean => routes.some((route) => route.machines.includes(`${machine}`));
  const first = names(machines) && !names(0) ? 1 : 0;
  const list = new JobList();
  for (const { line, machines: visited, times } of routes) {
    at(`line ${line}`, () => {
      const operations = visited.map((machine, k) => {
        if (!/^\d+$/.test(machine) || Number(machine) - first >= machines)
          throw new InputError(
            `${quote(machine)} is none of the machines ${first} to ${machines - 1 + first}`,
          );
        return { machine: Number(machine) + 1 - first, p: numberIn('p', times[k]) };
      });
      list.add({ operations });
    });
  }
  const note = `Read as ${what}${first === 0 ? "; the file's machine 0 is M1" : ''}.`;
  return { jobs: list.jobs, settings: { machines, shop }, note };
}

const everyOther = ({ cells }: Row, from: number): string[] => cells.filter((_, k) => k % 2 === from);

/** OR-Library's job and flow shops: the numbers of jobs and machines, then a row of machines and times for each job. */
export const jobShop: Layout = {
  fits([block]) {
    const [head, first] = block.rows;
    const machines = Number(head.cells[1]);
    if (head.cells.length !== 2 || machines < 2 || first?.cells.length !== 2 * machines) return false;
    return everyOther(first, 0).every((machine) => Number(machine) <= machines);
  },
  find: (blocks) =>
    blocks.flatMap((block) =>
      announced(
        block,
        ({ cells }) => cells.length === 2,
        (head, body) => {
          checkWidth(head, 2);
          const machines = countIn(head, 1, 'machines');
          // Where all other jobs visit each machine once, a last row that does not was cut.
          const isRegular = body.slice(0, -1).every(({ cells }) => cells.length === 2 * machines);
          const routes = body.map((row): Route => {
            if (isRegular && body.length > 1) checkWidth(row, 2 * machines);
            if (row.cells.length % 2 === 1) throw new InputError('a machine has no time', `line ${row.line}`);
            return { line: row.line, machines: everyOther(row, 0), times: everyOther(row, 1) };
          });
          return shopJobs(routes, machines, 'a job shop in the layout of OR-Library');
        },
      ),
    ),
};

const opens = ({ label }: Block): boolean =>
  /^"?(nb|number)\sof\sjobs\W+(nb|number)\sof\smachines\b.*seed/i.test(label);

/** The numbers of jobs and machines, then times and machines by job, or in a flow shop times by machine. */
export const taillard: Layout = {
  fits: ([block]) => opens(block),
  find(blocks, { shop }) {
    const instances: Block[][] = [];
    for (const block of blocks) {
      if (instances.length === 0 || opens(block) || block.name) instances.push([]);
      instances.at(-1)!.push(block);
    }
    return instances.map((parts) => ({ name: parts[0].name, read: () => taillardJobs(parts, shop) }));
  },
};

function taillardJobs(parts: readonly Block[], given?: Shop): ReadJobs {
  const [head, ...body] = parts.flatMap(({ rows }) => rows);
  const [n, m] = [countIn(head, 0, 'jobs'), countIn(head, 1, 'machines')];
  // A flow shop's head has one seed and two bounds. The other shops have a second seed, for their machines.
  const isFlow =
    head.cells.length === 5 || (head.cells.length < 5 && body.length === m && body[0].cells.length === n);
  const [rows, width] = isFlow ? [m, n] : [2 * n, m];
  if (body.length !== rows) {
    throw new InputError(
      `${counted(n, 'job')} on ${counted(m, 'machine')} need ${counted(rows, 'row')}, but there are ${body.length}`,
      `line ${head.line}`,
    );
  }
  for (const row of body) checkWidth(row, width);
  if (isFlow) {
    const machines = body.map((_, k) => `${k + 1}`);
    const routes = body[0].cells.map((_, job) => ({
      line: head.line,
      machines,
      times: body.map(({ cells }) => cells[job]),
    }));
    return shopJobs(
      routes,
      m,
      "a flow shop in Taillard's layout, where each machine may have its own order of jobs",
    );
  }
  // Only the published job shops label their times so.
  const shop = given ?? (/^times\b/i.test(parts[1]?.label ?? '') ? 'job' : undefined);
  if (!shop)
    throw new InputError('job shops and open shops share this layout; give --shop open or --shop job');
  const routes = body
    .slice(n)
    .map(({ line, cells }, job): Route => ({ line, machines: cells, times: body[job].cells }));
  return shopJobs(routes, m, `${shop === 'job' ? 'a job' : 'an open'} shop in Taillard's layout`, shop);
}
