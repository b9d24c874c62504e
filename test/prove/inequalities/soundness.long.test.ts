import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/core/errors.js';
import { smaller } from '../../../src/core/exact/rational.js';
import { Work } from '../../../src/core/exact/work.js';
import { holds } from '../../../src/core/formula/operations.js';
import { brokenAssumption } from '../../../src/model/gadget/assumptions.js';
import { builtInReduction } from '../../../src/model/gadget/load.js';
import { statementOf } from '../../../src/prove/paper/measured.js';
import { decideStatement } from '../../../src/prove/inequalities/decide.js';
import { parseClaim } from '../../../src/prove/proofs/user-claims.js';
import { createInstance, SOURCES } from '../../../src/model/sources/index.js';
import { POINTS, anyFormula, valueAt } from '../../support/formulas.js';
import { runs } from '../../support/problems.js';
import { BELOW, EVEN, FITS, LET, SORTED, file, valueOn } from './files.js';
import { overSizes } from './formulas.js';

const dael = builtInReduction('dael');

test('what is proved is true everywhere, and what is refuted is false at its values', () => {
  const seen = { proved: 0, refuted: 0, open: 0 };
  const side = anyFormula(undefined, 2);
  fc.assert(
    fc.property(side, fc.constantFrom('<', '<=', '<=', '='), side, (left, relation, right) => {
      const [{ link }] = parseClaim(`${left} ${relation} ${right}`, dael);
      const outcome = decideStatement(statementOf(link, dael), new Work(15_000));
      seen[outcome.status]++;
      const isTrue = (point) => holds(valueAt(left, point), relation, valueAt(right, point));
      if (outcome.status === 'proved') expect(POINTS.filter((point) => !isTrue(point))).toEqual([]);
      if (outcome.status !== 'refuted' || !outcome.counterexample.sizes) return;
      const { values, sizes } = outcome.counterexample;
      expect(isTrue({ ...createInstance(sizes), i: values.get('i') })).toBe(false);
    }),
    runs(70),
  );
  expect(Math.min(seen.proved, seen.refuted)).toBeGreaterThan(5);
});

test('a bound that is reached is never proved strict', () => {
  let tight = 0;
  const status = (text) =>
    decideStatement(statementOf(parseClaim(text, dael)[0].link, dael), new Work(15_000)).status;
  fc.assert(
    fc.property(anyFormula(undefined, 2), (text) => {
      let least;
      try {
        least = POINTS.map((point) => valueAt(text, point)).reduce(smaller);
      } catch {
        expect(status(`0*${text} = 0`)).not.toBe('proved');
        return;
      }
      expect(status(`${text} > ${least}`)).not.toBe('proved');
      expect(status(`${text} >= ${least} + 1/1000`)).not.toBe('proved');
      tight += Number(status(`${text} >= ${least}`) === 'proved');
    }),
    runs(50),
  );
  expect(tight).toBeGreaterThan(15);
});

test.each([
  ['partition', []],
  ['partition', EVEN],
  ['subset-sum', []],
  ['subset-sum', [...BELOW, ...FITS]],
  ['subset-product', SORTED],
  ['3-partition', []],
])('from %s with %j, no bound is proved beyond a value that is reached', (source, assume) => {
  const reduction = file(source, assume);
  const lists = [
    [1],
    [2],
    [7],
    [1, 1],
    [1, 2],
    [2, 1],
    [3, 3],
    [1, 9],
    [1, 1, 1],
    [2, 5, 1],
    [2, 3, 4],
    [1, 1, 1, 1, 1],
    [2, 2, 3, 3, 8],
  ];
  const instances = (
    source === '3-partition'
      ? [...SOURCES[source].enumerate({ m: { from: 1, to: 2 }, bound: { from: 3, to: 13 } })]
      : lists.flatMap((sizes) =>
          (source === 'partition' ? [undefined] : [1, 2, 5, 8, 40]).map((bound) =>
            createInstance(sizes, { source, bound }),
          ),
        )
  ).filter((instance) => !brokenAssumption(reduction, instance));
  const status = (text) => {
    const [{ link }] = parseClaim(text, reduction);
    // A stronger statement is never refuted, so all the work goes into the proof.
    return decideStatement({ ...reduction, ...link, stronger: true }, new Work(15_000)).status;
  };
  let proved = 0;
  fc.assert(
    fc.property(overSizes([...Object.keys(LET), 'n', 'B', 'j', 'x(j)', 'x(1)', 'x(n)']), (text) => {
      let least;
      try {
        least = instances
          .flatMap((instance) => instance.sizes.map((_, k) => valueOn(reduction, instance, text, k + 1)))
          .reduce(smaller);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (!error.message.includes('limit')) expect(status(`0*${text} = 0`)).not.toBe('proved');
        return;
      }
      expect(status(`${text} > ${least}`)).not.toBe('proved');
      proved += Number(status(`${text} >= ${least}`) === 'proved');
    }),
    runs(100),
  );
  expect(proved).toBeGreaterThan(5);
});
