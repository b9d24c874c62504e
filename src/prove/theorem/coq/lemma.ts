import type { Work } from '../../../core/exact/work.js';
import { type Case, inCases } from '../../../core/formula/symbolic/facts.js';
import { conditionOracle } from '../../inequalities/decide.js';
import { InstanceReader } from '../../inequalities/read-statement.js';
import { asksForWhole, type Candidate, statementOf } from '../recognise.js';
import type { Requirement } from '../shapes.js';
import { applied, coqComment, coqFormula } from './print.js';
import { indented, inTwoCases, Script } from './script.js';
import { Values } from './values.js';

export interface Lemmas {
  readonly lines: readonly string[];
  /** The steps for which no certificate was found. Without any, Coq will accept the lemmas. */
  readonly gaps: readonly string[];
}

export const lemmaName = (id: string): string => `${id.replaceAll('-', '_')}_holds`;

/** Requirements with the same indices as lemmas about the gadget's own formulas. One proof serves all, since they share most values. */
export function lemmasOf(candidate: Candidate, requirements: readonly Requirement[], work: Work): Lemmas {
  const statements = requirements.map((it) => ({ ...statementOf(candidate, it), whole: asksForWhole(it) }));
  const [{ ranges, definitions }] = statements;
  const oracle = conditionOracle(work);
  const reader = new InstanceReader({ definitions }, oracle, work);
  const cases = inCases((when): Lemmas => {
    const gaps: string[] = [];
    let names = 0;
    const session = {
      work,
      when,
      fresh: (prefix: string) => prefix + ++names,
      gap: (claim: string) => void gaps.push(claim),
    };
    const script = new Script(session, reader.names.start(oracle));
    const values = new Values(definitions, reader, script);
    let waiting = when;
    const admit = (): void => {
      const ready = waiting.filter((fact) => script.scope.knows(fact));
      waiting = waiting.filter((fact) => !ready.includes(fact));
      script.scope = script.scope.given(ready);
    };
    admit();
    for (const { variable, from, to } of ranges) {
      values.enter(variable, values.of(from), values.of(to), 'index');
      admit();
    }
    const shown = statements.map(({ left, relation, right, whole }) => {
      if (whole) return script.whole(values.of(left));
      const [a, b] = [values.of(left), values.of(right)];
      return relation === '=' ? script.equal(a, b) : script.below(a, b, relation === '<');
    });
    const all = shown.reduceRight((rest, name) => applied('conj', name, rest), 'Logic.I');
    return { lines: [...script.lines, `exact (${all}).`], gaps };
  });

  const indices = ranges
    .map(({ variable, from, to }) => `each ${variable} in ${coqFormula(from)} to ${coqFormula(to)}, `)
    .join('');
  const claims = statements.map(({ left, relation, right, whole }) =>
    whole
      ? applied('whole', coqFormula(left))
      : `${coqFormula(left)} ${relation === '=' ? '==' : relation} ${coqFormula(right)}`,
  );
  const names = ranges.map(({ variable }) => ` ${variable} ${variable}_low ${variable}_high`).join('');
  const intros = names && `intros${names}. `;
  const together = `all_${requirements[0].over ?? 'constants'}`;
  return {
    gaps: cases.flatMap(({ reading }) => reading.gaps),
    lines: [
      `Lemma ${together} : ${indices}`.trimEnd(),
      ...indented([...claims.map((claim) => `${claim} /\\`), 'True.']),
      'Proof.',
      ...indented([`${intros}destruct (instance_bounds V).`, ...joined(cases, 0)]),
      'Qed.',
      ...requirements.flatMap(({ id, purpose }, k) => [
        '',
        coqComment(purpose),
        `Lemma ${lemmaName(id)} : ${indices}${claims[k]}.`,
        `Proof. ${intros}destruct (${together}${names}) as (${'_ & '.repeat(k)}shown & _). exact shown. Qed.`,
      ]),
    ],
  };
}

/** The cases come in the order of a walk through their forks, with the side where a fact fails first. */
function joined(cases: readonly Case<Lemmas>[], depth: number): readonly string[] {
  if (cases.length === 1) return cases[0].reading.lines;
  const fact = cases.at(-1)!.when[depth];
  const [fails, holds] = [false, true].map((side) =>
    joined(
      cases.filter(({ when }) => when[depth].equals(fact) === side),
      depth + 1,
    ),
  );
  return inTwoCases(fact, fails, holds);
}
