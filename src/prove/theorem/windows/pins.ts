import type { ProofStep } from '../argument.js';
import {
  coqRounds,
  comesInRounds,
  isWellNumbered,
  type LongJob,
  type Stretch,
  unhinderedStart,
} from './long-job.js';
import type { Gadget } from './gadget.js';
import {
  applying,
  asserting,
  BY_COMPUTING,
  conjunction,
  DIFFERENT,
  introducing,
  type Obligations,
  type Tactics,
} from './obligations.js';
import type { Probe } from './probe.js';
import { jobName, latest, overRow, type Row, soonest, staysOnMachine, timesOf } from './rows.js';
import { coq, coqTerm, readable, type Span, type Term } from './terms.js';
import type { Placement } from './way.js';

/** For each i of a span, some operation of the frame holds the items' machine for `length` between two times. */
export interface Pin extends Span {
  readonly earliest: Term;
  readonly latest: Term;
  readonly length: Term;
  /** The ids of the families that it is about. */
  readonly ids: readonly string[];
  /** The operations that it pins, unless they belong to a long job. */
  readonly pinned: readonly Placement[];
  /** Proves `blocked` for each i, from `T`, `item_times : item_row` and `item_place : all_on`. */
  prove(needs: Obligations): Tactics;
  /** `machine` is the name of the items' machine. */
  explain(machine: string): ProofStep;
}

/** The arguments with which each lemma about pinning begins. */
export const PINNING = 'T item_times item_place';

const SAME_FORM = "a filler's dates and time have one form";

export const forSpan = ({ from, to }: Span): string =>
  from === to ? '' : `, for i = ${readable(from)} to ${readable(to)}`;

/** As in "holds M1 for 1 between B and B + 1". */
export function holdsMachine(
  { earliest, latest, length }: Omit<Pin, 'prove' | 'explain'>,
  machine: string,
): string {
  return `holds ${machine} for ${readable(length('i'))} between ${readable(earliest('i'))} and ${readable(latest('i'))}`;
}

/** By its dates, and by the operations that its job has before and after it. */
export function pinByDates(probe: Probe, row: Row, o: number): Pin {
  const operation = row.operations[o];
  const pin = {
    from: row.from,
    to: row.to,
    earliest: probe.simpleIn(row, (i) => soonest(probe, row, o, i)),
    latest: probe.simpleIn(row, (i) => latest(probe, row, o, i)),
    length: probe.simpleIn(row, operation.time),
    ids: [row.member.id],
    pinned: [{ row: row.number, operation: o }],
  };
  const prove = (needs: Obligations): Tactics => {
    const show = (claim: string): Tactics => needs.show('filler', claim, SAME_FORM, overRow(row));
    const premises = conjunction(
      staysOnMachine(needs, operation, overRow(row)),
      show(`${pin.length('i')} <= ${operation.time('i')}`),
      show(`${pin.earliest('i')} <= ${soonest(probe, row, o, 'i')}`),
      show(`${latest(probe, row, o, 'i')} <= ${pin.latest('i')}`),
    );
    const terms = [pin.earliest, pin.latest, pin.length].map(coqTerm).join(' ');
    return applying(
      `pinned_by_dates ${PINNING} ${row.number} ${o} ${terms}`,
      DIFFERENT,
      introducing('i', premises),
    );
  };
  const reason = row.operations.length > 1 ? 'By its dates and its other operations' : 'By its dates';
  const explain = (machine: string): ProofStep => ({
    text: `${reason}, ${jobName(probe, row)} ${holdsMachine(pin, machine)}${forSpan(row)}.`,
  });
  return { ...pin, prove, explain };
}

/** As an operation of a job that has no time to wait, or hardly any. */
export function pinInLongJob({ probe, items }: Gadget, job: LongJob, stretch: Stretch, o: number): Pin {
  const operation = stretch.operations[o];
  const start: Term = (i) => unhinderedStart(stretch, o, i);
  const end: Term = (i) => `${start(i)} + ${operation.time(i)} + ${job.slack}`;
  const pin = {
    from: stretch.from,
    to: stretch.to,
    earliest: probe.simpleIn(stretch, start),
    latest: probe.simpleIn(stretch, end),
    length: probe.simpleIn(stretch, operation.time),
    ids: [job.row.member.id],
    pinned: [],
  };
  const prove = (needs: Obligations): Tactics => {
    const show = (claim: string): Tactics => needs.show('filler', claim, SAME_FORM, overRow(stretch));
    const subject = `${job.row.number} ${coqRounds(job)} ${coq(job.slack)}`;
    const times = [pin.earliest, pin.latest, pin.length].map((term) => coq(term('i'))).join(' ');
    const tight = asserting(
      'tight',
      `@long_job P ${items.number} ${subject}`,
      hasLittleSlack(needs, job, subject),
    );
    const pinned = introducing(
      'i',
      applying(
        `pinned_in_long_job ${PINNING} ${subject} tight ${stretch.name} ${o} i ${times}`,
        stretch.name === 'InRound' ? ['exact (fun _ => conj i_low i_high).'] : DIFFERENT,
        conjunction(
          staysOnMachine(needs, operation, overRow(stretch)),
          show(`${pin.length('i')} <= ${operation.time('i')}`),
          show(`${pin.earliest('i')} <= ${start('i')}`),
          show(`${end('i')} <= ${pin.latest('i')}`),
        ),
      ),
    );
    return [...tight, ...pinned];
  };
  const explain = (machine: string): ProofStep => {
    const { id } = job.row.member;
    const waits = job.slack === '0' ? 'never waits' : `waits for ${readable(job.slack)} at most`;
    const allowed = `${job.row.limit('1')} - ${job.row.ready('1')}`;
    const [work, time] = [`${allowed} - ${job.slack}`, allowed].map((text) => readable(probe.simple(text)));
    return {
      text: `${id} ${waits}, since its operations take ${work} of the ${time} that it has. So it ${holdsMachine(pin, machine)}${forSpan(stretch)}.`,
    };
  };
  return { ...pin, prove, explain };
}

/** Proves `long_job` of Separators.v. */
function hasLittleSlack(needs: Obligations, job: LongJob, subject: string): Tactics {
  const { row, earlier, rounds, later, slack } = job;
  const purpose = `the rounds of ${row.member.id} follow one another`;
  const first = `${rounds.begins(`floor(${rounds.from})`)} = ${row.ready('1')} + ${timesOf(earlier.operations, '1')}`;
  const next = `${rounds.begins('floor(i + 1)')} = ${rounds.begins('i')} + ${timesOf(rounds.operations, 'i')}`;
  const last = `${row.limit('1')} <= ${later.begins('1')} + ${timesOf(later.operations, '1')} + ${slack}`;
  return applying(
    `Build_long_job ${subject}`,
    DIFFERENT,
    ['split; discriminate.'],
    BY_COMPUTING,
    comesInRounds(needs, job),
    isWellNumbered(needs, job),
    needs.show('rounds', first, purpose),
    introducing('i', needs.show('rounds', next, purpose, overRow(rounds))),
    needs.show('rounds', last, purpose),
  );
}
