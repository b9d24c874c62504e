import { Rational } from '../../src/core/exact/rational.js';
import { degreeIn } from '../../src/core/formula/degree.js';
import { applyOperator } from '../../src/core/formula/operations.js';

/**
 * States a comparison to an SMT solver from its formulas as written, over the reals, and shares nothing with the
 * prover. Each query asks for a point where something goes wrong: a divisor is 0, the ends of a sum cross, a closed
 * form breaks its induction, or, last, the comparison is false. `fixed` gives m and the indices values, which lets
 * sums of sizes be written out.
 */
export function smtQueries({ left, relation, right, ranges, when, definitions }, fixed = {}) {
  const header = [];
  const domain = [];
  const queries = [];
  const terms = new Map();
  const shared = (text) => {
    if (!terms.has(text)) {
      terms.set(text, `t${terms.size}`);
      header.push(`(define-fun ${terms.get(text)} () Real ${text})`);
    }
    return terms.get(text);
  };
  const numbers = new Map();
  const number = (given) => {
    const value = Rational.from(given);
    const text = `(/ ${value.sign() < 0 ? `(- ${-value.numerator})` : value.numerator} ${value.denominator})`;
    numbers.set(text, value);
    return text;
  };
  const apply = (operator, a, b) =>
    numbers.has(a) && numbers.has(b)
      ? number(applyOperator(operator, numbers.get(a), numbers.get(b), ''))
      : shared(`(${operator} ${a} ${b})`);
  let variables = 0;
  const variable = () => {
    header.push(`(declare-const v${variables} Real)`);
    domain.push(`(>= v${variables} 0)`);
    return `v${variables++}`;
  };
  // Z3 is much quicker when each variable starts from 0: B = 3 + u, i = 1 + s, and m = i + t where i ends at m.
  const above = (least) => shared(`(+ ${least} ${variable()})`);
  const [outer] = ranges;
  const first =
    !fixed.m && outer?.from.kind === 'number' && outer.to.name === 'm' && above(number(outer.from.value));
  const [m, B] = [fixed.m ? number(fixed.m) : above(first || 1), above(3)];
  const sizes = new Map();
  /** `given` is null inside a closed form, which is only a guess until its induction is checked. */
  const require = (given, fact) => given && queries.push([...given, `(not ${fact})`]);

  const read = (expr, locals, given) => {
    const part = (child) => read(child, locals, given);
    if (expr.kind === 'number') return number(expr.value);
    if (expr.kind === 'negate') return shared(`(- ${part(expr.operand)})`);
    if (expr.kind === 'sum') return sum(expr, locals, given);
    if (expr.kind === 'binary' && expr.operator === '^')
      return shared(`(* 1 ${`${part(expr.left)} `.repeat(Number(expr.right.value.numerator))})`);
    if (expr.kind === 'binary') {
      const [a, b] = [part(expr.left), part(expr.right)];
      if (expr.operator === '/' && expr.right.kind !== 'number') require(given, `(not (= ${b} 0))`);
      return apply(expr.operator, a, b);
    }
    if (expr.kind === 'name' && locals.has(expr.name)) return locals.get(expr.name);
    const args = (expr.args ?? []).map(part);
    if (expr.name === 'm' || expr.name === 'B') return expr.name === 'm' ? m : B;
    if (expr.name === 'min') return shared(`(ite (< ${args.join(' ')}) ${args.join(' ')})`);
    if (expr.name === 'x') {
      if (!sizes.has(args[0])) {
        const x = variable();
        sizes.set(args[0], x);
        domain.push(`(< (/ ${B} 4) ${x} (/ ${B} 2))`);
      }
      return sizes.get(args[0]);
    }
    const { parameters, body } = definitions.get(expr.name);
    return read(body, new Map(parameters.map((name, k) => [name, args[k]])), given);
  };

  const sum = (expr, locals, given) => {
    const from = read(expr.from, locals, given);
    const length = apply('+', apply('-', read(expr.to, locals, given), from), number(1));
    const term = (k, facts) =>
      read(
        expr.term,
        new Map(locals).set(expr.variable, apply('+', from, typeof k === 'number' ? number(k) : k)),
        facts,
      );
    if (numbers.has(length)) {
      const terms = Array.from({ length: Number(numbers.get(length).numerator) }, (_, k) => term(k, given));
      return terms.reduce((total, next) => apply('+', total, next), number(0));
    }
    const degree = degreeIn(expr.term, expr.variable, definitions);
    let row = Array.from({ length: (degree === Infinity ? 2 : degree) + 1 }, (_, k) => term(k, null));
    const differences = [];
    for (; row.length > 0; row = row.slice(1).map((next, k) => shared(`(- ${next} ${row[k]})`)))
      differences.push(row[0]);
    // Newton's series in Horner's form. It is 0 at n = 0 by its shape.
    const closed = (n) =>
      differences.reduceRight(
        (rest, first, k) => shared(`(* (/ (- ${n} ${k}) ${k + 1}) (+ ${first} ${rest}))`),
        '0',
      );
    if (given) {
      const n = variable();
      const inside = [...given, `(<= 0 ${n} (- ${length} 1))`];
      require(given, `(>= ${length} 0)`);
      require(inside, `(= (- ${closed(`(+ ${n} 1)`)} ${closed(n)}) ${term(n, inside)})`);
    }
    return closed(length);
  };

  const locals = new Map();
  const given = [];
  for (const range of ranges) {
    const index =
      range.variable in fixed
        ? number(fixed[range.variable])
        : (range === outer && first) || above(read(range.from, locals, given));
    given.push(`(<= ${read(range.from, locals, given)} ${index} ${read(range.to, locals, given)})`);
    locals.set(range.variable, index);
  }
  const compare = (a, sign, b) => `(${sign} ${read(a, locals, given)} ${read(b, locals, given)})`;
  for (const chain of when)
    given.push(...chain.relations.map((sign, k) => compare(chain.terms[k], sign, chain.terms[k + 1])));
  require(given, compare(left, relation, right));

  const asked = [...new Set(queries.map((facts) => facts.join(' ')))];
  return { header: header.join('\n'), queries: asked.map((facts) => `(and ${domain.join(' ')} ${facts})`) };
}
