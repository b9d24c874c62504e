/** SMT-LIB has no negative literals. */
export const numeral = (value: bigint | number): string => (value < 0 ? `(- ${-value})` : `${value}`);

/** `+` needs two arguments. */
export const sum = (terms: readonly string[]): string =>
  terms.length > 1 ? `(+ ${terms.join(' ')})` : (terms[0] ?? '0');

/** How many of the conditions hold. */
export const howMany = (conditions: readonly string[]): string =>
  sum(conditions.map((condition) => `(ite ${condition} 1 0)`));

/** 1 to `count`. */
export const upTo = (count: number): number[] => Array.from({ length: count }, (_, k) => k + 1);

/** Declares that each of `places` holds one of the kinds, and kind k exactly `counts[k - 1]` of them. */
export function* assignment(
  places: readonly number[],
  counts: readonly number[],
  holds: (place: number, kind: number) => string,
): Generator<string> {
  const kinds = upTo(counts.length);
  for (const place of places) {
    const choices = kinds.map((kind) => holds(place, kind));
    yield choices.map((choice) => `(declare-const ${choice} Bool)`).join(' ');
    yield `(assert (or ${choices.join(' ')} false))`;
  }
  // Every place holds a kind and the counts sum to the number of places, so "at most" leaves no choice.
  for (const kind of kinds) {
    yield `(assert (<= ${howMany(places.map((place) => holds(place, kind)))} ${counts[kind - 1]}))`;
  }
}
