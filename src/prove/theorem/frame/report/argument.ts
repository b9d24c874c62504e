import type { ProofStep } from '../../argument.js';
import type { FrameGadget } from '../gadget/frame.js';
import type { OpenCase, Refutation } from '../linear/cases.js';
import type { Fact } from '../linear/fact.js';
import type { Linear } from '../linear/form.js';
import type { Shown } from '../linear/requirement.js';
import { groupsIn } from '../schedule/classes.js';
import type { Plan } from '../solution/prove.js';
import type { Timetable } from '../solution/timetable.js';
import { COUNT, TOTAL } from '../variables.js';
import { CaseWriter, withReasons } from './cases.js';
import { Notation } from './notation.js';

/** Writes the two halves of a frame theorem for a student to follow. */
export class ProofWriter {
  private readonly notation: Notation;
  private readonly writer: CaseWriter;

  constructor(private readonly gadget: FrameGadget) {
    this.notation = new Notation(gadget.source);
    this.writer = new CaseWriter(this.notation);
  }

  opening(): ProofStep {
    const { frame, item, source } = this.gadget;
    const others =
      frame.length > 0 ? `The frame is the other jobs: ${frame.map(({ name }) => name).join(', ')}.` : '';
    const total = source === 'partition' ? 'The sizes sum to 2B.' : 'A is the total of the sizes.';
    return {
      text: [`The items are the jobs ${item.name}, one for each size.`, others, total]
        .filter(Boolean)
        .join(' '),
    };
  }

  solutionGivesSchedule(plan: Plan): ProofStep {
    const { item } = this.gadget;
    const counts = [item.weight, ...item.operations.map(({ time }) => time)].some(
      ({ constant }) => constant.sign() !== 0,
    );
    const merging = `Take ${counts ? 'k of the n ' : ''}sizes that sum to B. Run their items in a row as one job, "chosen", and the others as one job, "rest".`;
    return { text: 'A solution gives a schedule.', parts: [{ text: merging }, ...this.plan(plan, '')] };
  }

  scheduleGivesSolution(proof: Refutation): ProofStep {
    const { frame, budget } = this.gadget;
    const sentences = ['Take any schedule that meets the threshold.'];
    if (frame.length > 0) sentences.push('Write s(J) for the time at which J starts.');
    if (frame.length > 0 && budget)
      sentences.push('Write late(J) for the weight of J if it is late, and else for 0.');
    const closing = { text: 'So every schedule has items whose sizes sum to B.' };
    return {
      text: 'A schedule gives a solution.',
      parts: [{ text: sentences.join(' ') }, ...this.writer.refutation(proof), closing],
    };
  }

  /** What an open case supposes, and numbers that meet all of it. */
  openCase(open: OpenCase): ProofStep {
    const supposed = open.system.facts.filter(({ coq, aboutClasses }) => !coq && !aboutClasses);
    const rows = supposed.map((fact) => [this.notation.fact(fact), fact.why] as const);
    const sizes = groupsIn(open).map(({ size }) => `${size}`);
    const met = `At ${this.numbers(open)}, groups of items with the total sizes ${sizes.join(', ')} break no inequality`;
    return {
      text: 'A schedule was not shown to give a solution.',
      parts: this.writer.step(rows.length > 0 ? `${met} of this case:` : `${met}.`, withReasons(rows)),
    };
  }

  numbers({ point }: OpenCase, withCount: boolean = false): string {
    const count = withCount ? `n = ${point(COUNT)}, ` : '';
    return `${count}B = ${this.gadget.target.at(point)} and a total of ${point(TOTAL)}`;
  }

  private plan(plan: Plan, path: string): ProofStep[] {
    switch (plan.kind) {
      case 'cases':
        return this.writer.cases(plan, path, (branch, inner) => this.plan(branch, inner));
      case 'no instance':
        return [
          {
            text: 'No instance with a solution falls under this case.',
            parts: this.writer.refutation(plan.proof),
          },
        ];
      case 'timetable':
        return [this.timetable(plan.timetable), ...this.checks(plan.timetable, plan.shown)];
    }
  }

  private timetable({ jobs, slots, late }: Timetable): ProofStep {
    const time = (form: Linear): string => this.notation.form(form);
    const machines = [...new Set(slots.map(({ machine }) => machine))].sort((a, b) => a - b);
    const by = machines.map((machine) => {
      const own = slots.filter((slot) => slot.machine === machine);
      const runs = own.map(({ job, start, end }) => `${jobs[job].name} from ${time(start)} to ${time(end)}`);
      return `${this.gadget.machines > 1 ? `M${machine}: ` : ''}${runs.join('; ')}`;
    });
    const lateOnes =
      late.length > 0 ? `, counting ${late.map((k) => jobs[k].name).join(' and ')} as late` : '';
    return { text: `Schedule the jobs like this${lateOnes}:`, by };
  }

  private checks({ waits, dates }: Timetable, shown: readonly Shown[]): ProofStep[] {
    const listed = shown.filter(
      ({ fact }) => dates.includes(fact) || (waits.includes(fact) && !this.writer.isEmpty(fact)),
    );
    const rows = listed.map(({ fact, denial, proof }) => {
      const grounds = [...proof.uses].filter((used) => used !== denial && !this.writer.isEmpty(used));
      const since = proof.kind === 'sum' && grounds.length > 0 ? `, since ${this.facts(grounds)}` : '';
      return [this.notation.fact(fact), `${fact.why}${since}`] as const;
    });
    const byCases = listed.filter(({ proof }) => proof.kind !== 'sum');
    const distinct = new Map(byCases.map((it) => [this.notation.fact(it.fact), it]));
    const longer = [...distinct.values()].map(({ fact, denial, proof }) => ({
      text: `To see that ${this.notation.fact(fact)}, suppose that ${this.notation.fact(denial)}.`,
      parts: this.writer.refutation(proof),
    }));
    return [{ text: 'This meets the threshold:', by: withReasons(rows) }, ...longer];
  }

  private facts(facts: readonly Fact[]): string {
    return facts.map((fact) => this.notation.fact(fact)).join(' and ');
  }
}
