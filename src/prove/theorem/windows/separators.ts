import type { ProofStep } from '../argument.js';
import { frameRow, type Gadget, renumbered, tripleTime } from './gadget.js';
import { longJobOf } from './long-job.js';
import { inOneLine, lineOf, pinByNeighbours, spacingsOf } from './neighbours.js';
import {
  applying,
  asserting,
  conjunction,
  introducing,
  type Obligations,
  type Tactics,
} from './obligations.js';
import { type Pin, pinByDates, pinInLongJob } from './pins.js';
import type { Probe } from './probe.js';
import { isSingle, latest, type Operation, overRow, soonest } from './rows.js';
import { coq, each, enclosed, INNER, ITEMS, readable, type Term, TRIPLES } from './terms.js';
import { GAPS_ARE_TRIPLES, itemRow, itemsOnMachine, type Name, stageNames, type Way } from './way.js';

/** One of the operations that a pin speaks of. */
interface End {
  readonly pin: Pin;
  readonly at: string;
}

/** Fillers cut the machine of one of the items' operations into m windows. Filler i follows window i. */
interface Windows {
  readonly gadget: Gadget;
  readonly operation: number;
  readonly inner: Pin;
  /** A filler before the first window, and one after the last. */
  readonly leading?: End;
  readonly trailing?: End;
  /** Whether the idle time that a partition leaves is planned before the first window, and not after the last. */
  readonly idlesFirst: boolean;
}

/** Every guess at fillers between the windows, the simplest first. */
export function* waysBySeparators(plain: Gadget): Generator<Way> {
  for (const idlesFirst of [false, true]) {
    for (const [operation, { unit }] of plain.stages.entries()) {
      if (unit === '0') continue;
      const { machine } = plain.items.operations[operation];
      for (const { gadget, inner } of innerPins(plain, machine)) {
        const others = singlePins(gadget, machine, inner);
        const leadings = [...(inner.from === '0' ? [{ pin: inner, at: '0' }] : []), undefined, ...others];
        const reachesLast = !gadget.probe.exceeds('m', inner.to);
        const trailings = [...(reachesLast ? [{ pin: inner, at: 'm' }] : []), undefined, ...others];
        for (const leading of leadings)
          for (const trailing of trailings)
            yield wayOf({ gadget, operation, inner, leading, trailing, idlesFirst });
      }
    }
  }
}

const placesOn = (operations: readonly Operation[], machine: string): number[] =>
  [...operations.keys()].filter((o) => operations[o].machine === machine);

/** A pin is numbered from 1, or from 0 where a filler comes first. */
function* innerPins(plain: Gadget, machine: string): Generator<{ gadget: Gadget; inner: Pin }> {
  const { probe, frame, longJobs } = plain;
  const hasOrder = probe.setting.outline.reduction.shop !== 'open';
  const reaches = ({ to }: { to: string }): boolean => !probe.exceeds('m - 1', to);
  for (const first of ['1', '0']) {
    for (const { member } of frame.filter((row) => !isSingle(row.member))) {
      const row = frameRow(probe, member, first);
      if (first === '0' && !reaches(row)) continue;
      for (const o of placesOn(row.operations, machine))
        yield { gadget: renumbered(plain, [row]), inner: pinByDates(probe, row, o) };
    }
    if (!hasOrder) continue;
    for (const { row } of longJobs) {
      const job = longJobOf(probe, row, first);
      const gadget = renumbered(plain, [], [job]);
      for (const o of placesOn(job.rounds.operations, machine))
        yield { gadget, inner: pinInLongJob(gadget, job, job.rounds, o) };
    }
    const rows = inOneLine(probe, frame, machine, first);
    if (rows.length === 0 || !reaches(rows.at(-1)!)) continue;
    const line = lineOf(probe, rows, machine);
    const [[up], [down]] = [spacingsOf(probe, line, 'Upstream'), spacingsOf(probe, line, 'Downstream')];
    const gadget = renumbered(plain, rows);
    if (up && down) yield { gadget, inner: pinByNeighbours(gadget, line, up, down) };
  }
}

/** The operations on a machine that occur just once. One of them may come before all windows, or after. */
function singlePins(gadget: Gadget, machine: string, inner: Pin): End[] {
  const { probe, frame, longJobs } = gadget;
  const ofRows = frame
    .filter(({ member }) => isSingle(member) && !inner.ids.includes(member.id))
    .flatMap((row) => placesOn(row.operations, machine).map((o) => pinByDates(probe, row, o)));
  const ofLongJobs = (probe.setting.outline.reduction.shop === 'open' ? [] : longJobs).flatMap((job) =>
    [job.earlier, job.later].flatMap((stretch) =>
      placesOn(stretch.operations, machine).map((o) => pinInLongJob(gadget, job, stretch, o)),
    ),
  );
  return [...ofRows, ...ofLongJobs].map((pin) => ({ pin, at: pin.from }));
}

/** A filler at an end, as the three numbers of `blocked`. */
function boundsOf({ pin, at }: End): { earliest: string; latest: string; length: string } {
  const i = `floor(${at})`;
  return { earliest: pin.earliest(i), latest: pin.latest(i), length: pin.length(i) };
}

/** The times between which the items' own dates keep them, and those to which the fillers at the ends narrow that. */
type Horizon = Readonly<Record<'released' | 'limited' | 'origin' | 'ending', string>>;

function horizonOf({ gadget: { probe, items }, leading, trailing }: Windows): Horizon {
  const released = probe.simple(items.ready('1'));
  const limit = probe.simple(items.limit('1'));
  const [first, last] = [leading && boundsOf(leading), trailing && boundsOf(trailing)];
  // The items' limits may differ, where a last filler holds them all back.
  const limited = last ? probe.simple(`max(${limit}, ${last.latest})`) : limit;
  return {
    released,
    limited,
    origin: first ? `(${first.earliest} + ${first.length})` : released,
    ending: last ? `(${last.latest} - ${last.length})` : limited,
  };
}

function wayOf(windows: Windows): Way {
  const { gadget, operation, inner, leading, trailing, idlesFirst } = windows;
  const { probe, items, stages } = gadget;
  const { origin, ending } = horizonOf(windows);
  const window = tripleTime(stages[operation]);
  const isEven = probe.seemsTrue({ claim: `${inner.length('i')} = ${inner.length('1')}`, ...overRow(INNER) });
  const fillersBefore: Term = (i) =>
    isEven ? `(${i} - 1)*${inner.length('1')}` : `sum(l, 1, ${i} - 1, ${inner.length('l')})`;
  const packed = probe.simpleIn(TRIPLES, (i) => `${origin} + ${enclosed(i)}*${window} + ${fillersBefore(i)}`);
  const idle = probe.simple(`${ending} - ${packed('m')}`);
  const planned: Term = idlesFirst ? (i) => `(${packed(i)} + ${idle})` : packed;

  const over = [each('i', INNER)];
  const names: Name[] = [
    { head: 'o', formula: origin, meaning: 'no item starts before this time' },
    ...stageNames(gadget, operation),
    {
      head: 'H(i)',
      formula: inner.length('i'),
      meaning: 'the time of filler i, which follows window i',
      over,
    },
    { head: 's(i)', formula: planned('i'), meaning: 'where filler i should start', over },
    { head: 'readyF(i)', formula: inner.earliest('i'), meaning: 'when it may start', over },
    { head: 'limitF(i)', formula: inner.latest('i'), meaning: 'when it must end', over },
    {
      head: 'f',
      formula: idlesFirst ? idle : '0',
      meaning: 'how long the machine may be idle before the first window',
    },
    {
      head: 'g',
      formula: idlesFirst ? '0' : idle,
      meaning: 'how long the machine may be idle after the last window',
    },
  ];
  const pins = pinsOf(windows);
  // A filler at an end that has a pin of its own goes right before the first window, or right after the last.
  const ends = [
    ...(leading && leading.pin !== inner
      ? [{ pin: leading.pin, start: () => `(${planned('1')} - ${window} - ${boundsOf(leading).length})` }]
      : []),
    ...(trailing && trailing.pin !== inner ? [{ pin: trailing.pin, start: () => planned('m') }] : []),
  ];
  return {
    gadget,
    names,
    roles: { fillers: [...new Set(pins.flatMap(({ ids }) => ids))].join(', ') },
    placements: [
      ...[{ pin: inner, start: planned }, ...ends].flatMap(({ pin, start }) =>
        pin.pinned.map((pinned) => ({ ...pinned, start })),
      ),
      { row: items.number, operation, start: (i) => `(${planned(i)} - ${window})` },
    ],
    prove: (needs) => prove(needs, windows),
    explain: (withNames) => explain(withNames, windows),
  };
}

const pinsOf = ({ inner, leading, trailing }: Windows): Pin[] => [
  ...new Set([inner, leading?.pin ?? inner, trailing?.pin ?? inner]),
];

function prove(needs: Obligations, windows: Windows): Tactics {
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

function explain(probe: Probe, windows: Windows): ProofStep[] {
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
