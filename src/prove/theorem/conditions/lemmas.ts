import type { Work } from '../../../core/exact/work.js';
import type { Chain, Expr, Range } from '../../../core/formula/ast.js';
import { type Case, type Fact, Fork, inCases, Unreadable } from '../../../core/formula/symbolic/facts.js';
import { conditionOracle } from '../../inequalities/decide.js';
import { InstanceReader } from '../../inequalities/read-statement.js';
import { conjunctsOf } from '../coq/gadget.js';
import { applied, coqComment, coqComparison, coqDefinition, coqFormula, indented } from '../coq/print.js';
import { inTwoCases, Script } from '../coq/script.js';
import { Values } from '../coq/values.js';
import type { CoqProof } from '../method.js';
import type { Condition } from './decide.js';
import {
  asksForWhole,
  chainOf,
  rangesOf,
  type Requirement,
  type Setting,
  statementOf,
  usableHypotheses,
} from './requirement.js';

interface Lines {
  readonly lines: readonly string[];
  /** The steps for which no certificate was found. Without any, Coq will accept the lines. */
  readonly gaps: readonly string[];
}

export const lemmaName = (id: string): string => `${id.replaceAll('-', '_')}_holds`;

/** A proof from 3-PARTITION by one theorem of the library. */
export interface Application {
  readonly theorem: string;
  /** The modules to import, beside Gadget. */
  readonly modules: readonly string[];
  readonly conditions: readonly Condition[];
  /** It may use each condition by its `lemmaName`. */
  readonly conclusion: readonly string[];
}

/** The text of Proof.v up to `right_here`: the conditions as lemmas, and from them the theorem about Gadget.v. */
export function proofByConditions(setting: Setting, application: Application, work: Work): CoqProof {
  const { theorem, modules, conditions, conclusion } = application;
  // One proof serves all conditions with the same indices, since they share most values.
  const groups = new Map<string, Condition[]>();
  for (const condition of conditions) {
    const key = JSON.stringify([
      condition.requirement.over ?? [],
      condition.requirement.when,
      condition.isAssumed,
    ]);
    groups.set(key, [...(groups.get(key) ?? []), condition]);
  }
  const lemmas = [...groups.values()].map((group, k) => lemmasOf(setting, group, `group_${k + 1}`, work));
  const schedule = setting.outline.model === 'orders' ? 'has_schedule' : 'has_shop_schedule';
  const lines = [
    `(* The gadget meets the conditions of the ${theorem} theorem. Only the last lines need reading: Coq checks the rest. *)`,
    `From Tripart Require Import ${modules.join(' ')} Gadget.`,
    '',
    '(* To compare two formulas, unfold their names before their arithmetic. *)',
    'Local Strategy 100 [Qplus Qminus Qmult Qopp Qdiv Qinv Qle Qlt Qeq Qmin Qmax Qfloor inject_Z sum power].',
    '',
    'Section Conditions.',
    'Context {I : instance} (V : valid I) (A : assumed I).',
    '',
    ...setting.own.map(coqDefinition),
    ...lemmas.flatMap((lemma) => ['', ...lemma.lines]),
    '',
    `Lemma right_here : has_partition I <-> ${schedule} (gadget I).`,
    'Proof using V A.',
    ...indented(conclusion),
    'Qed.',
    'End Conditions.',
  ];
  return { text: lines.join('\n'), gaps: lemmas.flatMap(({ gaps }) => gaps) };
}

/** A lemma `together` that proves a group of conditions, and one for each of them. */
function lemmasOf(setting: Setting, group: readonly Condition[], together: string, work: Work): Lines {
  const requirements = group.map(({ requirement }) => requirement);
  const { over, when: guard } = requirements[0];
  const ranges = rangesOf(over);
  const oracle = conditionOracle(work);
  const reader = new InstanceReader(setting, oracle, work);
  const cases = inCases((when) => {
    const proof = new CaseProof(setting, reader, reader.names.start(oracle), when);
    if (group[0].isAssumed) proof.assumeHypotheses();
    for (const range of ranges) proof.enter(range);
    if (guard) proof.assumeChain(chainOf(guard));
    return proof.showAll(requirements);
  });

  const quantifiers = ranges
    .map(({ variable, from, to }) => `each ${variable} in ${coqFormula(from)} to ${coqFormula(to)}, `)
    .join('');
  const indices = quantifiers + (guard ? `${coqClaim(setting, { claim: guard })} -> ` : '');
  const claims = requirements.map((requirement) => coqClaim(setting, requirement));
  const names =
    ranges.map(({ variable }) => ` ${variable} ${variable}_low ${variable}_high`).join('') +
    (guard ? ' guard' : '');
  const intros = names && `intros${names}. `;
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

function coqClaim(setting: Setting, requirement: Pick<Requirement, 'claim'>): string {
  const { left, relation, right } = statementOf(setting, requirement);
  if (asksForWhole(requirement)) return applied('whole', coqFormula(left));
  return coqComparison(coqFormula(left), relation, coqFormula(right));
}

/** The proof of a group of conditions in one case, such as one side of a `min`. */
class CaseProof {
  private readonly gaps: string[] = [];
  private readonly script: Script;
  private readonly values: Values;
  /** The facts of the case that speak of an index which has not been entered yet. */
  private waiting: readonly Fact[];

  constructor(
    private readonly setting: Setting,
    reader: InstanceReader,
    scope: Script['scope'],
    when: readonly Fact[],
  ) {
    let names = 0;
    const session = {
      work: reader.work,
      when,
      fresh: (prefix: string) => prefix + ++names,
      gap: (claim: string) => void this.gaps.push(claim),
    };
    this.script = new Script(session, scope);
    this.values = new Values(setting.definitions, reader, this.script);
    this.waiting = when;
    this.admitFacts();
  }

  assumeHypotheses(): void {
    const { outline } = this.setting;
    const names = outline.hypotheses.flatMap(conjunctsOf).map((_, k) => `assumed${k + 1}`);
    const pattern = names.length > 1 ? `(${names.join(' & ')})` : names[0];
    this.script.lines.push(`generalize A. unfold assumed. intros ${pattern}.`);
    for (const { chain } of usableHypotheses(outline)) this.assumeChain(chain);
  }

  enter({ variable, from, to }: Range): void {
    this.values.enter(variable, this.values.of(from), this.values.of(to), 'index');
    this.admitFacts();
  }

  showAll(requirements: readonly Requirement[]): Lines {
    const shown = requirements.map((requirement) => this.show(requirement));
    const all = shown.reduceRight((rest, name) => applied('conj', name, rest), 'Logic.I');
    return { lines: [...this.script.lines, `exact (${all}).`], gaps: this.gaps };
  }

  private show(requirement: Requirement): string {
    const { script, values } = this;
    const { left, relation, right } = statementOf(this.setting, requirement);
    if (asksForWhole(requirement)) return script.whole(values.of(left));
    const [a, b] = [values.of(left), values.of(right)];
    return relation === '=' ? script.equal(a, b) : script.below(a, b, relation === '<');
  }

  assumeChain({ terms, relations }: Chain): void {
    relations.forEach((relation, k) => {
      const [left, right] = [terms[k], terms[k + 1]];
      const strict = !relation.includes('=');
      if (!relation.startsWith('>')) this.assumeBelow(left, right, strict);
      if (!relation.startsWith('<')) this.assumeBelow(right, left, strict);
    });
  }

  /** A hypothesis that has no reading is left out, which only makes a condition harder to prove. */
  private assumeBelow(smaller: Expr, larger: Expr, strict: boolean): void {
    try {
      this.script.assume(this.values.of(smaller), this.values.of(larger), strict);
    } catch (error) {
      if (error instanceof Fork || !(error instanceof Unreadable)) throw error;
    }
  }

  private admitFacts(): void {
    const ready = this.waiting.filter((fact) => this.script.scope.knows(fact));
    this.waiting = this.waiting.filter((fact) => !ready.includes(fact));
    this.script.scope = this.script.scope.given(ready);
  }
}

/** The cases come in the order of a walk through their forks, with the side where a fact fails first. */
function joined(cases: readonly Case<Lines>[], depth: number): readonly string[] {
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
