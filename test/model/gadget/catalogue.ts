import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUILT_IN } from '../../../src/model/gadget/built-in.js';
import { parseReduction } from '../../../src/model/gadget/load.js';
import { createInstance } from '../../../src/model/sources/index.js';
import { ROOT } from '../../support/cli.js';

/** A built-in, or a file of examples/. */
export const entry = (name, options = {}) =>
  parseReduction(BUILT_IN.get(name) ?? readFileSync(join(ROOT, `examples/${name}.yaml`), 'utf8'), options);

export const instanceFor = ({ from }, sizes, bound?) => createInstance(sizes, { source: from, bound });

/** The range that a sweep's flags say. */
export function rangeOf([first, sizes, , second]) {
  const span = (text) => ({ from: Number(text.split('..')[0]), to: Number(text.split('..')[1]) });
  return first === '--m'
    ? { m: span(sizes), bound: span(second) }
    : { n: span(sizes), maxSize: Number(second) };
}
