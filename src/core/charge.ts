/**
 * Reading, building, scaling, checking and timing can all take long, and none of them is handed a budget. They report
 * their work here, and whichever budget is running may stop them with an exception. With none running this does nothing.
 *
 * So a call of `charge` may not return. Enter a value in a cache only once it is complete.
 */

type Listener = (work: number) => void;

let listener: Listener | undefined;

/** Reports work, in units of about one operation on a short big integer. */
export function charge(work: number): void {
  listener?.(work);
}

/** Runs `action`, which must be synchronous, with all that it charges going to `to`. */
export function chargingTo<T>(to: Listener | undefined, action: () => T): T {
  const outer = listener;
  listener = to;
  try {
    return action();
  } finally {
    listener = outer;
  }
}
