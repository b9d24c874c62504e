import { degreeOf } from '../../model/scheduling/formula-times/variables.js';
import { commentText } from '../escape.js';
import type { SolverQuestion } from './question.js';
import { slotsFor } from './slots.js';
import { operationLines } from './smt-operations.js';
import { positionModel } from './smt-positions.js';
import { slotModel } from './smt-slots.js';
import { OperationModel } from './operation-model.js';

/** An SMT-LIB 2 script that prints `sat` for YES and `unsat` for NO. A model past the limit is refused at once. */
export function smtChunks(question: SolverQuestion, heading: readonly string[] = []): Iterable<string> {
  const model = modelLines(question);
  const isLinear = question.kinds.every(({ operations }) =>
    operations.every(({ p }) => !p || degreeOf(p, 't') <= 1),
  );
  return (function* () {
    for (const line of heading) yield `; ${commentText(line)}\n`;
    yield '; sat means YES and unsat means NO. For the schedule, add (get-model) after (check-sat).\n';
    yield `(set-option :produce-models true)\n(set-logic ${isLinear ? 'QF_LIA' : 'ALL'})\n`;
    for (const line of model) yield `${line}\n`;
    yield '(check-sat)\n';
  })();
}

/** The smallest of the three models that takes the question. */
function modelLines(question: SolverQuestion): Iterable<string> {
  const slots = slotsFor(question);
  if (slots) return slotModel(slots);
  if (question.isSequence) return positionModel(question);
  return operationLines(new OperationModel(question));
}
