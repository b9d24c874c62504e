import type { Variable } from './linear/form.js';

/** The numbers of an instance. */
export const TOTAL: Variable = { coq: 'total_size', name: 'A', whole: true };
export const COUNT: Variable = { coq: 'n', name: 'n', whole: true };

/** In PARTITION, B may be a half. Formulas then have A/2 in its place, and B stands only for the size of a solution. */
export const TARGET: Variable = { coq: 'B', name: 'B', whole: true };

/** The size of one item. */
export const SIZE: Variable = { coq: 'size', name: 'x', whole: true };

/** How many sizes a solution has. */
export const CHOSEN_COUNT: Variable = { coq: 'inject_Z chosen_count', name: 'k', whole: true };
