import type { Chart } from '../../gantt/chart.js';
import { readable, signed } from '../../gantt/numbers.js';
import type { JobSet } from '../../../model/scheduling/jobs.js';
import type { TimedRun } from '../../../model/scheduling/schedule.js';
import { sumOf } from '../../../model/sources/sizes.js';
import type { Deadline } from '../blocks.js';
import type { JudgedSchedule } from '../judged-schedule.js';
import { blockTable, firstOf, type Section, text } from './parts.js';

/** The schedule on show, where it is drawn to scale. A shell puts the chart beside it. */
export function chartSection(
  jobs: JobSet,
  runs: readonly TimedRun[],
  board: JudgedSchedule,
  chart: Chart,
): Section {
  const { groups, arrangement, headline } = board;
  const missing = (
    what: string,
    date: 'due' | 'deadline',
    count: 'lateJobs' | 'overdueJobs',
  ): string | false => {
    const missed = runs.filter((run) => (run.atLeast ?? run)[count]);
    const named = missed.map(
      (run) =>
        `${run.id}${run.count > 1 ? ` × ${readable(run.count)} by up to` : ' by'} ${readable(run.end.sub(run[date]!))}`,
    );
    return named.length > 0 && `Past the ${what}: ${firstOf(named, 6, '; ')}.`;
  };
  const listed = groups.map(({ name, text }) => `${text} (${name})`);
  return {
    id: 'schedule',
    title: 'The schedule on show',
    parts: [
      text(
        groups.length === 0
          ? 'No job stands for a size, so there are no groups to lay out.'
          : `${arrangement.shape ? 'It is not the layout of its groups' : 'It lays out the groups'} ${firstOf(listed, 6)}.`,
        `It has ${chart.score.text}.`,
        missing('hard deadline', 'deadline', 'overdueJobs'),
        missing('due date', 'due', 'lateJobs'),
      ),
      text(headline),
    ],
  };
}

/** The schedule on show, where it is drawn by position but the paper's argument does not cover it. */
export function blocksSection({ blocks, opening }: JudgedSchedule): Section {
  const judged = (deadline?: Deadline): string[] =>
    deadline ? [signed(deadline.slack), `${deadline.job} ${deadline.met ? 'met' : 'LATE'}`] : ['', ''];
  const rows = blocks.map(({ cells, sizes, excess, deadline }, k) => [
    `${k + 1}`,
    firstOf(
      cells.map(
        ({ id, count, idle }) =>
          `${idle ? `(idle ${readable(idle)}) ` : ''}${id}${count > 1 ? `×${readable(count)}` : ''}`,
      ),
      8,
    ),
    `${sizes.join('+')} = ${sumOf(sizes)}`,
    signed(excess!),
    ...judged(deadline),
  ]);
  return {
    id: 'schedule',
    title: 'The schedule and its deadlines',
    parts: [
      text(
        "Read three at a time, the jobs of the sizes form triples. λ is a triple's sum minus B, and beside it stands the tightest deadline that follows.",
        'Slack is the time left over there.',
        opening && !opening.met && `Before the first triple ends, ${opening.job} is already late.`,
        blocks.some(({ cells }) => cells.some(({ idle }) => idle)) &&
          'Where the machine is idle it waits for a release date, and that time is lost.',
      ),
      blockTable(
        ['i', 'jobs', 'triple', 'λ', 'slack', 'deadline'],
        'rllrrl',
        rows,
        blocks.findIndex(({ deadline }) => deadline?.met === false),
      ),
    ],
  };
}
