/** A shop as the numbers of jobs and machines, and then a matrix of times. */
import { InputError } from '../../../core/errors.js';
import { counted } from '../../../core/exact/display.js';
import type { Fit } from '../choose.js';
import {
  checkWidth,
  type Counts,
  countsAbove,
  type Found,
  haveWidth,
  type JobReading,
  type JobText,
} from './blocks.js';
import { matrixJobs, type RowOf } from './routes.js';

export const byJob = (text: JobText): JobReading => matrixReading(text, 'job');
export const byMachine = (text: JobText): JobReading => matrixReading(text, 'machine');

/** Without --shop, a row for each job is as often an open shop as a flow shop. */
export function openByJob(text: JobText): JobReading {
  const reading = byJob({ ...text, shop: 'open' });
  const fit = text.shop === undefined && reading.fit === 'plausible' ? reading.fit : undefined;
  return { ...reading, fit, flag: '--shop open' };
}

function matrixReading(text: JobText, rowOf: RowOf): JobReading {
  const counts = countsAbove(text.rows);
  return {
    fit: counts && fitOf(counts, rowOf, text),
    what: `${text.shop === 'open' ? 'an open' : 'a flow'} shop with a row of times for each ${rowOf}`,
    flag: `--layout by-${rowOf}`,
    read: () => readMatrix(counts, rowOf, text),
  };
}

const hasShape = ({ body }: Counts, rows: number, width: number): boolean =>
  body.length === rows && haveWidth(body, width);

/** The benchmarks put n before m. Some files have m first, which only the flag can say. */
function fitOf(counts: Counts, rowOf: RowOf, { shop }: JobText): Fit | undefined {
  const { first, second } = counts;
  if (first === 1 || second === 1) return undefined;
  const [rows, width] = rowOf === 'job' ? [first, second] : [second, first];
  if (!hasShape(counts, rows, width)) return hasShape(counts, width, rows) ? 'possible' : undefined;
  // The open-shop benchmarks are square, and all have a row for each job.
  return shop === 'open' && rowOf === 'machine' && first === second ? 'possible' : 'plausible';
}

function readMatrix(counts: Counts | undefined, rowOf: RowOf, { blocks, rows, shop }: JobText): Found[] {
  const place = `line ${rows[0].line}`;
  if (!counts)
    throw new InputError(
      'this layout opens with the numbers of jobs and machines; for rows without them, give --columns p1,p2 and so on',
      place,
    );
  const { first, second, body } = counts;
  if (body.length !== first && body.length !== second)
    throw new InputError(
      `this announces ${first} by ${second} times, but there ${body.length === 1 ? 'is' : 'are'} ${counted(body.length, 'row')}`,
      place,
    );
  for (const row of body) checkWidth(row, body.length === first ? second : first);
  return [{ name: blocks[0].name, read: () => matrixJobs(body, rowOf, shop) }];
}
