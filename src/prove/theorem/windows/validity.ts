import { type Gadget, rowsOf } from './gadget.js';
import { stretchesOf } from './long-job.js';
import type { Obligations, Where } from './obligations.js';
import { type Operation, overRow, type Row } from './rows.js';
import { call } from './terms.js';

/** Asks that the jobs can be built on every instance. Coq's definitions would take more, such as a time of 0. */
export function checkValidity(needs: Obligations, gadget: Gadget): void {
  const { probe, items, longJobs } = gadget;
  const { reduction, machines } = probe.setting.outline;
  if (machines) needs.check('machines', 'machines', 'the number of machines is whole');

  const checkOperation = ({ member: { id } }: Row, { named, time }: Operation, where: Where): void => {
    // Under "zero-operations: skip" the proof would be about an operation that its job does not have.
    if (!named || reduction.zeroOperations === 'skip')
      needs.check('time', `0 < ${time('i')}`, `the times of ${id} are positive`, where);
    if (!named) return;
    const purpose = `the machines of ${id} exist`;
    const claims = [named.machine('i'), `1 <= ${named.machine('i')}`];
    if (machines) claims.push(`${named.machine('i')} <= machines`);
    for (const claim of claims) needs.check('machine', claim, purpose, where);
  };
  for (const row of rowsOf(gadget)) {
    const { id, formulas } = row.member;
    const { count, due, weight, item } = formulas;
    const index = row.index('i');
    const where = overRow(row);
    for (const operation of row.operations) checkOperation(row, operation, where);
    if (row.numbering === 'copies')
      needs.check('count', `0 <= ${call(count!, '1')}`, `the count of ${id} is not negative`);
    if (due)
      needs.check('due', `${call(due, index)} = ${call(due, index)}`, 'each due date has a value', where);
    if (weight) needs.check('weight', `0 <= ${call(weight, index)}`, 'no weight is negative', where);
    if (item && row === items)
      needs.check('item', `${call(item, index)} = i`, '"item" names the size that sets the time', where);
  }
  for (const job of longJobs) {
    const { row, earlier, rounds, later } = job;
    for (const stretch of stretchesOf(job))
      for (const operation of stretch.operations) checkOperation(row, operation, overRow(stretch));
    if (earlier.operations.length + later.operations.length === 0)
      needs.check('rounds', `${rounds.from} <= ${rounds.to}`, `${row.member.id} has an operation`);
  }
}
