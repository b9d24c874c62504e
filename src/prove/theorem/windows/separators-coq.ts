import {
  applying,
  asserting,
  conjunction,
  introducing,
  type Obligations,
  type Tactics,
} from './obligations.js';
import type { Pin } from './pins.js';
import { latest, overRow, soonest } from './rows.js';
import { coq, INNER, ITEMS } from './terms.js';
import { itemRow, itemsOnMachine } from './way.js';
import { boundsOf, type End, horizonOf, pinsOf, type Windows } from './separated-windows.js';

/** The Coq tactics by which a schedule gives a partition, and the conditions that they need. */
export function proveBySeparators(needs: Obligations, windows: Windows): Tactics {
  const { gadget, operation, inner, leading, trailing } = windows;
  const { probe, items } = gadget;
  const { released, limited, origin, ending } = horizonOf(windows);
  const item = `(slot_of table ${items.number} ${operation})`;
  const machine = coq(items.operations[operation].machine);
  const pins = pinsOf(windows);
  const pinName = (pin: Pin): string => `pinned${pins.indexOf(pin) + 1}`;
  const numbered = (claim: string): string =>
    needs.term('fillers', claim, 'a filler follows each window but the last');
  const forItems = (id: string, claim: string, purpose: string): Tactics =>
    introducing('j', needs.show(id, claim, purpose, overRow(ITEMS, 'j')));
  const bound = (id: string, claim: string, purpose: string, where = {}): Tactics =>
    needs.show(id, claim, purpose, { ...where, isBound: true });
  const blockedAt = (end: End): string => {
    const { pin, at } = end;
    const numbers = Object.values(boundsOf(end)).map(coq).join(' ');
    const inside = [`${pin.from} <= floor(${at})`, `floor(${at}) <= ${pin.to}`].map(numbered);
    return `${numbers} outer (${pinName(pin)} (Qfloor ${coq(at)}) ${inside.join(' ')})`;
  };

  const setUp = [
    ...itemRow(needs, gadget, operation, 'item_times'),
    ...itemsOnMachine(needs, gadget, operation, 'item_place'),
    'pose proof (all_on_real item_place) as real.',
    'pose proof (item_slots_of T item_times real) as item_runs.',
    ...pins.flatMap((pin) => {
      const numbers = [pin.earliest, pin.latest, pin.length].map((term) => coq(term('i'))).join(' ');
      return asserting(
        pinName(pin),
        `each i in ${coq(pin.from)} to ${coq(pin.to)}, blocked ${item} ${numbers}`,
        pin.prove(needs),
      );
    }),
  ];
  const separators = `(narrowed pinned1 ${numbered(`${inner.from} <= 1`)} ${numbered(`m - 1 <= ${inner.to}`)})`;

  const afterRelease = applying(
    `released T item_times real ${coq(released)}`,
    forItems(
      'items-ready',
      `${released} <= ${soonest(probe, items, operation, 'j')}`,
      'no item is released before the first',
    ),
  );
  const opens = !leading
    ? afterRelease
    : [
        ...asserting('outer', `all_after ${item} ${coq(released)}`, afterRelease),
        ...applying(
          `after_leading V item_runs ${coq(released)} ${blockedAt(leading)}`,
          bound(
            'leading',
            `${boundsOf(leading).latest} < ${released} + ${boundsOf(leading).length} + u`,
            'no item fits before the first filler',
          ),
        ),
      ];
  const beforeLimit = applying(
    `limited T item_times real ${coq(limited)}`,
    forItems(
      'items-end',
      `${latest(probe, items, operation, 'j')} <= ${limited}`,
      'no item may end after the last date',
    ),
  );
  const closes = !trailing
    ? beforeLimit
    : [
        ...asserting('outer', `all_before ${item} ${coq(limited)}`, beforeLimit),
        ...applying(
          `before_trailing V item_runs ${coq(limited)} ${blockedAt(trailing)}`,
          bound(
            'trailing',
            `${limited} < ${boundsOf(trailing).earliest} + ${boundsOf(trailing).length} + u`,
            'no item fits after the last filler',
          ),
        ),
      ];

  const follows = 'each window has room for one triple';
  const fillers = conjunction(
    bound('positive', '0 <= H(i)', "a filler's time is not negative", overRow(INNER)),
    needs.show('windows', 's(floor(i + 1)) = s(i) + H(i) + (u*B + 3*h)', follows, overRow(INNER)),
    bound(
      'not-late',
      'f + limitF(i) < s(i) + H(i) + u',
      'no further unit of size fits before a filler',
      overRow(INNER),
    ),
    bound(
      'not-early',
      'g + s(i) - readyF(i) < u',
      'no further unit of size fits after a filler',
      overRow(INNER),
    ),
  );
  const names = '(fun i : Z => readyF i) (fun i : Z => limitF i) (fun i : Z => H i)';
  return [
    ...setUp,
    ...asserting('opens', `all_after ${item} ${coq(origin)}`, opens),
    ...asserting('closes', `all_before ${item} ${coq(ending)}`, closes),
    ...applying(
      `by_separators V item_runs (Qfloor ${machine}) (item_machine T item_times item_place) o ${coq(ending)} ${names} opens closes ${separators} (fun i : Z => s i) f g`,
      needs.show('idle', '0 <= f', 'there is time for all the work'),
      bound('work', '0 <= g', 'there is time for all the work'),
      needs.show('windows', 's(1) = o + f + (u*B + 3*h)', follows),
      needs.show('windows', `${ending} = s(floor(m)) + g`, follows),
      introducing('i', fillers),
    ),
  ];
}
