import { Unreadable } from '../../../../core/formula/symbolic/facts.js';
import type { Relation } from '../../../../core/formula/ast.js';
import type { Hypothesis } from '../../outline.js';
import { following } from '../coq/print.js';
import { atMost, type Fact } from '../linear/fact.js';
import { Linear } from '../linear/form.js';
import { COUNT, TARGET, TOTAL } from '../variables.js';
import { type FormulaReader, NO_LOCALS, readAs, type Reading } from './formulas.js';
import type { FrameGadget } from './frame.js';

/** B in PARTITION. */
export const HALF_TOTAL: Reading = {
  value: Linear.of(TOTAL).times('1/2'),
  proof: 'exact (partition_target V)',
};

/** What holds of every instance of a source. */
export function instanceFacts(source: FrameGadget['source']): Fact[] {
  const counted = following(['count_bounds (proj1 V)'], ['V']);
  const facts = [
    atMost(Linear.ONE, Linear.of(TOTAL), 'there is a size', counted),
    atMost(Linear.ONE, Linear.of(COUNT), 'there is a size', counted),
    atMost(Linear.of(COUNT), Linear.of(TOTAL), 'each size is at least 1', counted),
  ];
  if (source === 'partition') return facts;
  const positive = following(['proj2 (subset_sum_target V)'], ['V']);
  return [...facts, atMost(Linear.ONE, Linear.of(TARGET), 'B is positive', positive)];
}

/** The linear links of `assume`. The proof does without the others, which only makes its task harder. */
export function assumedFacts(hypotheses: readonly Hypothesis[], reader: FormulaReader): Fact[] {
  // In Coq, `assumed` joins these by "and": each link of a plain entry, and one statement for an entry with a range.
  const conjuncts = hypotheses.flatMap(({ chain, range }) =>
    range
      ? [undefined]
      : chain.relations.map((relation, k) => ({ relation, sides: chain.terms.slice(k, k + 2) })),
  );
  return conjuncts.flatMap((link, k) => {
    if (!link) return [];
    const tail = Array.from({ length: k }).reduce<string>((term) => `(proj2 ${term})`, 'assumptions');
    const term = k === conjuncts.length - 1 ? tail : `(proj1 ${tail})`;
    try {
      const [left, right] = link.sides.map((side) => reader.read(side, NO_LOCALS));
      return linkFacts(left, link.relation, right, term);
    } catch (error) {
      if (error instanceof Unreadable) return [];
      throw error;
    }
  });
}

function linkFacts(left: Reading, relation: Relation, right: Reading, term: string): Fact[] {
  const fact = (low: Reading, high: Reading, strict: boolean, link: string): Fact => {
    const lemma = strict ? 'read_lt' : 'read_le';
    const tactic = `unfold assumed in assumptions; refine (${lemma} _ _ ${link}); unfold_gadget; [${readAs(low)} | ${readAs(high)}]`;
    return {
      low: low.value,
      high: high.value,
      strict,
      why: 'assumed',
      coq: { uses: ['V', 'assumptions'], tactic },
    };
  };
  switch (relation) {
    case '<':
    case '<=':
      return [fact(left, right, relation === '<', term)];
    case '>':
    case '>=':
      return [fact(right, left, relation === '>', term)];
    case '=':
      return [
        fact(left, right, false, `(proj1 (both_ways ${term}))`),
        fact(right, left, false, `(proj2 (both_ways ${term}))`),
      ];
  }
}
