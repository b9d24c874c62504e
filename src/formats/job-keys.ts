/** The keys of a job in files, in the order in which files list them. Tables and exports take their columns from here. */
import { JOB_NUMBER_KEYS } from '../model/scheduling/fields.js';

export const TIME_KEYS = ['base', 'slope', 'p'] as const;

/** The keys that take one cell of a table. */
export const CELL_KEYS = ['id', 'count', ...TIME_KEYS, ...JOB_NUMBER_KEYS] as const;

export const JOB_KEYS = [...CELL_KEYS, 'operations'] as const;
