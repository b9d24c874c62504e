import { InputError } from '../../../core/errors.js';
import { counted } from '../../../core/exact/display.js';
import type { Shop } from '../../../model/scheduling/jobs.js';
import type { Row } from '../../read/csv.js';
import type { ReadJobs } from '../../read/job-fields.js';
import {
  type Block,
  checkWidth,
  countIn,
  type Found,
  haveWidth,
  type JobReading,
  type JobText,
} from './blocks.js';
import { matrixJobs, type Route, shopJobs } from './routes.js';

/** A flow shop's head has n, m, one seed and two bounds. The other shops have a second seed, for their machines. */
const FLOW_HEAD = 5;

const opens = ({ label }: Block): boolean =>
  /^"?(nb|number)\sof\sjobs\W+(nb|number)\sof\smachines\b.*seed/i.test(label);

/** The numbers of jobs and machines, then times and machines by job, or in a flow shop times by machine. */
export const taillard = (text: JobText): JobReading => ({
  fit: opens(text.blocks[0]) ? 'certain' : hasItsShape(text.rows) ? 'plausible' : undefined,
  what: "Taillard's layout",
  flag: '--layout taillard',
  read: () => instancesIn(text),
});

/** One instance, without the lines of words. */
function hasItsShape([head, ...body]: readonly Row[]): boolean {
  const [n, m] = head.cells.map(Number);
  if (head.cells.length === FLOW_HEAD) return body.length === m && haveWidth(body, n);
  const isRoute = ({ cells }: Row): boolean =>
    new Set(cells).size === m && cells.every((k) => Number(k) <= m);
  return m > 1 && body.length === 2 * n && haveWidth(body, m) && body.slice(n).every(isRoute);
}

function instancesIn({ blocks, shop }: JobText): Found[] {
  const instances: Block[][] = [];
  for (const block of blocks) {
    if (instances.length === 0 || opens(block) || block.name) instances.push([]);
    instances.at(-1)!.push(block);
  }
  return instances.map((parts) => ({ name: parts[0].name, read: () => readInstance(parts, shop) }));
}

function readInstance(parts: readonly Block[], given?: Shop): ReadJobs {
  const [head, ...body] = parts.flatMap(({ rows }) => rows);
  const [n, m] = [countIn(head, 0, 'jobs'), countIn(head, 1, 'machines')];
  const checkShape = (rows: number, width: number): void => {
    if (body.length !== rows) {
      throw new InputError(
        `${counted(n, 'job')} on ${counted(m, 'machine')} need ${counted(rows, 'row')}, but there are ${body.length}`,
        `line ${head.line}`,
      );
    }
    for (const row of body) checkWidth(row, width);
  };
  const isShort = head.cells.length < FLOW_HEAD;
  // An open shop needs no routes, and its benchmarks are often passed on without them.
  if (given === 'open' && isShort && body.length === n && haveWidth(body, m))
    return { ...matrixJobs(body, 'job', given), remarks: ['Each row holds the times of one job.'] };
  if (head.cells.length === FLOW_HEAD || (isShort && body.length === m && body[0].cells.length === n)) {
    checkShape(m, n);
    const read = matrixJobs(body, 'machine', given);
    return { ...read, remarks: ['Each row holds the times on one machine.', ...(read.remarks ?? [])] };
  }
  checkShape(2 * n, m);
  // Only the published job shops label their times so.
  const shop = given ?? (/^times\b/i.test(parts[1]?.label ?? '') ? 'job' : undefined);
  if (!shop)
    throw new InputError('job shops and open shops share this layout; give --shop open or --shop job');
  const routes = body
    .slice(n)
    .map(({ line, cells }, job): Route => ({ line, machines: cells, times: body[job].cells }));
  return shopJobs(routes, m, shop);
}
