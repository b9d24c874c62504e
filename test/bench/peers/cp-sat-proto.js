const LARGEST = 2n ** 62n - 1n;

/** A bigint as the two halves that protobuf takes for an int64, so that it never passes through a double. */
function int64(value) {
  if (value > LARGEST || value < -LARGEST) throw new RangeError(`${value} is too large for CP-SAT`);
  return { low: Number(BigInt.asIntN(32, value)), high: Number(value >> 32n), unsigned: false };
}

export const not = (literal) => -literal - 1;

/** CP-SAT's model message, built from bigints. Variables are their indices. */
export class Model {
  proto = { variables: [], constraints: [] };

  variable(least, most) {
    return this.proto.variables.push({ domain: [least, most].map(int64) }) - 1;
  }

  boolean() {
    return this.variable(0n, 1n);
  }

  /** least ≤ Σ coefficient·variable ≤ most, where all of `when` hold. */
  linear(terms, least = -LARGEST, most = LARGEST, when = []) {
    const linear = {
      vars: terms.map(([, variable]) => variable),
      coeffs: terms.map(([coefficient]) => int64(coefficient)),
      domain: [least, most].map(int64),
    };
    this.proto.constraints.push({ linear, enforcementLiteral: when });
  }

  product(target, ...factors) {
    const expression = (variable) => ({ vars: [variable], coeffs: [1] });
    this.proto.constraints.push({ intProd: { target: expression(target), exprs: factors.map(expression) } });
  }

  /** Returns the interval's index. */
  interval(start, length) {
    const from = (offset) => ({ vars: [start], coeffs: [1], offset: int64(offset) });
    return (
      this.proto.constraints.push({
        interval: { start: from(0n), size: { offset: int64(length) }, end: from(length) },
      }) - 1
    );
  }

  noOverlap(intervals) {
    this.proto.constraints.push({ noOverlap: { intervals } });
  }

  /** At most `machines` of the intervals run at any time. */
  cumulative(intervals, machines) {
    const demands = intervals.map(() => ({ offset: 1 }));
    this.proto.constraints.push({ cumulative: { capacity: { offset: machines }, intervals, demands } });
  }

  minimise(variable) {
    this.proto.objective = { vars: [variable], coeffs: [1] };
  }

  exactlyOne(literals) {
    this.proto.constraints.push({ exactlyOne: { literals } });
  }

  implies(premise, conclusion) {
    this.proto.constraints.push({ boolOr: { literals: [not(premise), conclusion] } });
  }
}
