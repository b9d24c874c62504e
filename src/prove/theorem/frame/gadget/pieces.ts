import { coqLinear, following } from '../coq/print.js';
import { atMost, below, equal, type Fact, type Split } from '../linear/fact.js';
import { Linear, type Variable } from '../linear/form.js';

/** Makes a variable of each part of a formula that is linear only in pieces, and keeps what is known of it. */
export class Pieces {
  readonly facts: Fact[] = [];
  readonly choices: Split[] = [];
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
    const inside = `(${coqLinear(left)}) (${coqLinear(right)})`;
    const words = `${name}(${this.show(left)}, ${this.show(right)})`;
    const variable = { coq: `Q${name} ${inside}`, name: words, whole: false };
    const value = Linear.of(variable);
    if (!this.isNew(variable)) return value;
    const [low, high] = name === 'min' ? [left, right] : [right, left];
    const why = 'this case';
    this.choices.push({
      kind: 'plain',
      why: `${words} is one of its two arguments`,
      cases: [
        { facts: [atMost(low, high, why), ...equal(value, left, why)] },
        { facts: [below(high, low, why), ...equal(value, right, why)] },
      ],
      coq: following([`${name}_cases ${inside}`], []),
    });
    return value;
  }

  private isNew({ coq }: Variable): boolean {
    return this.known.size < this.known.add(coq).size;
  }
}
