import { coqLinear, following } from '../coq/print.js';
import { atMost, below, equal, type Fact, type Split, THIS_CASE } from '../linear/fact.js';
import { Linear, type Variable } from '../linear/form.js';

/** The cases of a min, max or if. */
export interface Choice extends Split {
  readonly variable: Variable;
}

/** When a choice has a value, and that value. */
type Branch = readonly [conditions: readonly Fact[], value: Linear];

interface ChoiceNames {
  readonly coq: string;
  /** The Coq lemma that lists its cases. */
  readonly lemma: string;
  readonly words: string;
}

/** The functions of Formulas.v. */
const CONDITIONALS = { '<': 'if_lt', '<=': 'if_le', '=': 'if_eq' } as const;

/** Makes a variable of each part of a formula that is linear only in pieces, and keeps what is known of it. */
export class Pieces {
  readonly facts: Fact[] = [];
  readonly choices: Choice[] = [];
  private readonly known = new Set<string>();

  /** `show` prints a form for the report. */
  constructor(private readonly show: (form: Linear) => string) {}

  rounded(name: 'floor' | 'ceil', form: Linear): Linear {
    const inside = `(${coqLinear(form)})`;
    const variable = { coq: `${name} ${inside}`, name: `${name}(${this.show(form)})`, whole: true };
    const value = Linear.of(variable);
    if (!this.isNew(variable)) return value;
    const [low, high] = name === 'floor' ? [value, form] : [form, value];
    const why = `${name} rounds ${name === 'floor' ? 'down' : 'up'} by less than 1`;
    const coq = following([`${name}_bounds ${inside}`], []);
    this.facts.push(atMost(low, high, why, coq), below(high, low.plus(Linear.ONE), why, coq));
    return value;
  }

  extreme(name: 'min' | 'max', left: Linear, right: Linear): Linear {
    const [low, high] = name === 'min' ? [left, right] : [right, left];
    const words = `${name}(${this.show(left)}, ${this.show(right)})`;
    const known = this.choices.length;
    const value = this.choice(
      { coq: `Q${name}`, lemma: `${name}_cases`, words },
      [left, right],
      [
        [[atMost(low, high, THIS_CASE)], left],
        [[below(high, low, THIS_CASE)], right],
      ],
    );
    // These hold in both cases, and often spare a proof the split.
    const why = `${name} is at ${name === 'min' ? 'most' : 'least'} each argument`;
    for (const { coq } of this.choices.slice(known)) {
      for (const side of [left, right])
        this.facts.push(name === 'min' ? atMost(value, side, why, coq) : atMost(side, value, why, coq));
    }
    return value;
  }

  /** `if(a < b, c, d)`, or the same with another relation. */
  conditional(relation: keyof typeof CONDITIONALS, [a, b, c, d]: readonly Linear[]): Linear {
    const name = CONDITIONALS[relation];
    const words = `if(${this.show(a)} ${relation} ${this.show(b)}, ${this.show(c)}, ${this.show(d)})`;
    const [less, more] = [below(a, b, THIS_CASE), below(b, a, THIS_CASE)];
    const branches: Record<typeof relation, Branch[]> = {
      '<': [
        [[less], c],
        [[atMost(b, a, THIS_CASE)], d],
      ],
      '<=': [
        [[atMost(a, b, THIS_CASE)], c],
        [[more], d],
      ],
      '=': [
        [equal(a, b, THIS_CASE), c],
        [[less], d],
        [[more], d],
      ],
    };
    return this.choice({ coq: name, lemma: `${name}_cases`, words }, [a, b, c, d], branches[relation]);
  }

  private choice(names: ChoiceNames, args: readonly Linear[], branches: readonly Branch[]): Linear {
    const inside = args.map((arg) => `(${coqLinear(arg)})`).join(' ');
    const variable = { coq: `${names.coq} ${inside}`, name: names.words, whole: false };
    const value = Linear.of(variable);
    if (!this.isNew(variable)) return value;
    this.choices.push({
      kind: 'plain',
      variable,
      why: `we go through the cases of ${names.words}`,
      cases: branches.map(([conditions, result]) => ({
        facts: [...conditions, ...equal(value, result, THIS_CASE)],
      })),
      coq: following([`${names.lemma} ${inside}`], []),
    });
    return value;
  }

  private isNew({ coq }: Variable): boolean {
    return this.known.size < this.known.add(coq).size;
  }
}
