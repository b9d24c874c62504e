/**
 * Ends a `switch` or a chain of `if`s that must handle every case. The argument has the type `never` only if no case
 * is left, so a new case that is not handled is a compile error here.
 */
export function unreachable(unhandled: never): never {
  throw new Error(`unhandled case: ${String(unhandled)}`);
}
