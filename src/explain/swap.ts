import type { Arrangement } from './subject.js';

/** The arrangement with the jobs of two sizes exchanged. */
export const swapped = ({ order, shape }: Arrangement, a: number, b: number): Arrangement => ({
  order: order.map((item) => (item === a ? b : item === b ? a : item)),
  shape,
});
