import type { ProofStep } from '../argument.js';
import { coqRoute, familyName } from '../coq/gadget.js';
import { braced } from '../coq/script.js';
import { machinesOf } from '../coverage.js';
import type { Member } from '../outline.js';
import {
  applying,
  BY_COMPUTING,
  conjunction,
  forEach,
  introducing,
  type Obligations,
  type Tactics,
} from './obligations.js';
import type { Probe } from './probe.js';
import type { Question } from './question.js';
import { call, coq, coqList, each, readable, workOf } from './terms.js';

/** Items that are due at 0 and weigh `ratio` times their length, and fillers that are heavier. */
interface LeastCost {
  readonly probe: Probe;
  readonly items: Member;
  readonly ratio: string;
  /** The total time of all jobs. */
  readonly horizon: string;
}

const timeOf = ({ formulas }: Member, i: string): string => call(formulas.p!, i);
const dueOf = ({ formulas }: Member, i: string): string => call(formulas.due!, i);
const weightOf = ({ formulas: { weight } }: Member, i: string): string => (weight ? call(weight, i) : '1');

const sumOverJobs = (members: readonly Member[], term: (member: Member, i: string) => string): string =>
  workOf(
    members.map(
      (member) =>
        `sum(l, ${member.formulas.first!.name}, ${member.formulas.last!.name}, ${term(member, 'l')})`,
    ),
  );

/**
 * Where the items are tardy in every schedule, a threshold at the least possible cost pins each filler to its due date
 * and forbids idle time, by Tardiness.v. This is that question, if the samples suggest it.
 */
export function questionOfLeastCost(probe: Probe): Question | undefined {
  const { reduction, members } = probe.setting.outline;
  const isDueOnly = ({ formulas }: Member): boolean => !!formulas.due && !formulas.deadline;
  if (
    reduction.objective !== 'total-tardiness' ||
    machinesOf(reduction) !== 'one machine' ||
    !members.every(isDueOnly)
  )
    return undefined;
  const items = members.find(
    (member) => probe.value(dueOf(member, member.formulas.first!.name))?.sign() === 0,
  );
  if (!items) return undefined;
  const first = items.formulas.first!.name;
  const ratio = probe.simple(`${weightOf(items, first)}/${timeOf(items, first)}`);
  const horizon = probe.simple(sumOverJobs(members, timeOf));
  const cost = { probe, items, ratio, horizon };
  return {
    objective: 'cmax',
    goal: 'Cmax',
    threshold: horizon,
    family: (member) => `(held ${member === items} ${familyName(member)})`,
    ready: (member, i) => `max(${member === items ? '0' : `${dueOf(member, i)} - ${timeOf(member, i)}`}, 0)`,
    limit: (member, i) => (member === items ? horizon : `min(${horizon}, ${dueOf(member, i)})`),
    restate: (needs) => restate(needs, cost),
    explain: () => explain(cost),
  };
}

function restate(needs: Obligations, { probe, items, ratio, horizon }: LeastCost): Tactics {
  const { outline } = probe.setting;
  const { members } = outline;
  const suits = (member: Member): Tactics => {
    const { first, last, count, release } = member.formulas;
    const over = [each('i', { from: first!.name, to: last!.name })];
    const show = (id: string, claim: string, purpose: string, isBound = false): Tactics =>
      needs.show(id, claim, purpose, { over, isBound });
    const [time, weight] = [timeOf(member, 'i'), weightOf(member, 'i')];
    const role =
      member === items
        ? [
            show('items-due', `${dueOf(member, 'i')} = 0`, 'each item is due at 0'),
            show(
              'items-weight',
              `${weight} = ${ratio}*${time}`,
              "an item's weight is in proportion to its time",
            ),
          ]
        : [
            show(
              'heavy',
              `${ratio}*${time} < ${weight}`,
              'a late filler costs more than it spares the items',
              true,
            ),
          ];
    const job = conjunction(
      show('one-each', `${call(count!, 'i')} = 1`, `there is one job ${member.id} of each kind`),
      ...[BY_COMPUTING, BY_COMPUTING, BY_COMPUTING],
      show('time', `0 < ${time}`, `the times of ${member.id} are positive`),
      show('ready', `${call(release!, 'i')} <= 0`, 'no job has to wait'),
      ...role,
    );
    const ends = [first!, last!].map(({ name }) =>
      needs.show('whole', name, `the jobs ${member.id} have whole numbers`),
    );
    return conjunction(...ends, introducing('i', job));
  };
  const share = (member: Member, i: string): string => {
    const time = timeOf(member, i);
    return `1/2*(${time}*${time})${member === items ? '' : ` - ${time}*${dueOf(member, i)}`}`;
  };
  const least = `${ratio}*(1/2*(${horizon}*${horizon}) + ${sumOverJobs(members, share)})`;
  const families = coqList(members.map((member) => `(${member === items}, ${familyName(member)})`));
  const lemma = `by_least_cost ${coqRoute(outline)} ${coq(ratio)} y ${coq(horizon)} ${families}`;
  const sameSchedules = applying(
    lemma,
    needs.show('ratio', `0 < ${ratio}`, "an item's weight is positive"),
    forEach(members.map(suits)),
    needs.show('horizon', `${horizon} = ${sumOverJobs(members, timeOf)}`, 'the total time has one form'),
    needs.show('least-cost', `y = ${least}`, 'the threshold is the least possible cost', { isBound: true }),
  );
  return ['eapply iff_trans.', ...braced(sameSchedules)];
}

function explain({ probe, items, ratio, horizon }: LeastCost): ProofStep[] {
  const value = (text: string): string => readable(probe.simple(text));
  const fillers = probe.setting.outline.members.filter((member) => member !== items);
  const heavy = fillers.map((member) => {
    const first = member.formulas.first!.name;
    return `${value(`${ratio}*${timeOf(member, first)}`)} < ${value(weightOf(member, first))}   what one unit of lateness of the first job ${member.id} spares, and what it costs`;
  });
  const text =
    `Each item is due at 0 and weighs ${ratio === '1' ? 'its length' : `${readable(ratio)} times its length`}, so the items' order does not change their cost. ` +
    'Idle time before an item adds to it, and so does a filler that ends early. A filler that ends late costs more than it spares the items:';
  const conclusion =
    `The threshold is the cost with no idle time and each filler on its due date. So a schedule meets it exactly when all jobs end by ${readable(horizon)}, ` +
    'and each filler ends on its due date. Below, those are the dates of the jobs.';
  return [{ text, by: heavy }, { text: conclusion }];
}
