import { CpSat } from 'or-tools-wasm/cp-sat';
import { Model } from './cp-sat-proto.js';
import { intervalModel } from './interval-model.js';
import * as jobModels from './job-models.js';
import * as numberModels from './number-models.js';
import { slotModel } from './slot-model.js';

const MODELS = { intervalModel, slotModel, ...jobModels, ...numberModels };

const ANSWERS = { OPTIMAL: 'yes', FEASIBLE: 'yes', INFEASIBLE: 'no', UNKNOWN: 'undecided' };

async function solve(bytes, timeLimit, optimum = false) {
  const { response } = await CpSat.solve(bytes, { numWorkers: 1, maxTimeInSeconds: timeLimit });
  const answer = ANSWERS[response.status ?? 'UNKNOWN'];
  if (!answer) throw new Error(`CP-SAT answered ${response.status}: ${response.solutionInfo}`);
  if (!optimum) return answer;
  return response.status === 'OPTIMAL' ? `${response.objectiveValue ?? 0}` : 'undecided';
}

/** The package's own model builder rounds past 2^53 without a word. Ours must not, and this shows that it does not. */
async function checkExactness() {
  const model = new Model();
  model.linear([[1n, model.variable(0n, 2n ** 53n)]], 2n ** 53n + 1n, undefined);
  if ((await solve(await CpSat.createModel(model.proto), 10)) !== 'no')
    throw new Error('CP-SAT took 2^53 + 1 for 2^53');
}

export async function load() {
  await checkExactness();
  return async (problem, timeLimit) => {
    let bytes;
    try {
      bytes = await CpSat.createModel(MODELS[problem.model](problem).proto);
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
    const { ok, message } = await CpSat.validate(bytes);
    if (ok) return () => solve(bytes, timeLimit, problem.optimum);
    if (/overflow/i.test(message)) return undefined;
    throw new Error(`CP-SAT refused the model: ${message}`);
  };
}
