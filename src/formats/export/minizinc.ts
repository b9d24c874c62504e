import { max, min } from '../../core/exact/integers.js';
import { commentText, minizincString } from '../escape.js';
import { horizon } from './horizon.js';
import { largestInPositions, positionLines } from './minizinc-positions.js';
import { shownRoles, statementsOf, type Variable } from './operation-constraints.js';
import type { SolverQuestion } from './question.js';
import { OperationModel } from './operation-model.js';
import { magnitude, MINIZINC_FUNCTIONS, minizincTerm } from './terms.js';

/** A MiniZinc model with its data. It has a solution exactly when the answer is YES. */
export function minizincChunks(question: SolverQuestion, heading: readonly string[] = []): Iterable<string> {
  const model = question.isSequence
    ? positionLines(question)
    : operationLines(new OperationModel(question), latestEnd(question));
  return (function* () {
    for (const line of heading) yield `% ${commentText(line)}\n`;
    yield '% A solution means YES and UNSATISFIABLE means NO.\n';
    for (const line of model) yield `${line}\n`;
  })();
}

/** The largest number that reaches MiniZinc's solver. */
export function largestForSolver(question: SolverQuestion): bigint {
  if (question.isSequence) return largestInPositions(question);
  const end = latestEnd(question);
  const sizes = new Map<string, bigint>();
  let largest = end;
  for (const statement of statementsOf(new OperationModel(question))) {
    if ('holds' in statement)
      largest = max(
        largest,
        magnitude(statement.holds, (name) => sizes.get(name) ?? 1n),
      );
    else if ('variable' in statement && statement.variable.least !== undefined)
      sizes.set(statement.variable.name, statement.variable.most ?? end);
  }
  return largest;
}

/** It is no earlier than any release date, since MiniZinc takes an empty range for a fault in the model. */
function latestEnd(question: SolverQuestion): bigint {
  const end = horizon(question);
  return question.kinds.map(({ release, deadline = end }) => max(release, min(deadline, end))).reduce(max);
}

function* operationLines(model: OperationModel, end: bigint): Generator<string> {
  yield* MINIZINC_FUNCTIONS;
  const names: Record<Variable['role'], string[]> = {
    machine: [],
    ahead: [],
    turn: [],
    position: [],
    start: [],
    end: [],
  };
  for (const statement of statementsOf(model)) {
    if ('comment' in statement) yield `% ${commentText(statement.comment)}`;
    else if ('holds' in statement) yield `constraint ${minizincTerm(statement.holds)};`;
    else {
      const { name, role, least, most = end } = statement.variable;
      names[role].push(name);
      yield `var ${least === undefined ? 'bool' : `${least}..${most}`}: ${name};`;
    }
  }
  yield '% Once machines and orders are chosen, the earliest starts are the best.';
  yield 'solve :: seq_search([';
  yield `  int_search([${names.machine.join(', ')}], input_order, indomain_min),`;
  yield `  bool_search([${names.ahead.join(', ')}], dom_w_deg, indomain_max),`;
  yield `  int_search([${[...names.start, ...names.turn].join(', ')}], smallest, indomain_min)`;
  yield ']) satisfy;';
  yield 'output [';
  for (const { key, label } of model.activities) {
    const values = shownRoles(model)
      .map((role) => `${role}${key} = \\(${role}${key}); `)
      .join('');
    yield `  "${values}% ", ${minizincString(label)}, "\\n",`;
  }
  yield '];';
}
