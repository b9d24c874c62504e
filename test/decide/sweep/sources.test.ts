import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BUILT_IN } from '../../../src/model/gadget/built-in.js';
import { builtInReduction, parseReduction } from '../../../src/model/gadget/load.js';
import { SOURCES } from '../../../src/model/sources/index.js';
import { gadgetDigest } from '../../../src/decide/sweep/digest.js';
import { sweep } from '../../../src/decide/sweep/sweep.js';
import { ROOT } from '../../support/cli.js';
import { span } from '../../support/instances.js';

const ROUNDED = readFileSync(join(ROOT, 'examples/rounded-down.yaml'), 'utf8');
const edited = (name, from, to) => {
  expect(BUILT_IN.get(name)).toMatch(from);
  return parseReduction(BUILT_IN.get(name).replace(from, to));
};
const withThreshold = (name, change) => edited(name, /^threshold: ([^#\n]*)/m, `threshold: ($1) ${change} `);

test('instances that break an assumption are skipped, and counted nowhere else', () => {
  const range = { n: span(1, 5), maxSize: 5 };
  expect(sweep(parseReduction(ROUNDED), range)).toMatchObject({
    instances: 251,
    skipped: 0,
    yes: 80,
    no: 171,
  });
  const mended = sweep(parseReduction(`${ROUNDED}\nassume: [{claim: B = floor(B)}]`), range);
  expect(mended).toMatchObject({ instances: 125, skipped: 126, yes: 80, no: 45, mismatches: 0 });
});

test("a source's small range finds a broken gadget, and holds both answers", () => {
  const sweepSmall = (reduction) => sweep(reduction, { ...SOURCES[reduction.from].smallRange, first: true });
  expect(sweepSmall(parseReduction(ROUNDED)).counterexample.instance.sizes).toEqual([1]);
  const { yes, no, mismatches } = sweepSmall(builtInReduction('deteriorating'));
  expect([yes > 0, no > 0, mismatches]).toEqual([true, true, 0]);
});

test('an instance that cannot be built is named, and the others are checked', () => {
  const reduction = withThreshold('two-machines', '+ 0/(B - 2)');
  expect(sweep(reduction, { n: span(1, 2), maxSize: 4 }, { keepGoing: true })).toMatchObject({
    ...{ instances: 14, errors: 3, yes: 3, no: 8, mismatches: 0 },
    firstError: { instance: { sizes: [4] }, message: expect.stringContaining('division by zero') },
  });
});

test('the range of another source is refused', () => {
  expect(() => sweep(builtInReduction('one-window'), { m: span(2) })).toThrow('takes --n and --max-size');
  expect(() => sweep(builtInReduction('dael'), { n: span(2) })).toThrow('takes --m and --bound');
  expect(() => sweep(builtInReduction('deteriorating'), { n: span(20), maxSize: 9 })).toThrow(
    'past the limit',
  );
});

test.each([
  ['two-machines', /machines: 2/, 'machines: 3'],
  ['one-window', /source: subset-sum/, 'source: partition'],
  ['weighted-late-jobs', /weight: x\(j\)/, 'weight: 1'],
  ['holes', /deadline: /, 'deadline: 1 + '],
  ['open-shop', /shop: open/, 'shop: job'],
  ['open-shop', /\[B, B, B\]/, '[B, B, 1]'],
  ['two-machines', /$/, '\nassume: [{claim: B > 1}]'],
])('a state of %s does not fit it with %s changed', (name, from, to) => {
  expect(gadgetDigest(edited(name, from, to))).not.toBe(gadgetDigest(builtInReduction(name)));
});
