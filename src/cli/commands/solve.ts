import { STOP_REASONS } from '../../core/budget.js';
import { charge } from '../../core/charge.js';
import { InputError } from '../../core/errors.js';
import { counted, showExact } from '../../core/exact/display.js';
import { describeJobs } from '../../formats/export/subject.js';
import { chartOf } from '../../teach/gantt/chart.js';
import { chartFigure } from '../../teach/gantt/figure.js';
import type { Question } from '../../teach/gantt/score.js';
import type { Shape } from '../../teach/gantt/shapes.js';
import type { JobSet, Run } from '../../model/scheduling/jobs.js';
import { objectiveName } from '../../model/scheduling/notation.js';
import { OBJECTIVES } from '../../model/scheduling/objectives.js';
import { decide, type Decision, METHODS, optimise, type Solution } from '../../decide/solvers/solve.js';
import { defineCommand, exitCode } from '../command.js';
import { checkOutputs, writeText } from '../files/index.js';
import { JOB_FLAGS, readAtMost, readJobs } from '../inputs/jobs.js';
import { SEARCH_FLAGS, Searches } from '../search.js';
import { colour, note, print, printJson, safe, showAnswer } from '../terminal.js';
import { writeFigure } from '../views/chart-file.js';
import { scheduleView } from '../views/chart.js';
import { reportProblem } from '../views/problem.js';

export const solveCommand = defineCommand({
  usage: 'solve <jobfile>',
  summary: 'Find the optimum of a job file, or decide a limit on it',
  flags: {
    ...JOB_FLAGS,
    objective: { choices: OBJECTIVES, describe: "What to minimise (default: the file's, or lmax)" },
    'at-most': { type: 'string', describe: 'Decide whether the objective can be at most this' },
    method: { choices: METHODS, describe: 'auto, the default, tries the polynomial rules first' },
    certificate: { type: 'string', describe: 'With --at-most, write the evidence to this file' },
    svg: { type: 'string', describe: 'Draw the schedule as a Gantt chart in this file' },
    ...SEARCH_FLAGS,
  },
  examples: [
    ['solve jobs.json', 'the least Lmax, and a schedule'],
    ['solve jobs.json --at-most 0 --certificate proof.json', 'yes or no, with evidence'],
    ['solve jobs.csv --machines 2 --objective late-jobs', 'the fewest late jobs on two machines'],
    ['solve jobshop1.txt --pick ft06', 'one instance of a benchmark file'],
  ],
  whenHalted: { status: 'undecided', value: null, low: null, high: null, schedule: null },
  run(args) {
    const { objective, method, svg, certificate: path, 'at-most': limit } = args;
    if (path !== undefined && limit === undefined)
      throw new InputError('--certificate needs --at-most: evidence is for a yes or a no');
    const atMost = readAtMost(limit);
    const searches = new Searches(args);
    const { jobSet: jobs, reading } = readJobs(args, searches);
    checkOutputs({ '--certificate': path, '--svg': svg });
    const problem = reportProblem(jobs, objective);

    const result = atMost
      ? decisionResult(
          jobs,
          searches.run('solving', (limits) =>
            decide(jobs, atMost, { ...limits, objective, method, certificate: path !== undefined }),
          ),
          path,
        )
      : optimumResult(
          jobs,
          searches.run('solving', (limits) => optimise(jobs, { ...limits, objective, method })),
        );
    const { schedule, question } = result;

    const heading = [...result.lines, `Problem: ${problem.notation}`];
    const json = { ...result.json, ...problem, reading };
    const shown = searches.finish('printing the schedule', () => {
      const hasSchedule = schedule.length > 0;
      const table = hasSchedule && !args.json ? ['', scheduleView(jobs, schedule, question)] : [];
      const isDrawn = hasSchedule && svg !== undefined;
      return {
        lines: args.json ? [jsonText(json)] : [...heading, ...table],
        figure: isDrawn ? figureOf(result.title, jobs, schedule, question, problem.notation) : undefined,
      };
    });
    const stop = 'reason' in shown ? STOP_REASONS[shown.reason] : undefined;
    const figure = 'value' in shown ? shown.value.figure : undefined;
    if ('value' in shown) print(...shown.value.lines);
    else if (args.json) printJson({ ...json, schedule: null });
    else print(...heading);
    if (stop) note(`The schedule of ${counted(schedule.length, 'run')} is not shown: ${stop}.`);
    if (svg !== undefined) writeFigure(svg, figure, stop ?? result.whyNoSchedule);
    return exitCode({ undecided: result.undecided || stop !== undefined });
  },
});

/** As `printJson` writes it, in a way that a limit can stop. */
function jsonText(document: object): string {
  const charging = (_key: string, value: unknown): unknown => {
    charge(8);
    return value;
  };
  return JSON.stringify(document, charging, 2);
}

/** What either question gives to report. */
interface Result {
  readonly json: object;
  readonly lines: readonly string[];
  readonly undecided: boolean;
  /** Empty where there is none. */
  readonly schedule: readonly Run[];
  /** What the schedule is judged by, and its title in a figure. */
  readonly question: Question;
  readonly title: string;
  readonly whyNoSchedule: string;
}

function optimumResult(jobs: JobSet, solution: Solution): Result {
  return {
    json: solutionJson(solution),
    lines: [solutionLine(jobs, solution), methodLine(jobs, solution)],
    undecided: solution.status === 'undecided',
    schedule: solution.schedule,
    // A job file's threshold belongs to its own objective.
    question: solution.objective === jobs.objective ? jobs : { objective: solution.objective },
    title: solution.status === 'optimal' ? 'An optimal schedule' : 'The best schedule found',
    whyNoSchedule: `no schedule ${solution.status === 'infeasible' ? 'keeps every deadline' : 'was found'}`,
  };
}

/** It also writes the certificate to `path`, if one is given. */
function decisionResult(jobs: JobSet, decision: Decision, path: string | undefined): Result {
  const { objective, atMost, answer } = decision;
  const certificate = answer === 'undecided' ? undefined : decision.certificate;
  if (path && certificate) writeText(path, `${JSON.stringify(certificate)}\n`);
  else if (path) note(`No certificate was written to ${safe(path)}: there is no proof within the limits.`);
  const why = answer === 'undecided' ? ` (${STOP_REASONS[decision.reason]})` : '';
  return {
    json: { schedule: null, ...decision, certificate: certificate && path },
    lines: [
      `${objectiveName(jobs, objective)} ≤ ${atMost}: ${showAnswer(answer)}${why}`,
      methodLine(jobs, decision),
    ],
    undecided: answer === 'undecided' || (path !== undefined && !certificate),
    schedule: answer === 'yes' ? decision.schedule : [],
    question: { objective, threshold: atMost },
    title: 'A schedule within the limit',
    whyNoSchedule: 'there is no schedule to draw; without --at-most, the best one is drawn',
  };
}

function figureOf(
  title: string,
  jobs: JobSet,
  schedule: readonly Run[],
  question: Question,
  notation: string,
): Shape {
  const chart = chartOf(jobs, schedule, question);
  return chartFigure(chart, {
    title: `${title}: ${chart.score.text}`,
    lines: [`${describeJobs(jobs)} · ${notation}`],
  });
}

function solutionJson(solution: Solution): object {
  if (solution.status === 'optimal') return solution;
  if (solution.status === 'approximate') return { value: solution.decimal, ...solution };
  const missing = solution.schedule.length === 0 && { high: null, schedule: null };
  return solution.status === 'infeasible'
    ? { value: null, ...solution, low: null, ...missing }
    : { value: null, answer: 'undecided', ...solution, ...missing };
}

function solutionLine(jobs: JobSet, solution: Solution): string {
  const name = `Least ${objectiveName(jobs, solution.objective)}`;
  if (solution.status === 'optimal') return `${name}: ${colour.bold(showExact(solution.value))}`;
  if (solution.status === 'approximate')
    return `${name}: ≈ ${colour.bold(solution.decimal)} (times are irrational)`;
  if (solution.status === 'infeasible')
    return `${name}: ${colour.bold('infeasible')}. No schedule keeps every deadline.`;
  const found =
    solution.schedule.length > 0
      ? `the best schedule found has ${showExact(solution.high)}`
      : `no schedule ${jobs.jobs.some((job) => job.deadline) ? 'that keeps every deadline ' : ''}was found`;
  const bounds = `It is at least ${showExact(solution.low)}; ${found}.`;
  return `${name}: ${showAnswer('undecided')} (${STOP_REASONS[solution.reason]}). ${bounds}`;
}

function methodLine(jobs: JobSet, { method, rule }: Decision | Solution): string {
  const how = rule ?? (method === 'bnb' ? 'branch and bound' : 'exhaustive search');
  return `${describeJobs(jobs)}, by ${how}.`;
}
