import { STOP_REASONS } from '../../core/budget.js';
import { InputError } from '../../core/errors.js';
import { showExact } from '../../core/exact/display.js';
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
import { checkOutputs, writeText } from '../files.js';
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
  run(args) {
    const { objective, method, svg, certificate: path, 'at-most': limit } = args;
    if (path !== undefined && limit === undefined)
      throw new InputError('--certificate needs --at-most: evidence is for a yes or a no');
    const atMost = readAtMost(limit);
    const searches = new Searches(args);
    const { jobSet: jobs, reading } = readJobs(args);
    checkOutputs({ '--certificate': path, '--svg': svg });
    const problem = reportProblem(jobs, objective);

    if (!atMost) {
      const solution = searches.run('solving', (limits) => optimise(jobs, { ...limits, objective, method }));
      // A job file's threshold belongs to its own objective.
      const question = solution.objective === jobs.objective ? jobs : { objective: solution.objective };
      if (args.json) printJson({ ...solutionJson(solution), ...problem, reading });
      else {
        print(solutionLine(jobs, solution), methodLine(jobs, solution), `Problem: ${problem.notation}`);
        if (solution.schedule.length > 0) print('', scheduleView(jobs, solution.schedule, question));
      }
      if (svg !== undefined) {
        const title = solution.status === 'optimal' ? 'An optimal schedule' : 'The best schedule found';
        const figure =
          solution.schedule.length > 0
            ? figureOf(title, jobs, solution.schedule, question, problem.notation)
            : undefined;
        writeFigure(
          svg,
          figure,
          `no schedule ${solution.status === 'infeasible' ? 'keeps every deadline' : 'was found'}`,
        );
      }
      return exitCode({ undecided: solution.status === 'undecided' });
    }

    const decision = searches.run('solving', (limits) =>
      decide(jobs, atMost, { ...limits, objective, method, certificate: path !== undefined }),
    );
    const certificate = decision.answer === 'undecided' ? undefined : decision.certificate;
    if (path && certificate) writeText(path, `${JSON.stringify(certificate)}\n`);
    else if (path) note(`No certificate was written to ${safe(path)}: there is no proof within the limits.`);
    const question = { objective: decision.objective, threshold: atMost };
    if (args.json)
      printJson({ schedule: null, ...decision, certificate: certificate && path, ...problem, reading });
    else {
      const why = decision.answer === 'undecided' ? ` (${STOP_REASONS[decision.reason]})` : '';
      print(
        `${objectiveName(jobs, decision.objective)} ≤ ${atMost}: ${showAnswer(decision.answer)}${why}`,
        methodLine(jobs, decision),
        `Problem: ${problem.notation}`,
      );
      if (decision.answer === 'yes') print('', scheduleView(jobs, decision.schedule, question));
    }
    if (svg !== undefined) {
      const figure =
        decision.answer === 'yes'
          ? figureOf('A schedule within the limit', jobs, decision.schedule, question, problem.notation)
          : undefined;
      writeFigure(svg, figure, 'there is no schedule to draw; without --at-most, the best one is drawn');
    }
    return exitCode({ undecided: decision.answer === 'undecided' || (path !== undefined && !certificate) });
  },
});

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
      ? `the schedule below has ${showExact(solution.high)}`
      : 'no schedule that keeps every deadline was found';
  const bounds = `It is at least ${showExact(solution.low)}; ${found}.`;
  return `${name}: ${showAnswer('undecided')} (${STOP_REASONS[solution.reason]}). ${bounds}`;
}

function methodLine(jobs: JobSet, { method, rule }: Decision | Solution): string {
  const how = rule ?? (method === 'bnb' ? 'branch and bound' : 'exhaustive search');
  return `${describeJobs(jobs)}, by ${how}.`;
}
