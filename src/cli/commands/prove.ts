import { InputError } from '../../core/errors.js';
import { defineCommand } from '../command.js';
import { CLAIM_FLAGS, runClaims } from '../prove/claims.js';
import { runTheorem, THEOREM_FLAGS } from '../prove/theorem.js';

export const proveCommand = defineCommand({
  usage: 'prove',
  summary: 'Prove a whole reduction, or single inequalities, for every instance',
  flags: { ...THEOREM_FLAGS, ...CLAIM_FLAGS },
  examples: [
    ['prove --theorem --reduction dael --coq proof', 'the whole reduction, with a proof for Coq'],
    ['prove', "the paper's claims about both gadgets"],
    ['prove --only eq13', 'one chain, with its certificates'],
    ["prove --reduction dael --claim 'M > N^2'", 'your own inequality'],
    ["prove --set 'M=B'", 'what a smaller constant breaks'],
  ],
  run(args) {
    if (args.theorem) return runTheorem(args);
    if (args.coq !== undefined)
      throw new InputError('--coq writes the proof of a whole reduction; add --theorem');
    return runClaims(args);
  },
});
