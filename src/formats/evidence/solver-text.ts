import { InputError } from '../../core/errors.js';

/** What a solver printed of a solution, in whichever of its forms. */
export interface Printed {
  /** By name. A truth value is 1 or 0. */
  readonly values: ReadonlyMap<string, bigint>;
  /** From MiniZinc's lines `3: X1 or X2`, by position. */
  readonly names: readonly string[];
  /** From MiniZinc's array `kind`. */
  readonly kinds: readonly number[];
}

const STATUS =
  /^(?:(sat|unsat|unknown|timeout)|=====(UNSATISFIABLE|UNKNOWN|ERROR)=====|\{.*"status": ?"(UNSATISFIABLE|UNKNOWN|ERROR)".*)[ \t\r]*$/gm;
const END_OF_SOLUTION = /^-{10}[ \t\r]*$/m;

const NAME = String.raw`((?:at|slot)\d+_kind\d+|(?:start|end|machine|turn|position)\d+(?:_\d+)?)`;
/** `(define-fun x () Int 5)`, `(x 5)`, `x = 5` or `"x" : 5`. */
const VALUE = new RegExp(
  String.raw`(?:\(define-fun\s+${NAME}\s+\(\)\s+\w+\s|\(${NAME}\s|\b${NAME}"?\s?[=:])\s*(\d{1,4000}|true|false)(?=\s*[);,}])`,
  'g',
);

/** Undefined for text that no solver printed. An answer other than a solution is refused with the reason. */
export function readPrinted(text: string): Printed | undefined {
  const statuses = [...text.matchAll(STATUS)].map((match) =>
    (match[1] ?? match[2] ?? match[3]).toLowerCase(),
  );
  if (statuses.length > 1)
    throw new InputError(`it holds ${statuses.length} answers; export one instance, with reduce --pick`);
  if (statuses[0]?.startsWith('unsat'))
    throw new InputError(
      `"${statuses[0]}" is the solver's word, not evidence that can be checked; solve --at-most with --certificate writes evidence for a NO`,
    );
  if (statuses[0] && statuses[0] !== 'sat')
    throw new InputError(`the solver gave no answer: "${statuses[0]}"`);

  // MiniZinc may print several solutions, and with --json-stream each is a string.
  const streamed = [...text.matchAll(/"(?:default|dzn)": ?("(?:[^"\\]|\\["\\/nrt])*")/g)].at(-1)?.[1];
  const parts = streamed
    ? [JSON.parse(streamed.replace(/\p{Cc}/gu, ' ')) as string]
    : text.split(END_OF_SOLUTION);
  const solution = parts.at(parts.length > 1 ? -2 : 0)!;
  const lines = [...solution.matchAll(/^(\d+): (.*\S)/gm)];
  const names = lines.every((line, k) => line[1] === `${k + 1}`) ? lines.map((line) => line[2]) : [];
  const values = new Map<string, bigint>();
  for (const [, defined, listed, assigned, value] of solution.replace(/%.*/g, '').matchAll(VALUE))
    values.set(defined ?? listed ?? assigned, value === 'true' ? 1n : value === 'false' ? 0n : BigInt(value));
  const kinds = /\bkind"? ?[=:] ?\[([\d,\s]+)\]/.exec(solution)?.[1].split(',').map(Number) ?? [];
  return statuses.length + names.length + values.size + kinds.length > 0
    ? { values, names, kinds }
    : undefined;
}
