import type { ProofStep } from '../argument.js';
import { type Gadget, rowsOf, tripleTime } from './gadget.js';
import { comesInRounds, coqRounds, isWellNumbered, type LongJob, stretchesOf } from './long-job.js';
import {
  applying,
  BY_COMPUTING,
  conjunction,
  forEach,
  introducing,
  type Obligations,
  type Tactics,
  type Where,
} from './obligations.js';
import { forSpan } from './pins.js';
import type { Probe } from './probe.js';
import { jobName, type Operation, overRow, type Row, staysOnMachine } from './rows.js';
import { areClear, coqBoxes, isParallel, type Strand } from './strands.js';
import { coq, coqList, each, ITEMS, readable, type Span, TRIPLES } from './terms.js';

/** The strands of one row, as a term of Plans.v, and the proof that they hold its jobs. */
interface RowPlan {
  readonly strands: readonly Strand[];
  readonly term: string;
  readonly proof: Tactics;
}

const SETTING = '(routing_of P) (limit_of_job P)';
const ONE_FORM = 'the schedule that a partition gives has one form';

/** Proves `solvable P` from `solution : has_partition I`, by the strands of a plan. */
export class PlanProof {
  private readonly probe: Probe;

  constructor(
    private readonly needs: Obligations,
    private readonly gadget: Gadget,
    private readonly strands: readonly Strand[],
  ) {
    this.probe = gadget.probe;
  }

  tactics(): Tactics {
    const plans = rowsOf(this.gadget).map((row) => this.planOf(row));
    const strands = plans.flatMap((plan) => plan.strands);
    const clear = (a: Strand, b: Strand): Tactics =>
      introducing('ik', areClear(this.needs, this.probe, a, b));
    const listed = 'cbn [concat along map app triple_box].';
    return applying(
      `by_plan P ${coqList(plans.map(({ term }) => term))}`,
      forEach(plans.map(({ proof }) => proof)),
      [listed, ...forEach(strands.map((strand) => clear(strand, strand)))],
      [listed, ...forEach(strands.map((a, k) => forEach(strands.slice(k + 1).map((b) => clear(a, b)))))],
    );
  }

  private planOf(row: Row): RowPlan {
    if (row === this.gadget.items) return this.ofItems();
    const job = this.gadget.longJobs.find((long) => long.row === row);
    return job ? this.ofLongJob(job) : this.ofPlainRow(row);
  }

  private strandsOf(operations: readonly Operation[]): Strand[] {
    return operations.map((operation) => this.strands.find((strand) => strand.operation === operation)!);
  }

  private ofPlainRow(row: Row): RowPlan {
    const strands = this.strandsOf(row.operations);
    const chain = this.chain(row, strands, row.ready('i'), row.limit('i'), overRow(row));
    const proof = applying(
      `plain_row ${SETTING} row${row.number} ${boxesOf(strands)}`,
      introducing('i', chain),
    );
    return { strands, term: along(row, strands), proof };
  }

  private ofLongJob(job: LongJob): RowPlan {
    const { row, rounds, later } = job;
    const stretches = stretchesOf(job);
    const [first, repeated, last] = stretches.map(({ operations }) => this.strandsOf(operations));
    const proof = applying(
      `long_row ${SETTING} row${row.number} ${coqRounds(job)} ${[first, repeated, last].map(boxesOf).join(' ')}`,
      BY_COMPUTING,
      comesInRounds(this.needs, job),
      isWellNumbered(this.needs, job),
      this.chain(row, first, row.ready('1'), rounds.begins(`floor(${rounds.from})`), {}),
      introducing(
        'i',
        this.chain(row, repeated, rounds.begins('i'), rounds.begins('floor(i + 1)'), overRow(rounds)),
      ),
      this.chain(row, last, later.begins('1'), row.limit('1'), {}),
    );
    const term = [first, repeated, last].map((strands, k) => along(stretches[k], strands)).join(' ++ ');
    return { strands: [...first, ...repeated, ...last], term, proof };
  }

  /** Proves `chain`: the operations run in their boxes, one after the other, between two times. */
  private chain(
    { member: { id } }: Row,
    strands: readonly Strand[],
    opens: string,
    closes: string,
    where: Where,
  ): Tactics {
    const { needs } = this;
    const times = [opens, ...strands.map(({ finish }) => finish('i'))];
    const parts = strands.flatMap((strand, o) => {
      const { operation, start, finish } = strand;
      return [
        this.mayUseMachine(strand, where, where),
        needs.show('time', `0 <= ${operation.time('i')}`, `no time of ${id} is negative`, where),
        needs.show('plan', `${finish('i')} = ${start('i')} + ${operation.time('i')}`, ONE_FORM, where),
        needs.show('released', `${times[o]} <= ${start('i')}`, `${id} can start where it should`, {
          ...where,
          isBound: strands.length === 1,
        }),
      ];
    });
    const onTime = needs.show('fits', `${times.at(-1)} <= ${closes}`, `${id} is then on time`, {
      ...where,
      isBound: strands.length === 1,
    });
    return conjunction(...parts, onTime);
  }

  private ofItems(): RowPlan {
    const { needs } = this;
    const { items, stages } = this.gadget;
    const strands = this.strandsOf(items.operations);
    const [ofTriples, ofItems] = [overRow(TRIPLES), overRow(ITEMS, 'j')];
    const ofBoth = { over: [each('j', ITEMS), each('i', TRIPLES)] };
    const holdTriples = stages.map((stage, o) =>
      conjunction(
        needs.show('stage', `0 <= ${stage.unit}`, 'a larger size takes no less time'),
        needs.show('stage', `0 <= ${stage.setup}`, 'what an item takes beside its size is not negative'),
        needs.show(
          'plan',
          `${strands[o].finish('i')} = ${strands[o].start('i')} + ${tripleTime(stage)}`,
          ONE_FORM,
          ofTriples,
        ),
      ),
    );
    const inBoxes = strands.flatMap((strand, o) => [
      this.mayUseMachine(strand, ofTriples, ofItems),
      needs.show(
        'items-time',
        `${strand.operation.time('j')} = ${stages[o].unit}*x(j) + ${stages[o].setup}`,
        "an item's time is a linear function of its size",
        ofItems,
      ),
      o === 0
        ? needs.show(
            'items-start',
            `${items.ready('j')} <= ${strand.start('i')}`,
            'an item may run in the first window',
            ofBoth,
          )
        : needs.show(
            'items-route',
            `${strands[o - 1].finish('i')} <= ${strand.start('i')}`,
            'a triple keeps to its route',
            ofTriples,
          ),
    ]);
    const onTime = needs.show(
      'items-fit',
      `${strands.at(-1)!.finish('i')} <= ${items.limit('j')}`,
      'an item may run in the last window',
      ofBoth,
    );
    const coqStages = stages.map(
      ({ unit, setup }, o) => `Build_stage ${coq(unit)} ${coq(setup)} ${coqBoxes(strands[o])}`,
    );
    const proof = applying(
      `row_of_items ${SETTING} row${items.number} ${coqList(coqStages)} V solution`,
      BY_COMPUTING,
      BY_COMPUTING,
      introducing('i', forEach(holdTriples)),
      introducing('ji', conjunction(...inBoxes, onTime)),
    );
    return { strands, term: along(TRIPLES, strands), proof };
  }

  private mayUseMachine({ machine, operation }: Strand, ofBox: Where, ofJob: Where): Tactics {
    const { needs } = this;
    if (!isParallel(this.probe))
      return applying(`own_machine ${coq(operation.machine)} _`, staysOnMachine(needs, operation, ofJob));
    const purpose = 'there are machines for the schedule that a partition gives';
    return applying(
      `usable_machine machines ${coq(machine('i'))} _`,
      BY_COMPUTING,
      needs.show('machines', 'machines', 'the number of machines is whole'),
      ...[machine('i'), `1 <= ${machine('i')}`, `${machine('i')} <= machines`].map((claim) =>
        needs.show('machines', claim, purpose, ofBox),
      ),
    );
  }
}

const boxesOf = (strands: readonly Strand[]): string => coqList(strands.map(coqBoxes));

const along = ({ from, to }: Span, strands: readonly Strand[]): string =>
  `along ${coq(from)} ${coq(to)} ${boxesOf(strands)}`;

export function explainPlan(gadget: Gadget, strands: readonly Strand[]): ProofStep[] {
  const { probe, items, longJobs } = gadget;
  const place = ({ operation, machine, start, finish }: Strand): string => {
    const where = operation.named || isParallel(probe) ? `on ${machineName(readable(machine('i')))} ` : '';
    return `${where}from ${readable(start('i'))} to ${readable(finish('i'))}`;
  };
  const line = (name: string, span: Span, operations: readonly Operation[]): string[] => {
    const own = operations.map((operation) => strands.find((strand) => strand.operation === operation)!);
    return own.length > 0 ? [`${name}${forSpan(span)}: ${own.map(place).join('; ')}`] : [];
  };
  const lines = rowsOf(gadget).flatMap((row) => {
    if (row === items) return line('triple i', TRIPLES, row.operations);
    const job = longJobs.find((long) => long.row === row);
    if (!job) return line(jobName(probe, row), row, row.operations);
    const names = ['at first', 'in round i', 'at last'];
    return stretchesOf(job).flatMap((stretch, k) =>
      line(`${row.member.id} ${names[k]}`, stretch, stretch.operations),
    );
  });
  return [
    {
      text: 'Number the triples from 1 to m, and run the three items of each in a row. Schedule the jobs like this:',
      by: lines,
    },
    { text: 'No two of these overlap on a machine, and every job keeps its dates. So the threshold is met.' },
  ];
}

const machineName = (number: string): string => (/^\d+$/.test(number) ? `M${number}` : `machine ${number}`);
