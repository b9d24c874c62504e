import { commentText } from '../escape.js';
import { statementsOf } from './operation-constraints.js';
import type { OperationModel } from './operation-model.js';
import { SMT_FUNCTIONS, smtTerm, type Term } from './terms.js';

const assertion = (term: Term): string => `(assert ${smtTerm(term)})`;

export function* operationLines(model: OperationModel): Generator<string> {
  yield* SMT_FUNCTIONS;
  for (const statement of statementsOf(model)) {
    if ('comment' in statement) yield `; ${commentText(statement.comment)}`;
    else if ('holds' in statement) yield assertion(statement.holds);
    else {
      const { name, least, most } = statement.variable;
      if (least === undefined) yield `(declare-const ${name} Bool)`;
      else
        yield `(declare-const ${name} Int) ${assertion(['<=', least, name, ...(most === undefined ? [] : [most])])}`;
    }
  }
}
