import type { PosedJob, Problem } from './problem.js';

export const charge = ({ cost }: Problem, { due, weight }: PosedJob, end: bigint): bigint =>
  end <= due ? 0n : cost?.measure === 'late' ? weight : weight * (end - due);
