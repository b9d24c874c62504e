import type { SearchOptions } from '../../core/budget.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { statementOf } from '../../prove/theorem/report.js';
import { proveTheorem } from '../../prove/theorem/theorem.js';
import { type Check, sentence } from './check.js';
import { refutation } from './instances.js';

/** Some right gadgets are beyond the theorems, so an open one counts only where a proof is `required`. */
export function checkTheorem(reduction: Reduction, required: boolean, options: SearchOptions): Check {
  const result = proveTheorem(reduction, options);
  switch (result.status) {
    case 'proved': {
      const scope = `every instance${reduction.assumptions.length > 0 ? ' that meets the assumptions' : ''}`;
      const { proof } = result.trial!.attempt.argument();
      const lines = [
        statementOf(result),
        'It was proved by algebra; "tripart prove --theorem --coq" writes the proof for Coq to check.',
      ];
      return { id: 'theorem', status: 'pass', title: `Proved right for ${scope}`, lines, proof };
    }
    case 'refuted':
      return refutation(
        'theorem',
        result.counterexample,
        ...(result.reason ? [sentence(result.reason)] : []),
      );
    case 'open': {
      const lines = [
        sentence(result.reason),
        required ? 'This exercise asks for a proof.' : 'No counterexample was found either.',
      ];
      return {
        id: 'theorem',
        status: required ? 'open' : 'note',
        title: 'Not proved for every instance',
        lines,
      };
    }
  }
}
