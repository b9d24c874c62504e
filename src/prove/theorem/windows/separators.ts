import { frameRow, type Gadget, renumbered, tripleTime } from './gadget.js';
import { longJobOf } from './long-job.js';
import { inOneLine, lineOf, pinByNeighbours, spacingsOf } from './neighbours.js';
import { type Pin, pinByDates, pinInLongJob } from './pins.js';
import { isSingle, type Operation, overRow } from './rows.js';
import { each, enclosed, INNER, type Term, TRIPLES } from './terms.js';
import { type Name, stageNames, type Way } from './way.js';
import { boundsOf, type End, horizonOf, pinsOf, type Windows } from './separated-windows.js';
import { proveBySeparators } from './separators-coq.js';
import { explainSeparators } from './separators-text.js';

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
    prove: (needs) => proveBySeparators(needs, windows),
    explain: (withNames) => explainSeparators(withNames, windows),
  };
}
