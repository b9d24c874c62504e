import type { Work } from '../../../../core/exact/work.js';
import { indented } from '../../coq/print.js';
import type { ByCases, Refutation } from '../linear/cases.js';
import type { Fact, Justification } from '../linear/fact.js';
import type { Shown } from '../linear/requirement.js';
import type { Sum } from '../linear/sum.js';
import { coqFact } from './print.js';

const braced = (lines: readonly string[]): string[] => ['{', ...indented(lines), '}'];

function only(hypotheses: readonly string[]): string {
  return hypotheses.length > 0 ? `clear - ${[...new Set(hypotheses)].join(' ')}` : 'clear';
}

/** Writes the proof of one lemma: the same tree of cases, in which `lra` sees only the facts that close each case. */
export class Script {
  /** The facts that hold throughout the lemma, each with its proof. They go before all other lines. */
  readonly opening: string[] = [];
  private readonly byStatement = new Map<string, string>();
  private readonly supposed = new Map<Fact, string>();
  private count = 0;

  constructor(private readonly work: Work) {}

  refutation(proof: Refutation): string[] {
    return proof.kind === 'sum' ? this.sum(proof) : this.cases(proof, (branch) => this.refutation(branch));
  }

  cases<Branch>({ split, branches }: ByCases<Branch>, write: (branch: Branch) => string[]): string[] {
    const needs = (split.needs ?? []).map((fact) => this.nameOf(fact));
    const cases = split.cases.map(({ facts, coq }) => {
      const names = facts.map(() => this.fresh());
      const pattern = names.length === 1 ? names[0] : `(${names.join(' & ')})`;
      return { facts, names, ...(coq ?? { statement: facts.map(coqFact).join(' /\\ '), pattern }) };
    });
    const solved = split.kind === 'target' ? [{ statement: 'has_subset I', pattern: 'solved' }] : [];
    const all = [...solved, ...cases];
    const pattern = all.map((it) => it.pattern).reduceRight((rest, first) => `[${first} | ${rest}]`);
    const lines = [
      this.asserted(all.map(({ statement }) => statement).join(' \\/ '), pattern, split.coq, needs),
    ];
    if (solved.length > 0) lines.push('{ exact solved. }');
    for (const [k, branch] of branches.entries()) {
      cases[k].facts.forEach((fact, index) => this.supposed.set(fact, cases[k].names[index]));
      lines.push(...(all.length > 1 ? braced(write(branch)) : write(branch)));
    }
    return lines;
  }

  /** Leaves hypotheses from which `lra` can get each of the facts. Only those that need cases are stated. */
  requirements(shown: readonly Shown[]): string[] {
    return shown.flatMap(({ fact, denial, proof }) => {
      if (proof.kind === 'sum') {
        for (const used of proof.uses) if (used !== denial) this.nameOf(used);
        return [];
      }
      const name = this.fresh();
      this.supposed.set(denial, name);
      const deny = `apply ${fact.strict ? 'Qnot_le_lt' : 'Qnot_lt_le'}. intro ${name}.`;
      return [`assert (${coqFact(fact)}).`, ...braced([deny, ...this.refutation(proof)])];
    });
  }

  private sum({ multiples, uses }: Sum & Pick<Refutation, 'uses'>): string[] {
    const lines: string[] = [];
    const names = multiples.map(({ fact }) => {
      if (uses.has(fact)) return this.nameOf(fact);
      // The fact that counts the items is made for this sum alone.
      const name = this.fresh();
      lines.push(this.asserted(coqFact(fact), name, fact.coq!));
      return name;
    });
    return [...lines, `exfalso. ${only(names)}. lra.`];
  }

  private nameOf(fact: Fact): string {
    if (!fact.coq) return this.supposed.get(fact)!;
    const statement = coqFact(fact);
    if (!this.byStatement.has(statement)) {
      const name = this.fresh();
      this.byStatement.set(statement, name);
      this.opening.push(this.asserted(statement, name, fact.coq));
    }
    return this.byStatement.get(statement)!;
  }

  private asserted(
    statement: string,
    pattern: string,
    { uses, tactic }: Justification,
    needs: string[] = [],
  ): string {
    this.work.spend(statement.length + tactic.length);
    return `assert (${statement}) as ${pattern} by (${only([...uses, ...needs])}; ${tactic}).`;
  }

  private fresh(): string {
    return `fact${++this.count}`;
  }
}
