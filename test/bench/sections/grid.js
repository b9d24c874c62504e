import { createInstance, generateInstance } from '../../../dist/index.js';
import { verifyCommand } from '../measure.js';
import { climb, inWholeNumbers, reachCell } from '../peers/climb.js';
import { Solver } from '../peers/solver.js';
import { memory, ratio, table, target, time, whole } from '../report.js';

const NAMES = ['dael', 'dlel', 'garey-johnson'];
const TRIPLES = [30, 100, 300, 1000, 3000, 10000];
const BOUNDS = [1000, 10_000, 20_000, 100_000];
const CP_SAT_TRIPLES = [3, 5, 8, 12, 20, 30];

const planted = (m, bound) => generateInstance({ m, bound, answer: 'yes', seed: 1 }).instance;

/** A run for each gadget, up to the first that the searches do not decide. */
function cellOf(m, bound, timeLimit) {
  const { sizes } = planted(m, bound);
  const runs = [];
  for (const name of NAMES) {
    runs.push(verifyCommand({ sizes, answer: 'yes' }, name, timeLimit));
    if (!runs.at(-1).decided) break;
  }
  return { m, bound, runs, decided: runs.at(-1).decided };
}

/** How far CP-SAT's plain interval model gets on `garey-johnson`, for each B. */
async function cpSatRow(bounds, timeLimit, quick) {
  const problemOf = (instance) => ({
    model: 'intervalModel',
    jobFile: inWholeNumbers('garey-johnson', instance),
  });
  const cpSat = new Solver('cp-sat', problemOf(createInstance([4, 4, 4, 4, 5, 5])));
  const cells = [];
  try {
    for (const bound of bounds) {
      const ladder = CP_SAT_TRIPLES.slice(0, quick ? 1 : undefined).map((m) => [m, () => planted(m, bound)]);
      cells.push(`m = ${reachCell(await climb(cpSat, ladder, 'yes', timeLimit, problemOf))}`);
    }
  } finally {
    cpSat.stop();
  }
  return ['CP-SAT reaches', ...cells];
}

/** `verify` on planted instances, over a grid of m and B. */
export async function measure({ timeLimit, quick }) {
  const bounds = BOUNDS.slice(0, quick ? 2 : undefined);
  const rows = TRIPLES.slice(0, quick ? 1 : undefined).map((m) =>
    bounds.map((bound) => cellOf(m, bound, timeLimit)),
  );
  const shown = ({ decided, runs }) =>
    decided ? time(Math.max(...runs.map(({ seconds }) => seconds))) : 'undecided';

  const aimedAt = rows
    .filter(([{ m }]) => m >= 1000)
    .flatMap(([base, ...others]) =>
      others.filter(({ bound }) => bound <= 20_000).map((cell) => ({ base, cell })),
    );
  const slowdowns = aimedAt.flatMap(({ base, cell }) =>
    cell.decided && base.decided ? cell.runs.map((run, k) => run.seconds / base.runs[k].seconds) : [Infinity],
  );
  const slowdown = Math.max(...slowdowns);
  const peak = Math.max(...aimedAt.flatMap(({ cell }) => cell.runs.map(({ megabytes }) => megabytes)));
  return {
    text: table(
      ['m', ...bounds.map((bound) => `B = ${whole(bound)}`)],
      [
        ...rows.map((cells) => [whole(cells[0].m), ...cells.map(shown)]),
        await cpSatRow(bounds, timeLimit, quick),
      ],
    ),
    targets: [
      target(
        'from m = 1,000 on, B up to 20,000 within twice the time at B = 1,000',
        slowdown <= 2,
        `at most ${ratio(slowdown)}`,
      ),
      target('the same within 400 MB', peak <= 400, `at most ${memory(peak)}`),
    ],
  };
}
