import type { ProofStep } from '../argument.js';
import type { Probe } from './probe.js';
import { INNER, readable, type Term } from './terms.js';
import { GAPS_ARE_TRIPLES } from './way.js';
import { boundsOf, horizonOf, pinsOf, type Windows } from './separated-windows.js';

/** The same argument as `proveBySeparators`, in words. */
export function explainSeparators(probe: Probe, windows: Windows): ProofStep[] {
  const { gadget, operation, leading, trailing } = windows;
  const { named, machine: number } = gadget.items.operations[operation];
  const machine = named ? `M${number}` : 'the machine';
  const { released, limited, origin, ending } = horizonOf(windows);
  const value = (text: string): string => readable(probe.simple(text));
  const inner = (term: Term): string => readable(probe.simpleIn(INNER, term)('i'));
  const window = '(u*B + 3*h)';

  const steps = pinsOf(windows).map((pin) => pin.explain(machine));
  if (leading) {
    const { latest: end, length } = boundsOf(leading);
    const room = value(`${end} - ${length} - ${released}`);
    steps.push({
      text: 'No item fits before the first of these fillers, since the room there is less than u, the time of a unit of size:',
      by: [`${room} < ${value('u')}   the room there, and u`],
    });
  }
  if (trailing) {
    const { earliest, length } = boundsOf(trailing);
    const room = value(`${limited} - ${earliest} - ${length}`);
    steps.push({
      text: 'No item fits after the last of these fillers, since the room there is less than u, the time of a unit of size:',
      by: [`${room} < ${value('u')}   the room there, and u`],
    });
  }
  const before = inner((i) => `${i}*${window} + f + limitF(${i}) - H(${i}) - s(${i})`);
  const after = inner((i) => `(m - ${i})*${window} + g + s(${i}) - readyF(${i})`);
  return [
    ...steps,
    {
      text:
        `So the items run on ${machine} between ${value(origin)} and ${value(ending)}, in the m gaps that fillers 1 to m - 1 leave. ` +
        `A triple of sum B takes ${value(window)}, and one more unit of size takes ${value('u')}. ` +
        'Before filler i there is no room for i triples and a unit, and after it none for m - i triples and a unit:',
      by: [
        `${before} < ${inner((i) => `${i}*${window} + u`)}   the time for items before filler i`,
        `${after} < ${inner((i) => `(m - ${i})*${window} + u`)}   the time for items after it`,
      ],
    },
    {
      text: `Take the gaps one by one. By these two bounds, each holds the time of one triple, to within less than a unit. ${GAPS_ARE_TRIPLES}`,
    },
  ];
}
