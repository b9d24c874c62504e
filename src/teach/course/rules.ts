import { namesUsed } from '../../core/formula/names.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { printAssumptions } from '../../prove/claims/statement.js';
import { readProblem } from '../../model/scheduling/notation-read.js';
import { SOURCES } from '../../model/sources/index.js';
import type { Check } from './check.js';

/** The names that a reduction's assumptions depend on. */
export const assumedNames = ({ assumptions, definitions }: Reduction): string[] =>
  assumptions.flatMap(({ chain, range }) =>
    [...chain.terms, ...(range ? [range.from, range.to] : [])].flatMap((term) => [
      ...namesUsed(term, definitions, range ? [range.variable] : []),
    ]),
  );

/** The same for every spelling of a problem. */
function meaningOf(problem: string): string {
  const { fields, environment = fields[0], goal = fields[2], features } = readProblem(problem);
  const entries = features.map(({ text, ...rest }) => JSON.stringify(rest.kind === 'unknown' ? text : rest));
  return JSON.stringify([environment, goal, entries.sort()]);
}

/** Whether an answer is to the question that its starter asks. */
export function checkRules(answer: Reduction, starter: Reduction): Check {
  const { title } = SOURCES[starter.from];
  const granted = printAssumptions(starter.assumptions);
  const extra = printAssumptions(answer.assumptions).filter((claim) => !granted.includes(claim));
  const redefined = assumedNames(starter).find((name) => answer.definitions.has(name));
  const faults = [
    answer.base && `The file extends the built-in ${answer.base}; write the jobs out yourself.`,
    answer.from !== starter.from &&
      `The file starts from ${SOURCES[answer.from].title}; keep "source: ${starter.from}".`,
    answer.problem &&
      meaningOf(answer.problem) !== meaningOf(starter.problem!) &&
      `The file claims ${answer.problem}; keep "problem: ${starter.problem}".`,
    extra.length > 0 && `The file assumes ${extra.join('; ')}, which the exercise does not grant.`,
    redefined && `The file redefines ${redefined}, which the exercise's assumptions use.`,
  ].filter((fault) => typeof fault === 'string');
  if (faults.length > 0)
    return { id: 'rules', status: 'fail', title: 'This answers another question', lines: faults };
  const assuming = granted.length > 0 ? `only ${granted.join('; ')}` : 'nothing';
  const lines = [`It starts from ${title} and assumes ${assuming}. Its jobs are held to ${starter.problem}.`];
  return { id: 'rules', status: 'pass', title: 'It keeps to the task', lines };
}
