import { counted } from '../../../core/exact/display.js';
import { Rational } from '../../../core/exact/rational.js';
import { exactOf, readable, signed } from '../../gantt/numbers.js';
import { sumOf } from '../../../model/sources/sizes.js';
import { judgeSchedule } from '../judged-schedule.js';
import { type RunningSum, runningSumsOf, type BlockGadget, type Spare } from '../running-sums.js';
import { type Arrangement, swapped } from '../moves.js';
import { trespasses } from '../pinning.js';
import type { Subject } from '../subject.js';
import { blockTable, type Part, type Section, text, warning } from './parts.js';

/** What has been established about a gadget of the paper's kind. No sentence below claims more. */
export interface Argument {
  readonly blockGadget: BlockGadget;
  readonly pinned: boolean;
  readonly spare: Spare;
}

export const isInBlocks = ({ shape, lengths = [] }: Arrangement): boolean =>
  shape === undefined && lengths.every((length) => length === 3);

export function argumentSections(subject: Subject, argument: Argument, shown: Arrangement): Section[] {
  const sums = runningSumsOf(subject, argument.blockGadget, shown.order);
  return [
    pinningSection(subject, argument, shown.order),
    slackSection(argument, sums, shown),
    ...(argument.spare.decisive ? [balanceSection(subject, argument, sums, shown.order)] : []),
  ];
}

function pinningSection(
  subject: Subject,
  { blockGadget, pinned }: Argument,
  order: readonly number[],
): Section {
  const { group, early, late } = trespasses(subject, order);
  const trial = (move: string, arrangement: Arrangement): Part => {
    const { job, slack, met } = judgeSchedule(subject, arrangement).tightest!;
    const outcome = met
      ? 'Every deadline is met all the same.'
      : `Then ${job} is late by ${readable(exactOf(slack).neg())}.`;
    return { kind: 'trial', text: `${move} ${outcome}`, arrangement };
  };
  const delay = blockGadget.slope
    .add(Rational.from(subject.forward.instance.sizes[order[2]]))
    .sub(blockGadget.enforcers[0].slope);
  const cost = `${delay.sign() < 0 ? 'saves' : 'adds'} ${readable(delay.sign() < 0 ? delay.neg() : delay)}`;
  return {
    id: 'pinning',
    title: pinned
      ? 'The enforcers pin three jobs into each block'
      : 'The enforcers should pin three jobs into each block',
    parts: [
      text(
        `The due dates are cut to fit blocks: a group of ${counted(blockGadget.step - 3, 'enforcer')}, then three partition jobs.`,
        'Try to leave that shape by a single position.',
      ),
      trial(`Too early: slip ${late ? 'a fourth' : 'a'} partition job in before ${group} has ended.`, early),
      ...(late
        ? [
            trial(
              `Too late: let one enforcer of ${group} overtake the third partition job, which ${cost} in time.`,
              late,
            ),
          ]
        : []),
      pinned
        ? text(
            'Bounds on these very numbers show that every other shape is late too. All that is left to choose is',
            'which three sizes share a block.',
          )
        : warning(
            'With these numbers the bounds do not rule out other shapes, so this step of the proof is not',
            'established. What follows holds only for schedules in blocks.',
          ),
    ],
  };
}

function slackSection(
  { blockGadget: { step }, spare }: Argument,
  sums: RunningSum[],
  shown: Arrangement,
): Section {
  const { least, most, opening, decisive } = spare;
  const weight = readable(step);
  const range = `Over all orders of these sizes, the spare runs from ${readable(least)} to ${readable(most)}.`;
  return {
    id: 'slack',
    title: 'Each deadline reads a running sum',
    parts: [
      text(
        `Call a triple's sum minus B its excess, λ. Block i ends in position ${weight}·i, so each unit of excess there`,
        `costs about ${weight}·i in time, and delays all that follows. At the deadline after block k, the time left over is:`,
      ),
      {
        kind: 'formula',
        text: `slack = spare − ${weight}·S,   with the running sum S = 1·λ(1) + 2·λ(2) + ... + k·λ(k)`,
        tex: `\\begin{gathered}\\text{slack} = \\text{spare} - ${weight.replaceAll(',', '{,}')}\\,S_k \\\\ S_k = 1\\,\\lambda_1 + 2\\,\\lambda_2 + \\dots + k\\,\\lambda_k\\end{gathered}`,
      },
      decisive
        ? text(
            'The spare is small change: what the due dates leave over, which depends a little on which sizes come first in their triples.',
            `${range} It is never negative and never reaches ${weight},`,
            'so a deadline is met exactly when its running sum S is 0 or less.',
          )
        : warning(
            `Here the proof breaks. It needs a spare of at least 0 and less than ${weight}, and first enforcers that are on time.`,
            range,
            opening.sign() < 0 &&
              `The first enforcers are late by ${readable(opening.neg())} whatever the order.`,
            least.sign() < 0 && 'So a running sum of 0 no longer promises that a deadline is met.',
            most.compare(Rational.from(step)) >= 0 &&
              'So a positive running sum no longer promises that a deadline is missed.',
          ),
      ...(isInBlocks(shown)
        ? []
        : [text('The schedule on show is not in blocks. This table puts its triples back into blocks.')]),
      runningSumsTable(sums),
    ],
  };
}

function runningSumsTable(sums: readonly RunningSum[]): Part {
  return blockTable(
    ['i', 'triple', 'λ', 'i·λ', 'S', 'spare', 'slack', 'deadline'],
    'rlrrrrrl',
    sums.map(({ sizes, excess, running, spare, slack, job }, k) => [
      `${k + 1}`,
      `${sizes.join('+')} = ${sumOf(sizes)}`,
      signed(excess),
      signed(`${BigInt(k + 1) * BigInt(excess)}`),
      signed(`${running}`),
      readable(spare),
      signed(slack),
      `${job} ${slack.sign() < 0 ? 'LATE' : 'met'}`,
    ]),
    sums.findIndex(({ slack }) => slack.sign() < 0),
  );
}

function balanceSection(
  subject: Subject,
  { blockGadget, pinned }: Argument,
  sums: readonly RunningSum[],
  order: readonly number[],
): Section {
  const { m, bound } = subject.forward.instance;
  const title = 'Only sums of B keep every running sum down';
  const conclusion = text(
    `So a schedule ${pinned ? '' : 'in blocks '}is on time exactly when ${pinned ? 'it is in blocks and ' : ''}every triple sums to ${bound}.`,
  );
  if (m === 1) {
    const only = text(
      'There is one triple, and it holds all the sizes. Its excess is 0, and so is the running sum.',
    );
    return { id: 'balance', title, parts: [only, conclusion] };
  }
  return {
    id: 'balance',
    title,
    parts: [
      text(
        'If every λ is 0, so is every S, and all deadlines are met. If not, look at the first block that is off.',
        'A heavy one is late at once. A light one earns credit, but its missing units must turn up in later blocks,',
        'where they weigh more. It is a loan repaid with interest, and the repayment pushes S above 0.',
      ),
      sums.some(({ excess }) => excess !== 0) ? text(downfall(sums)) : upset(subject, blockGadget, order),
      text(
        'No cleverer mix escapes. The sizes sum to m·B, so the excesses sum to 0, and regrouping them gives',
      ),
      identity(m),
      text(
        'If no S is positive, that leaves room for no negative one either. Then every S is 0, and every λ.',
      ),
      conclusion,
    ],
  };
}

/** Summation by parts: λ_k = (S_k - S_(k-1))/k, so S_k has the weight 1/k - 1/(k+1), and S_m has 1/m. */
function identity(m: number): Part {
  const blocks = m <= 4 ? [1, 2, 3, 4].slice(0, m) : [1, 2, undefined, m - 1, m];
  const terms = (dots: string, term: (k: number, below: number) => string): string =>
    blocks.map((k) => (k ? term(k, k < m ? k * (k + 1) : m) : dots)).join(' + ');
  const excesses = terms('\\dots', (k) => `\\lambda_{${k}}`);
  const sums = terms('\\dots', (k, below) => `\\frac{S_{${k}}}{${below}}`);
  return {
    kind: 'formula',
    text: `0 = ${terms('...', (k) => `λ(${k})`)} = ${terms('...', (k, below) => `S(${k})/${below}`)}`,
    tex: `\\begin{aligned}0 &= ${excesses} \\\\ &= ${sums}\\end{aligned}`,
  };
}

/** How unequal sums come to miss a deadline. */
function downfall(sums: readonly RunningSum[]): string {
  const off = sums.findIndex(({ excess }) => excess !== 0);
  const missed = sums.findIndex(({ running }) => running > 0n);
  const { running, job, slack } = sums[missed];
  const end = `S = ${signed(`${running}`)} and ${job} is late by ${readable(slack.neg())}.`;
  const start = `block ${off + 1} is ${readable(Math.abs(sums[off].excess))} too`;
  return off === missed
    ? `Here ${start} heavy, so ${end}`
    : `Here ${start} light, so S = ${signed(`${sums[off].running}`)}. But after block ${missed + 1}, ${end}`;
}

/** Spoils a partition in the way that looks harmless: a larger size moves to a later block. */
function upset(subject: Subject, blockGadget: BlockGadget, order: readonly number[]): Part {
  const { sizes } = subject.forward.instance;
  for (let k = 3; k < order.length; k += 3) {
    for (const early of order.slice(k - 3, k)) {
      const late = order.slice(k, k + 3).find((item) => sizes[item] < sizes[early]);
      if (late === undefined) continue;
      const arrangement = swapped({ order }, early, late);
      const move = `Swap the ${sizes[early]} of block ${k / 3} with the ${sizes[late]} of block ${k / 3 + 1}.`;
      const outcome = downfall(runningSumsOf(subject, blockGadget, arrangement.order)).replace(
        /^Here/,
        'Now',
      );
      return { kind: 'trial', text: `${move} ${outcome}`, arrangement };
    }
  }
  return text('Here all sizes are equal, so no block can be off.');
}
