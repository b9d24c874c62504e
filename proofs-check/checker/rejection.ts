/** A certificate that proves nothing. The message gives the reason. */
export class Rejection extends Error {}

/** Rejects the certificate unless the condition holds. A rule that returns without a rejection has proved its NO. */
export function need(condition: unknown, reason: string): asserts condition {
  if (!condition) throw new Rejection(reason);
}
