import type { InferredOptionTypes, Options } from 'yargs';

/** The exit codes that scripts rely on. */
export const EXIT = { ok: 0, refuted: 1, badInput: 2, undecided: 3 } as const;

/** Refuted wins over undecided. */
export function exitCode({ refuted, undecided }: { refuted?: boolean; undecided?: boolean }): number {
  if (refuted) return EXIT.refuted;
  return undecided ? EXIT.undecided : EXIT.ok;
}

export type Flags = Record<string, Options>;

/** A command's arguments, under the names that its flags have. */
export type Args<F extends Flags> = InferredOptionTypes<F> & { readonly json?: boolean };

export interface Command<F extends Flags = Flags> {
  /** The name and the positional arguments, as in `check <jobfile> <certificate>`. Describe those in `flags` too. */
  readonly usage: string;
  readonly summary: string;
  /** Numbers are declared as strings, so that none is rounded. `array` makes a flag repeatable. */
  readonly flags: F;
  /** Each is a command line without `tripart`, and what it does. */
  readonly examples: readonly (readonly [string, string])[];
  /** What its JSON holds, beside `answer`, `reason` and `stage`, where a limit stops it before it has a result. */
  readonly whenHalted?: object;
  /** Returns the exit code. */
  run(args: Args<F>): number | Promise<number>;
}

export const defineCommand = <const F extends Flags>(command: Command<F>): Command =>
  command as unknown as Command;
