/** A function of the formula language, as the editor offers it and the reference lists it. */
export interface FormulaFunction {
  readonly name: string;
  readonly usage: string;
  readonly about: string;
}

const described = (usage: string, about: string): FormulaFunction => ({
  name: usage.split('(')[0],
  usage,
  about,
});

export const FUNCTIONS: readonly FormulaFunction[] = [
  described('if(a < b, c, d)', 'c where the comparison holds, else d. Also with <=, =, >= or >.'),
  described('sum(j, 1, n, x(j))', 'A sum over an index, 0 if the range is empty.'),
  described('prod(j, 1, n, x(j))', 'A product over an index, 1 if the range is empty.'),
  described('maxof(j, 1, n, x(j))', 'The largest term over an index.'),
  described('minof(j, 1, n, x(j))', 'The least term over an index.'),
  described('max(a, b)', 'The largest of its arguments.'),
  described('min(a, b)', 'The least of its arguments.'),
  described('floor(a)', 'a rounded down.'),
  described('ceil(a)', 'a rounded up.'),
  described('mod(a, b)', 'The remainder, a - b*floor(a/b).'),
];
