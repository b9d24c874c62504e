import { init } from 'z3-solver';

/** By Z3's result of a check. */
const ANSWERS = { 1: 'yes', [-1]: 'no', 0: 'undecided' };

/**
 * Z3 reads the SMT-LIB export, and only the check is timed. The text does not go through `eval_smtlib2_string`, which
 * reads it on another thread and now and then finds it cut short.
 */
export async function load() {
  const { Z3 } = await init();
  // The older simplex solver, which was the faster of the two on these models.
  Z3.global_param_set('smt.arith.solver', '2');
  let context;
  return async ({ smt }, timeLimit) => {
    if (context) Z3.del_context(context);
    Z3.global_param_set('timeout', `${Math.ceil(timeLimit * 1000)}`);
    context = Z3.mk_context(Z3.mk_config());
    const logic = /\(set-logic (\w+)\)/.exec(smt)[1];
    const solver = Z3.mk_solver_for_logic(context, Z3.mk_string_symbol(context, logic));
    Z3.solver_inc_ref(context, solver);
    Z3.solver_from_string(context, solver, smt.replace('(check-sat)\n', ''));
    return async () => ANSWERS[await Z3.solver_check(context, solver)];
  };
}
