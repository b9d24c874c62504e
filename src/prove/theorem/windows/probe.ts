import { Rational } from '../../../core/exact/rational.js';
import type { Work } from '../../../core/exact/work.js';
import type { Definition, Expr } from '../../../core/formula/ast.js';
import type { Evaluator } from '../../../core/formula/evaluate.js';
import { holds } from '../../../core/formula/operations.js';
import { evaluatorFor } from '../../../model/gadget/evaluator.js';
import type { Instance } from '../../../model/sources/index.js';
import type { Statement } from '../../claims/statement.js';
import { singleValue } from '../conditions/legend.js';
import { type Requirement, type Setting, settingOf, statementOf } from '../conditions/requirement.js';
import { parsed } from '../conditions/parse.js';
import { unlessFaulty } from '../samples.js';
import type { Question } from './question.js';
import { each, enclosed, type Span, type Term } from './terms.js';

/** Of a long range, this many values are tried at each end. */
const AT_EACH_END = 3n;

/** Tries formulas on samples, to guess how a gadget works. Nothing rests on a guess: its conditions are then proved. */
export class Probe {
  private readonly evaluators: readonly Evaluator[];
  private readonly simpler = new Map<string, string | undefined>();

  /** `samples` come by rising size. */
  constructor(
    readonly setting: Setting,
    readonly question: Question,
    private readonly samples: readonly Instance[],
    readonly work: Work,
  ) {
    const reduction = { ...setting.outline.reduction, definitions: setting.definitions };
    this.evaluators = samples.map((sample) => evaluatorFor(reduction, sample));
  }

  /** A probe that knows a theorem's own names too. */
  with(own: readonly Definition[]): Probe {
    return new Probe(settingOf(this.setting.outline, own), this.question, this.samples, this.work);
  }

  asking(question: Question): Probe {
    return new Probe(this.setting, question, this.samples, this.work);
  }

  /** The value on the largest sample. */
  value(text: string): Rational | undefined {
    this.work.spend(text.length);
    return unlessFaulty(() => this.evaluators.at(-1)!.evaluate(parsed(text)));
  }

  /** Whether one formula exceeds another on the largest sample. */
  exceeds(a: string, b: string): boolean {
    return this.value(`${a} - (${b})`)?.sign() === 1;
  }

  seemsTrue(requirement: Pick<Requirement, 'claim' | 'over' | 'when'>): boolean {
    this.work.spend(requirement.claim.length);
    const statement = statementOf(this.setting, requirement);
    return this.evaluators.every((evaluator) =>
      unlessFaulty(() => this.holdsOn(evaluator, statement, new Map())),
    );
  }

  private holdsOn(
    evaluator: Evaluator,
    statement: Statement,
    indices: ReadonlyMap<string, Rational>,
  ): boolean {
    const valueOf = (expr: Expr): Rational => evaluator.evaluate(expr, indices);
    const range = statement.ranges[indices.size];
    if (range) {
      const values = someOf(valueOf(range.from).floor(), valueOf(range.to).floor());
      return values.every((k) =>
        this.holdsOn(evaluator, statement, new Map(indices).set(range.variable, Rational.of(k))),
      );
    }
    this.work.spend(1);
    const applies = statement.when.every(({ terms: [a, b], relations }) =>
      holds(valueOf(a), relations[0], valueOf(b)),
    );
    return !applies || holds(valueOf(statement.left), statement.relation, valueOf(statement.right));
  }

  /** A formula with the same value, multiplied out in m and B where that gives one formula. */
  simple(text: string): string {
    return this.simpleIn(undefined, () => text)('i');
  }

  simpleIn(span: Span | undefined, term: Term): Term {
    if (span && span.from === span.to) {
      const constant = this.simple(term(span.from));
      return () => constant;
    }
    const over = span ? [each('i', span)] : [];
    const key = JSON.stringify([term('i'), over]);
    if (!this.simpler.has(key)) this.simpler.set(key, singleValue(this.setting, term('i'), over, this.work));
    const text = this.simpler.get(key);
    return (i) => enclosed(text === undefined ? term(i) : text.replace(/\bi\b/g, enclosed(i)));
  }
}

function someOf(from: bigint, to: bigint): bigint[] {
  const values: bigint[] = [];
  for (let k = from; k <= to; k++) {
    if (k - from === AT_EACH_END && to - k >= AT_EACH_END) k = to - AT_EACH_END + 1n;
    values.push(k);
  }
  return values;
}
