/**
 * Every way to complete the start of a schedule: each order of the operations, on each machine that can take them.
 * It imports nothing, so it shares no code with the lemmas that it tests. It only reads their problems and states.
 */

/** What a job costs before its weight, written out here and not taken from the model. */
export const MEASURES = {
  completion: (end, due) => end - due,
  tardiness: (end, due) => Math.max(0, end - due),
  late: (end, due) => (end > due ? 1 : 0),
  'late-work': (end, due, length) => Math.min(length, Math.max(0, end - due)),
};

function timeOf({ base, slope, table, timed }, start, position) {
  const ofTable = table ? Number(table[position] - table[position - 1]) : 0;
  const ofStart = timed ? Number(timed(BigInt(start), position)) : 0;
  return Number(base) + Number(slope) * position + ofTable + ofStart;
}

/** The copies of jobs that a state leaves, each with the indices of its operations that have not run. */
function copiesLeft(chains, state) {
  const copyOf = (chain, job, ran, ready) => ({
    chain,
    job,
    ran,
    ready: Number(ready),
    todo: [...(job.operations ?? [job.curve]).keys()].filter((k) => ((ran >> BigInt(k)) & 1n) === 0n),
  });
  const begun = state.begun.map(({ chain, job, ran, ready }) => copyOf(chain, job, ran, ready));
  const unbegun = chains.flatMap((jobs, chain) =>
    jobs
      .flatMap((job) => Array(job.count).fill(job))
      .slice(state.done[chain])
      .map((job) => copyOf(chain, job, 0n, job.release)),
  );
  return [...begun, ...unbegun];
}

export const ownChains = (problem) => problem.jobs.map((job) => [job]);

export const nothingDone = (problem, chains) => ({
  done: chains.map(() => 0),
  begun: [],
  machines: Array(problem.machines).fill({ free: 0n, used: 0 }),
  cost: 0n,
});

/**
 * Calls `visit` with each continuation: its `runs` in order, the `copies` with the `end` of each, its `cost`, and whether
 * it `keepsDeadlines`. `narrow` may cut down the choices at each step, or give one a `wait` before it starts.
 */
export function eachContinuation(problem, chains, state, visit, narrow = (choices) => choices) {
  const copies = copiesLeft(chains, state).map((copy) => ({ ...copy, end: copy.ready }));
  const machines = state.machines.map(({ free, used }) => ({ free: Number(free), used }));
  const runs = [];

  const choices = () =>
    copies.flatMap((copy) => {
      const mayRun = problem.shop === 'open' ? copy.todo : copy.todo.slice(0, 1);
      return mayRun.flatMap((operation) => {
        const curve = copy.job.operations?.[operation] ?? copy.job.curve;
        const usable = problem.shop ? [machines[curve.machine]] : machines;
        return usable.map((machine) => ({ copy, operation, curve, machine, wait: 0 }));
      });
    });

  const finish = () => {
    const measure = problem.cost ? MEASURES[problem.cost.measure] : () => 0;
    let cost = 0;
    for (const { job, end } of copies)
      cost += Number(job.weight) * measure(end, Number(job.due), Number(job.curve.base));
    const keepsDeadlines = copies.every(({ job, end }) => job.undated || end <= job.deadline);
    visit({ runs, copies, cost, keepsDeadlines });
  };

  const extend = () => {
    const open = choices();
    if (open.length === 0) return finish();
    for (const { copy, operation, curve, machine, wait } of narrow(open)) {
      const { free } = machine;
      const { end: ready, todo } = copy;
      const start = Math.max(free, ready) + wait;
      machine.used++;
      const end = start + timeOf(curve, start, machine.used);
      machine.free = end;
      copy.end = end;
      copy.todo = todo.filter((other) => other !== operation);
      runs.push({ copy, operation, machine: machines.indexOf(machine), start, end });
      extend();
      runs.pop();
      copy.todo = todo;
      copy.end = ready;
      machine.free = free;
      machine.used--;
    }
  };
  extend();
}

const answers = new WeakMap();

/** Remembers an answer about a state. Problems that differ only in their limit share their `jobs`. */
export function remembered(what, problem, chains, { done, begun, machines }, work) {
  if (!answers.has(problem.jobs)) answers.set(problem.jobs, new Map());
  const known = answers.get(problem.jobs);
  const key = [
    what,
    chains.map((jobs) => jobs.map((job) => problem.jobs.indexOf(job)).join('-')),
    done,
    begun.map(({ chain, ran, ready }) => `${chain} ${ran} ${ready}`),
    machines.map(({ free, used }) => `${free} ${used}`),
  ].join(';');
  if (!known.has(key)) known.set(key, work());
  return known.get(key);
}

/** The least cost of a whole schedule that begins with the state and keeps the deadlines, or Infinity if none does. */
export function leastCost(problem, chains = ownChains(problem), state = nothingDone(problem, chains)) {
  const toCome = remembered('least cost', problem, chains, state, () => {
    let least = Infinity;
    eachContinuation(problem, chains, state, ({ cost, keepsDeadlines }) => {
      if (keepsDeadlines) least = Math.min(least, cost);
    });
    return least;
  });
  return Number(state.cost) + toCome;
}

export const isFeasible = (problem, chains = undefined, state = undefined) =>
  leastCost(problem, chains, state) <= (problem.cost?.limit ?? 0);
