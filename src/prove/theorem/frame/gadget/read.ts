import { quote } from '../../../../core/errors.js';
import { counted } from '../../../../core/exact/display.js';
import { Rational } from '../../../../core/exact/rational.js';
import type { Work } from '../../../../core/exact/work.js';
import { Unreadable } from '../../../../core/formula/symbolic/facts.js';
import { familyName } from '../../coq/gadget.js';
import type { Member, Outline } from '../../outline.js';
import { coqList } from '../coq/print.js';
import type { Fact } from '../linear/fact.js';
import { Linear } from '../linear/form.js';
import { Notation } from '../report/notation.js';
import { TARGET } from '../variables.js';
import {
  constantReading,
  coqSizeIndex,
  fixedNumber,
  FormulaReader,
  introduce,
  positionOf,
  readAs,
  type Reading,
  type SizeIndex,
} from './formulas.js';
import type { FrameGadget } from './frame.js';
import { assumedFacts, HALF_TOTAL, instanceFacts } from './instance.js';
import { type JobReading, listProof, machineNumber, readJob, type Setting } from './jobs.js';
import { Pieces } from './pieces.js';

export interface GadgetReading {
  readonly gadget: FrameGadget;
  /** What must hold on every instance for the jobs to be those of the scheduling model. */
  readonly validity: readonly Fact[];
  /** The tactics that show Gadget.v to be this frame and these items, once `validity` is known. */
  readonly proof: readonly string[];
}

/** A family with the ends of its index. */
interface Family {
  readonly member: Member;
  readonly first: Reading;
  readonly last: Reading;
  /** If the index has n values. */
  readonly sizes?: SizeIndex;
}

type FrameJob = JobReading & { readonly coq: string };

const MOST_FRAME_JOBS = 24;

/** Reads a reduction as a frame and items, or throws `Unreadable`. */
export function readGadget(
  outline: Outline,
  source: FrameGadget['source'],
  objective: Setting['objective'],
  work: Work,
): GadgetReading {
  const { reduction, constants, members, hypotheses } = outline;
  const notation = new Notation(source);
  const pieces = new Pieces((form) => notation.form(form));
  const half = source === 'partition' ? HALF_TOTAL : undefined;
  const reader = new FormulaReader(new Map(constants.map((it) => [it.name, it])), half, pieces, work);
  const threshold = reader.call(outline.threshold, []);
  const machines =
    outline.machines &&
    machineNumber(reader.call(outline.machines, []), 'the number of machines', outline.machines.body.at);
  const setting: Setting = {
    reader,
    objective,
    threshold,
    machines,
    skipsZeros: reduction.zeroOperations === 'skip',
  };

  const families = members.map((member): Family => {
    const [first, last] = [member.formulas.first!, member.formulas.last!].map((end) => reader.call(end, []));
    return { member, first, last, sizes: reader.sizeIndex(first, last) };
  });
  const withSizes = families.filter(({ sizes }) => sizes);
  if (withSizes.length !== 1) {
    const found = counted(withSizes.length, 'family', 'families');
    throw new Unreadable(`the file has ${found} with a job for each size, not one`, reduction.source.file);
  }
  const [items] = withSizes;
  const position = families.indexOf(items);
  const ahead = families.slice(0, position).flatMap((family) => frameJobs(family, setting));
  const behind = families.slice(position + 1).flatMap((family) => frameJobs(family, setting));
  const frame = [...ahead, ...behind];
  if (frame.length > MOST_FRAME_JOBS)
    throw new Unreadable(`the frame has more than ${MOST_FRAME_JOBS} jobs`, reduction.source.file);
  const item = itemJob(items, setting);
  if (objective !== 'cmax' && !hasDueDate(families, setting))
    throw new Unreadable('no job has a due date', reduction.source.file);

  const jobs = [...frame, item];
  const assumed = assumedFacts(hypotheses, reader);
  const used = jobs.flatMap(({ job }) => job.operations).flatMap((operation) => operation.machines);
  const gadget: FrameGadget = {
    source,
    shop: items.member.operations && (reduction.shop ?? 'job'),
    machines: Math.max(...used),
    frame: frame.map(({ job }) => job),
    item: item.job,
    budget: objective === 'late-jobs' ? threshold.value : undefined,
    target: half?.value ?? Linear.of(TARGET),
    facts: [...instanceFacts(source), ...assumed, ...pieces.facts],
    choices: pieces.choices,
  };

  const family = familyName(items.member);
  const lists = [ahead, behind].map((part) => coqList(part.map(({ coq }) => coq))).join(' ');
  const proof = [
    `apply (frame_form ${coqSizeIndex(items.sizes!)} ${family} ${lists} (gadget I) budget frame items_template (proj1 V)).`,
    '- discriminate.',
    `- ${items === families.at(-1) ? `rewrite (app_nil_r (members ${family})). ` : ''}reflexivity.`,
    `- unfold_gadget. ${gadget.budget ? readAs(threshold) : 'reflexivity'}.`,
    `- cbv [app frame]. ${listProof(frame.map((job) => `\n    ${job.proof}`))}.`,
    `- unfold_gadget. ${readAs(items.first)}.`,
    `- unfold_gadget. ${readAs(items.last)}.`,
    `- intro index${items.sizes!.id}. unfold_gadget. ${item.countProof}.`,
    `- ${introduce(items.sizes!)} ?. ${item.proof}.`,
  ];
  return { gadget, validity: jobs.flatMap(({ validity }) => validity), proof };
}

/** Each copy of each index is a job of its own. */
function frameJobs({ member, first, last }: Family, setting: Setting): FrameJob[] {
  const { reader } = setting;
  const { id, hasIndex, formulas } = member;
  if (formulas.item)
    throw new Unreadable(`${quote(id)} has an "item", but not a job for each size`, formulas.item.body.at);
  return reader.fixedRange(first, last, formulas.last!.body.at).flatMap((value) => {
    const index = constantReading(Rational.of(value));
    const place = formulas.count!.body.at;
    const count = Number(fixedNumber(reader.call(formulas.count!, [index]), 'a count', place));
    if (count < 0 || count > MOST_FRAME_JOBS)
      throw new Unreadable(`a count is not from 0 to ${MOST_FRAME_JOBS}`, place);
    const name = hasIndex ? `${id}${value}` : id;
    return Array.from({ length: count }, (_, copy) => ({
      ...readJob(member, count > 1 ? `${name}#${copy + 1}` : name, index, setting),
      coq: `member ${familyName(member)} (${value})`,
    }));
  });
}

function itemJob({ member, sizes }: Family, setting: Setting): JobReading & { readonly countProof: string } {
  const { reader } = setting;
  const { id, formulas } = member;
  const index = sizes!.reading;
  const count = reader.call(formulas.count!, [index]);
  if (!count.value.equals(Linear.ONE))
    throw new Unreadable(`${quote(id)} does not have one job for each size`, formulas.count!.body.at);
  if (formulas.item) {
    const item = reader.call(formulas.item, [index]).value;
    sizes!.forwards = item.equals(positionOf(sizes!, true));
    if (!item.equals(positionOf(sizes!, sizes!.forwards)))
      throw new Unreadable('"item" does not go from 1 to n, or back', formulas.item.body.at);
  }
  return { ...readJob(member, id, index, setting, sizes), countProof: readAs(count) };
}

function hasDueDate(families: readonly Family[], setting: Setting): boolean {
  return families.some(
    (family) => family.member.formulas.due && (family.sizes || frameJobs(family, setting).length > 0),
  );
}
