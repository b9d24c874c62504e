import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtInReduction, parseReduction } from '../../../src/model/gadget/load.js';
import { ROOT } from '../../support/cli.js';
import { span } from '../../support/instances.js';

export const SMALL = { m: span(1, 3), bound: span(3, 20) };
export const example = (name, set = []) =>
  parseReduction(readFileSync(join(ROOT, `examples/${name}.yaml`), 'utf8'), { set });
export const gareyJohnson = (...set) => builtInReduction('garey-johnson', { set });
export const brief = ({ counterexample: { instance, mismatch } }) => [
  instance.bound,
  instance.sizes.join(' '),
  mismatch.kind,
];
