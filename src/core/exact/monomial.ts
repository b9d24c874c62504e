/** A product of variables, as pairs of a name and a positive exponent, sorted by name. */
export type Monomial = readonly (readonly [string, number])[];

export const totalDegree = (monomial: Monomial): number => monomial.reduce((sum, [, k]) => sum + k, 0);

export const exponentOf = (monomial: Monomial, variable: string): number =>
  monomial.find(([name]) => name === variable)?.[1] ?? 0;

/** `B*m^2`, and the empty text for 1. Equal monomials have equal texts. */
export function printMonomial(monomial: Monomial): string {
  let text = '';
  for (const [name, k] of monomial) text += (text === '' ? '' : '*') + (k === 1 ? name : `${name}^${k}`);
  return text;
}

export function times(a: Monomial, b: Monomial): Monomial {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  const product: Monomial[number][] = [];
  let [i, j] = [0, 0];
  while (i < a.length && j < b.length) {
    if (a[i][0] === b[j][0]) product.push([a[i][0], a[i++][1] + b[j++][1]]);
    else product.push(a[i][0] < b[j][0] ? a[i++] : b[j++]);
  }
  return product.concat(a.slice(i), b.slice(j));
}

/** a/b, if that is a monomial. */
export function over(a: Monomial, b: Monomial): Monomial | undefined {
  if (b.some(([name, k]) => exponentOf(a, name) < k)) return undefined;
  return a.map(([name, k]) => [name, k - exponentOf(b, name)] as const).filter(([, k]) => k > 0);
}

/** Higher degree first, then lexicographic. Multiplying both by one monomial keeps the order, as division needs. */
export function leadingFirst(a: Monomial, b: Monomial): number {
  const degrees = totalDegree(b) - totalDegree(a);
  if (degrees !== 0) return degrees;
  for (let k = 0; k < a.length; k++) {
    if (a[k][0] !== b[k][0]) return a[k][0] < b[k][0] ? -1 : 1;
    if (a[k][1] !== b[k][1]) return b[k][1] - a[k][1];
  }
  return 0;
}
