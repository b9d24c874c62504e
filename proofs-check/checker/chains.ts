import { ascending } from '../../src/core/exact/integers.js';
import type { Curve } from '../../src/model/scheduling/scaled.js';
import { isOneMachine, type PosedJob, type Problem } from './problem.js';

/** Lists of tasks that may be assumed to run in their listed order. */
export function chainsOf(problem: Problem): PosedJob[][] {
  const numbers = new Map<unknown, number>();
  const numberOf = (part: unknown): number => numbers.get(part) ?? numbers.set(part, numbers.size).size - 1;
  const text = ({ base, slope, table, timed, machine }: Curve & { machine?: number }): string =>
    `${base} ${slope} ${numberOf(table)} ${numberOf(timed)} ${machine}`;
  const curves = new Map<string, PosedJob[]>();
  for (const task of problem.jobs) {
    let key = task.operations?.map(text).join() ?? text(task.curve);
    if (problem.cost || !isOneMachine(problem))
      key += ` ${task.release} ${task.deadline} ${task.due} ${task.weight}`;
    if (!curves.get(key)?.push(task)) curves.set(key, [task]);
  }
  const chains: PosedJob[][] = [];
  for (const same of curves.values()) {
    same.sort((a, b) => ascending(a.release, b.release) || ascending(a.deadline, b.deadline));
    same.forEach((task, k) => {
      if (k > 0 && same[k - 1].deadline <= task.deadline) chains.at(-1)!.push(task);
      else chains.push([task]);
    });
  }
  return chains;
}

/** What is left of a chain once its first `done` jobs have run. */
export function rest(chain: readonly PosedJob[], done: number): PosedJob[] {
  const left: PosedJob[] = [];
  for (const task of chain) {
    if (done < task.count) left.push(done > 0 ? { ...task, count: task.count - done } : task);
    done -= task.count;
  }
  return left;
}
