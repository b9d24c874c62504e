import { generatedTable, measureGenerated } from '../generated.js';

export function measure({ timeLimit, quick }) {
  const runs = (quick ? [10, 30] : [100, 1000]).flatMap((m) =>
    measureGenerated({ m, bound: 1000, times: 1 }, timeLimit),
  );
  return { text: generatedTable(runs) };
}
