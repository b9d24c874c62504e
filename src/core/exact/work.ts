import { type Budget, Stopped } from '../budget.js';

/** An allowance of steps. Unlike the clock it runs out at the same point on every machine. */
export class Work {
  constructor(
    private steps: number,
    private readonly outer?: Work | Budget,
  ) {}

  spend(steps: number): void {
    this.steps -= steps;
    if (this.steps < 0) throw new Stopped('size');
    this.outer?.spend(steps);
  }
}

/** The result of `action`, or undefined if it grew too large. The clock and Ctrl-C still unwind further. */
export function unlessTooLarge<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof Stopped && error.reason === 'size') return undefined;
    throw error;
  }
}
