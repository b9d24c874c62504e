import type { SearchOptions } from '../../core/budget.js';
import type { Reduction } from '../../model/gadget/reduction.js';
import { proveTheorem } from '../../prove/theorem/theorem.js';
import { type Check, sentence } from './check.js';
import { refutation } from './instances.js';

/** Most right gadgets have no shape that a theorem covers, so an open one counts only where a proof is `required`. */
export function checkTheorem(reduction: Reduction, required: boolean, options: SearchOptions): Check {
  const result = proveTheorem(reduction, options);
  switch (result.status) {
    case 'proved': {
      const scope = `every instance${reduction.assumptions.length > 0 ? ' that meets the assumptions' : ''}`;
      const lines = [
        `The jobs meet every condition of the ${result.trial!.method.name} theorem, so the two answers always agree.`,
        'The conditions were proved by algebra; "tripart prove --theorem --coq" writes the proof for Coq to check.',
      ];
      return { id: 'theorem', status: 'pass', title: `Proved right for ${scope}`, lines };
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
