/** The plain operations of the enumerations, as the rule "bins" holds them. */
export const asOperations = (plain) =>
  plain.map(({ from, time, to, machine = 0, mayBeLate = false }) => ({
    machine,
    time: BigInt(time),
    earliestStart: BigInt(from),
    latestEnd: BigInt(to),
    mayBeLate,
  }));
