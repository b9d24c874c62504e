import { Budget, type SearchOptions } from '../../core/budget.js';
import { InputError } from '../../core/errors.js';
import { parseReduction } from '../../model/gadget/load.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { growth } from '../../prove/growth/growth.js';
import { hardnessLine } from '../../prove/growth/hardness.js';
import { SOURCES } from '../../model/sources/index.js';
import { type Check, unreadable } from './check.js';
import type { Exercise } from './exercise.js';
import { checkInstances } from './instances.js';
import { checkRules } from './rules.js';
import { checkFormulas } from './solving.js';
import { checkTheorem } from './theorem.js';

/** A reduction file, and the exercise that it answers, if any. */
export interface Submission {
  readonly text: string;
  readonly file: string;
  readonly exercise?: Exercise;
}

const TOO_FAST = 'It grows too fast';

/** Checks a file step by step, up to the first check that it fails. The time limit is for all of them. */
export function* review({ text, file, exercise }: Submission, options: SearchOptions = {}): Generator<Check> {
  const budget = new Budget(options);
  try {
    const reduction = parseReduction(text, { file });
    yield checkFile(reduction);
    for (const check of exercise ? graded(reduction, exercise, budget) : explored(reduction, budget)) {
      yield check;
      if (check.status === 'fail') return;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    yield unreadable(error.message);
  }
}

function checkFile({ from, problem, warnings }: Reduction): Check {
  if (warnings.length > 0)
    return {
      id: 'file',
      status: 'note',
      title: 'Some keys have no effect',
      lines: warnings.map((line) => `${line}.`),
    };
  const lines = [
    `It sets out to reduce ${SOURCES[from].title} to ${problem ?? 'a problem that it does not name'}.`,
  ];
  return { id: 'file', status: 'pass', title: 'The file is well formed', lines };
}

function* explored(reduction: Reduction, budget: Budget): Generator<Check> {
  yield checkInstances(reduction, { ...SOURCES[reduction.from].smallRange, first: true }, budget.rest());
  const theorem = checkTheorem(reduction, false, budget.rest());
  yield theorem;
  const found = growth(reduction, budget.rest());
  const lines = [hardnessLine(found, theorem.status === 'pass')];
  yield {
    id: 'growth',
    status: 'note',
    title: found.shows === 'neither' ? TOO_FAST : 'What it would show',
    lines,
  };
}

function* graded(answer: Reduction, exercise: Exercise, budget: Budget): Generator<Check> {
  const starter = parseReduction(exercise.starter);
  yield checkRules(answer, starter);
  // A file that leaves these out is held to them all the same.
  const reduction = { ...answer, problem: starter.problem, assumptions: starter.assumptions };
  yield checkFormulas(reduction);
  // Before any instance, since too many jobs would use up the time there.
  yield checkGrowth(reduction, exercise, budget.rest());
  yield checkInstances(reduction, exercise.sweep, budget.rest());
  yield checkInstances(reduction, exercise.sample, budget.rest());
  yield checkTheorem(reduction, exercise.needsTheorem, budget.rest());
}

function checkGrowth(reduction: Reduction, exercise: Exercise, options: SearchOptions): Check {
  const found = growth(reduction, options);
  const lines = [hardnessLine(found)];
  if (found.shows === 'strong' || found.shows === exercise.shows)
    return { id: 'growth', status: 'pass', title: 'It is polynomial', lines };
  if (found.shows === 'ordinary') lines.push('The exercise asks for strong NP-hardness.');
  return found.shows === 'neither' || (found.shows === 'ordinary' && found.pseudopolynomial === false)
    ? { id: 'growth', status: 'fail', title: TOO_FAST, lines }
    : { id: 'growth', status: 'open', title: 'It was not shown to be polynomial', lines };
}
