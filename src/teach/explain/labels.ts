import { larger, Rational } from '../../core/exact/rational.js';
import { exactOf, readable, share, signed } from '../gantt/numbers.js';
import type { Cell, Deadline } from './blocks.js';
import type { JudgedSchedule } from './judged-schedule.js';
import type { Explanation } from './lesson.js';

/** The words and proportions that the saved figure and the page's board have in common. */

/** On time, and rightly so. */
export const isGood = ({ onTime, balanced, readsBack, refutes }: JudgedSchedule): boolean =>
  onTime === 'yes' && !refutes && (balanced !== false || readsBack === true);

export const positionsOf = ({ position, count }: Cell): string =>
  count === 1 ? readable(position) : `${readable(position)}–${readable(position + count - 1)}`;

export const slackLabel = ({ job, slack, met }: Deadline): string =>
  met ? `✓ ${job} met: ${signed(slack)}` : `✗ ${job} late: ${signed(slack)}`;

/** The slack that a bar of full length stands for. It is at least one step, beside which the spare looks as small as it is. */
export function slackScale({ step = 0 }: Explanation, { opening, blocks }: JudgedSchedule): Rational {
  return [opening, ...blocks.map(({ deadline }) => deadline)]
    .map((deadline) => exactOf(deadline?.slack.replace('-', '') ?? 0))
    .reduce(larger, Rational.from(step));
}

/** A bar's length, from 0 to 1. */
export const barLength = ({ slack }: Deadline, scale: Rational): number =>
  share(exactOf(slack.replace('-', '')), scale);

/** What the drawing by position does not show to scale. */
export function caveats(explanation: Explanation, board: JudgedSchedule): string[] {
  const scale = slackScale(explanation, board);
  return [
    `Jobs are drawn by position, not by time. The whole schedule lasts ${readable(board.length)}.`,
    scale.sign() > 0
      ? `Slack has a linear scale of its own: a full bar is ${readable(scale)}.`
      : 'No deadline has any slack, so there are no bars.',
    ...(explanation.mirrored
      ? ['This is the mirror image: the real schedule runs backwards, with release dates.']
      : []),
  ];
}
