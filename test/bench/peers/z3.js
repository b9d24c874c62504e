import { init } from 'z3-solver';
import { answerOf } from './z3-native.js';

/** The older simplex solver, which was the faster of the two on these models. */
const TUNING = '(set-option :smt.arith.solver 2)';

/** Z3 reads the SMT-LIB export. Only `(check-sat)` is timed. */
export async function load() {
  const { Z3 } = await init();
  let context;
  return async ({ smt }, timeLimit) => {
    if (context) Z3.del_context(context);
    context = Z3.mk_context(Z3.mk_config());
    const statements = smt.replace('(check-sat)\n', '');
    await Z3.eval_smtlib2_string(
      context,
      `${TUNING}(set-option :timeout ${Math.ceil(timeLimit * 1000)})\n${statements}`,
    );
    return async () => answerOf(await Z3.eval_smtlib2_string(context, '(check-sat)'));
  };
}
