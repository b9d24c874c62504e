import { type Instance, sourceOf } from '../../model/sources/index.js';
import { safe } from '../terminal.js';
import { listed } from './listed.js';

/** One line: the name, the figures such as B, the sizes and any shift. */
export function describeInstance(instance: Instance): string {
  const { name, sizes, shift } = instance;
  const shifted = shift > 0 ? ` (shifted: ${shift} added to each size, ${3 * shift} to B)` : '';
  return `${name === undefined ? '' : `${safe(name)}: `}${sourceOf(instance).describe(instance)}, sizes ${listed(sizes, 18)}${shifted}`;
}
