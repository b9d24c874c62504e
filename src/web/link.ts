import type { Arrangement } from '../teach/explain/moves.js';
import type { Problem } from './messages.js';

/** All that a person can change. */
export interface LinkState {
  readonly problem: Problem;
  /** Missing while the sizes run as given. */
  readonly arrangement?: Arrangement;
}

export function writeLink({ problem: { sizes, bound, shift, gadget, set }, arrangement }: LinkState): string {
  const link = new URLSearchParams({ v: '1', sizes, gadget });
  if (bound !== undefined) link.set('bound', bound);
  if (shift) link.set('shift', '1');
  for (const assignment of set) link.append('set', assignment);
  if (arrangement) link.set('order', arrangement.order.map((item) => item + 1).join(','));
  if (arrangement?.lengths) link.set('groups', arrangement.lengths.join(','));
  if (arrangement?.shape) link.set('shape', arrangement.shape);
  return `#${link}`.replaceAll('%2C', ',');
}

/** Anyone can write a link. This only splits it; the worker checks each part as it checks typed input. */
export function readLink(hash: string, start: Problem): LinkState {
  const link = new URLSearchParams(hash.slice(1));
  const [order, shape] = [link.get('order'), link.get('shape') ?? undefined];
  const items = order?.split(',').filter(Boolean);
  const lengths = link.get('groups')?.split(',').map(Number);
  return {
    problem: {
      sizes: link.get('sizes') ?? start.sizes,
      bound: link.get('bound') ?? (link.has('sizes') ? undefined : start.bound),
      shift: link.get('shift') === '1',
      gadget: link.get('gadget') ?? start.gadget,
      set: link.has('gadget') || link.has('set') ? link.getAll('set') : start.set,
    },
    arrangement: items && { order: items.map((item) => Number(item) - 1), lengths, shape },
  };
}
