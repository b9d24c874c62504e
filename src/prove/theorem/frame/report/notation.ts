import { Rational } from '../../../../core/exact/rational.js';
import type { Fact } from '../linear/fact.js';
import { Linear, type Term, type Variable } from '../linear/form.js';
import { TARGET, TOTAL } from '../variables.js';

/** Prints forms and facts for a reader. It numbers the sets of items as they come up. */
export class Notation {
  private readonly numbers = new Map<string, number>();
  private readonly explained = new Set<string>();
  private unexplained: string[] = [];

  constructor(private readonly source: 'partition' | 'subset-sum') {}

  /** In PARTITION the total is written 2B. */
  plain(form: Linear): Linear {
    return this.source === 'partition' ? form.with(TOTAL, Linear.of(TARGET).times(2)) : form;
  }

  form(written: Linear): string {
    const { terms, constant } = this.plain(written);
    const parts = terms.map((term) => ({ sign: term.coefficient.sign(), text: this.term(term) }));
    if (constant.sign() !== 0 || terms.length === 0)
      parts.push({ sign: constant.sign(), text: `${magnitude(constant)}` });
    const [first, ...others] = [
      ...parts.filter(({ sign }) => sign >= 0),
      ...parts.filter(({ sign }) => sign < 0),
    ];
    const rest = others.map(({ sign, text }) => ` ${sign < 0 ? '-' : '+'} ${text}`);
    return `${first.sign < 0 ? '-' : ''}${first.text}${rest.join('')}`;
  }

  fact({ low, high, strict }: Fact): string {
    return `${this.form(low)} ${strict ? '<' : '≤'} ${this.form(high)}`;
  }

  /** A sentence for each name of a set that was printed since the last call, and never before. */
  newNames(): string[] {
    const sentences = this.unexplained;
    this.unexplained = [];
    return sentences;
  }

  private term({ variable, coefficient }: Term): string {
    const { numerator, denominator } = magnitude(coefficient);
    const name = this.nameOf(variable);
    const times = numerator === 1n ? '' : `${numerator}${/^[A-Znk]\d*$/.test(name) ? '' : '·'}`;
    return `${times}${name}${denominator === 1n ? '' : `/${denominator}`}`;
  }

  private nameOf({ name, set }: Variable): string {
    if (!set) return name;
    if (!this.numbers.has(set.words)) this.numbers.set(set.words, this.numbers.size + 1);
    const numbered = `${name}${this.numbers.get(set.words)}`;
    if (!this.explained.has(numbered)) {
      this.explained.add(numbered);
      const measure = set.measure === 'size' ? 'total size' : 'number';
      this.unexplained.push(`Let ${numbered} be the ${measure} of the items that ${set.words}.`);
    }
    return numbered;
  }
}

const magnitude = (value: Rational): Rational => (value.sign() < 0 ? value.neg() : value);
