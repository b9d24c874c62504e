import { doneOf, emptyState, type Model, type Move, type State, type Successor } from './state.js';

/** A key says what work a state has left. Only states of one key can dominate each other. */
export type Key = number | string;

export interface Keys {
  readonly ofEmptyState: Key;
  /** The key of a successor of a state that has `key`. */
  readonly after: (key: Key, successor: Successor) => Key;
  /** The same from the move alone, where the counts say all. */
  readonly afterMove?: (key: Key, move: Move) => Key;
  /** The key as a certificate writes it. */
  readonly nameOf: (key: Key) => string;
}

export function keysOf(model: Model): Keys {
  const { problem, chains, positional } = model;
  const withPositions = positional && !problem.shop && problem.machines > 1;
  const strides = [1];
  for (const { size } of chains) strides.push(strides[strides.length - 1] * (size + 1));
  const countsSayAll = !problem.shop && !withPositions;
  return countsSayAll && Number.isSafeInteger(strides[chains.length])
    ? numberKeys(strides)
    : textKeys(model, withPositions);
}

/** A number with one digit for each chain: how many of its jobs are done. `strides` are the values of the digits. */
function numberKeys(strides: readonly number[]): Keys {
  const digitsOf = (key: number): number[] =>
    strides.slice(1).map((next, chain) => ((key % next) - (key % strides[chain])) / strides[chain]);
  return {
    ofEmptyState: 0,
    after: (key, { path }) => (key as number) + path!.begins * strides[path!.chain],
    afterMove: (key, { job, count }) => (key as number) + count * strides[job.chain],
    nameOf: (key) => digitsOf(key as number).join(),
  };
}

function textKeys(model: Model, withPositions: boolean): Keys {
  const textOf = (done: readonly number[], { machines, begun }: State | Successor): string => {
    const more = withPositions
      ? machines.map(({ used }) => used)
      : begun.map(({ chain, ran }) => `${chain}:${ran}`);
    return [done.join(), ...more].join(';');
  };
  const empty = emptyState(model);
  return {
    ofEmptyState: textOf(empty.done, empty),
    after: (_key, successor) => textOf(doneOf(successor), successor),
    nameOf: String,
  };
}
