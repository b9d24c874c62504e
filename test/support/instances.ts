import { createInstance } from '../../src/model/sources/index.js';

const SMALL = {
  '3-partition': [[[4, 4, 4, 4, 5, 5]], [[4, 4, 4, 4, 4, 6]]],
  partition: [[[1, 2, 3, 4]], [[1, 1, 2, 6]]],
  'subset-sum': [
    [[1, 1, 2], 3],
    [[2, 2], 3],
  ],
  'subset-product': [
    [[2, 3, 4], 8],
    [[3, 4, 5], 6],
  ],
};

/** A small YES instance and a small NO instance of the problem that a reduction starts from. */
export const yesAndNo = ({ from }) =>
  SMALL[from].map(([sizes, bound]) => createInstance(sizes, { source: from, bound }));

export const span = (from, to = from) => ({ from, to });
