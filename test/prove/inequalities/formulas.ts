import fc from 'fast-check';

/** Formulas in the given names, with remainders, quotients, and every kind of range over the sizes. */
export function overSizes(names, depth = 2) {
  const leaf = fc.constantFrom(...names, '1', '2', '1/2');
  if (depth === 0) return leaf;
  const part = overSizes(names, depth - 1);
  const l = `l${depth}`;
  const ends = [
    '1, n',
    '1, n',
    '2, n',
    '1, n - 1',
    '1, 2',
    ...(names.includes('j') ? ['1, j', 'j, n', 'j + 1, n'] : []),
  ];
  const term = overSizes([l, `x(${l})`, `x(${l})`, `x(${l})^2`, ...names.slice(-5, -2)], depth - 1);
  return fc.oneof(
    leaf,
    {
      weight: 4,
      arbitrary: fc
        .tuple(part, fc.constantFrom('+', '-', '-', '-', '*', '/'), part)
        .map((all) => `(${all.join(' ')})`),
    },
    fc
      .tuple(fc.constantFrom('mod', 'mod', 'min', 'max'), part, part)
      .map(([name, a, b]) => `${name}(${a}, ${b})`),
    fc.tuple(fc.constantFrom('floor', 'ceil'), part, part).map(([name, a, b]) => `${name}((${a})/(${b}))`),
    {
      weight: 3,
      arbitrary: fc
        .tuple(fc.constantFrom('sum', 'sum', 'prod', 'maxof', 'minof'), fc.constantFrom(...ends), term)
        .map(([name, span, body]) => `${name}(${l}, ${span}, ${body})`),
    },
  );
}
