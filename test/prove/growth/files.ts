import { parseReduction } from '../../../src/model/gadget/load.js';

export const oneFamily = (keys, top = '') =>
  parseReduction(
    `${top}\njobs:\n  - ${JSON.stringify({ id: 'J', for: 'i = 1..m', p: '1', due: '1', ...keys })}`,
  );

export const file = (source, keys, top = {}) => {
  const job = { id: 'J', for: 'j = 1..n', ...(keys.operations ? {} : { p: 'x(j)' }), due: 1, ...keys };
  return parseReduction(
    JSON.stringify({ source, objective: 'total-tardiness', threshold: 0, jobs: [job], ...top }),
  );
};
