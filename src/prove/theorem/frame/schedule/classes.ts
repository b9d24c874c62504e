import { Stopped } from '../../../../core/budget.js';
import type { Rational } from '../../../../core/exact/rational.js';
import type { Work } from '../../../../core/exact/work.js';
import type { FrameGadget } from '../gadget/frame.js';
import type { OpenCase } from '../linear/cases.js';
import { atMost, equal, type Fact } from '../linear/fact.js';
import { Linear, type Variable } from '../linear/form.js';
import { COUNT, TOTAL } from '../variables.js';
import { type Arrangement, coqMachine } from './arrange.js';

/** The frame's operations cut a machine into gaps. Gap 0 lies before the first of them. */
export interface Gap {
  readonly machine: number;
  readonly index: number;
}

/** The items that run each operation in the same gap, and are alike late or on time. */
export interface ItemClass {
  /** One for each operation. They are members of `Classes.gaps`. */
  readonly gaps: readonly Gap[];
  readonly late: boolean;
  readonly size: Linear;
  readonly number: Linear;
}

/** A property that the items of one class have alike. */
export interface Property {
  /** It completes "the items that …". */
  readonly words: string;
  holds(itemClass: Pick<ItemClass, 'gaps' | 'late'>): boolean;
}

export interface ItemSet {
  readonly size: Linear;
  readonly number: Linear;
  /** A Coq function that tells whether an item is in the set. */
  readonly test: string;
}

export const LATE: Property = { words: 'are late', holds: ({ late }) => late };
export const ON_TIME: Property = { words: 'are on time', holds: ({ late }) => !late };

/** The one gap of a single machine without a frame. It says nothing of an item. */
const ANYWHERE = 'run anywhere';

const MOST_CLASSES = 1024;

const classVariable = (measure: 'size' | 'number', k: number): Variable => ({
  coq: `class ${measure} ${k}`,
  name: `${measure} of class ${k}`,
  whole: true,
});

/** The classes of items under one arrangement of the frame, and the sets that are made of them. */
export class Classes {
  /** For each operation of an item, the gaps in which it can run. */
  readonly gaps: readonly (readonly Gap[])[];
  readonly all: readonly ItemClass[];
  /** Whether the number of a set's items matters beside their total size. */
  readonly areCounted: boolean;
  /** The sets that were asked for so far, by their tests. */
  readonly sets = new Map<string, ItemSet>();

  constructor(
    readonly gadget: FrameGadget,
    readonly arrangement: Arrangement,
    private readonly work: Work,
  ) {
    const { operations, weight } = gadget.item;
    const byMachine = arrangement.map((order, k) =>
      Array.from({ length: order.length + 1 }, (_, index) => ({ machine: k + 1, index })),
    );
    this.gaps = operations.map(({ machines }) => machines.flatMap((machine) => byMachine[machine - 1]));
    if (this.gaps.reduce((product, { length }) => product * length, 1) > MOST_CLASSES)
      throw new Stopped('size');
    const routes = this.gaps.reduce<Gap[][]>(
      (starts, gaps) => starts.flatMap((start) => gaps.map((gap) => [...start, gap])),
      [[]],
    );
    const lateness = gadget.budget ? [false, true] : [false];
    this.all = routes
      .flatMap((gaps) => lateness.map((late) => ({ gaps, late })))
      .map((itemClass, k) => ({
        ...itemClass,
        size: Linear.of(classVariable('size', k)),
        number: Linear.of(classVariable('number', k)),
      }));
    this.areCounted = [weight, ...operations.map(({ time }) => time)].some(
      ({ constant }) => constant.sign() !== 0,
    );
  }

  /** The classes share out the sizes, each of which is at least 1. */
  facts(): Fact[] {
    const { all, areCounted } = this;
    const bySize = equal(Linear.sum(all.map(({ size }) => size)), Linear.of(TOTAL), '');
    const facts = areCounted
      ? [
          ...all.flatMap(({ size, number }) => [atMost(Linear.ZERO, number, ''), atMost(number, size, '')]),
          ...equal(Linear.sum(all.map(({ number }) => number)), Linear.of(COUNT), ''),
        ]
      : all.map(({ size }) => atMost(Linear.ZERO, size, ''));
    return [...facts, ...bySize].map((fact) => ({ ...fact, aboutClasses: true }));
  }

  /** That an item's k-th operation runs in one of a machine's gaps from `first` to `last`. */
  within(k: number, machine: number, first: number, last: number): Property {
    const order = this.arrangement[machine - 1];
    const [after, before] = [order[first - 1], order[last]].map((placed) => placed?.operation.name);
    const isRepeated = this.gaps.filter((gaps) => gaps[0].machine === machine).length > 1;
    const words = [
      isRepeated ? `run operation ${k + 1}` : 'run',
      this.gadget.machines > 1 && `on M${machine}`,
      after && before
        ? `between ${after} and ${before}`
        : (after && `after ${after}`) || (before && `before ${before}`),
    ];
    return {
      words: words.filter(Boolean).join(' ').replace(/^run$/, ANYWHERE),
      holds: ({ gaps }) => gaps[k].machine === machine && first <= gaps[k].index && gaps[k].index <= last,
    };
  }

  inGap(k: number, { machine, index }: Gap): Property {
    return this.within(k, machine, index, index);
  }

  setOf({ words, holds }: Property): ItemSet {
    this.work.spend(this.all.length * this.gaps.length);
    const test = `(fun it : item => ${this.questions(holds, [])})`;
    if (this.sets.has(test)) return this.sets.get(test)!;
    const members = this.all.filter(holds);
    const [size, number] = (['size', 'number'] as const).map((measure) => {
      const classes = Linear.sum(members.map((member) => member[measure]));
      const name = measure === 'size' ? 'S' : 'N';
      return Linear.of({
        coq: `${measure}_of items ${test}`,
        name,
        whole: true,
        set: { measure, test, words, classes },
      });
    });
    this.sets.set(test, { size, number, test });
    return { size, number, test };
  }

  /**
   * A property as nested questions, given the gaps of an item's first operations. An operation's gap is the one
   * before the first operation of the frame that it precedes, so every way to answer leads to exactly one class.
   */
  private questions(holds: Property['holds'], known: readonly Gap[]): string {
    const k = known.length;
    if (k === this.gaps.length) {
      const answer = (late: boolean): string => `${holds({ gaps: known, late })}`;
      return this.gadget.budget ? asked('is_late it', answer(true), answer(false)) : answer(false);
    }
    const onMachine = (machine: number): string =>
      firstThatHolds(
        this.gaps[k].filter((gap) => gap.machine === machine),
        ({ index }) => `precedes ${k} ${this.arrangement[machine - 1][index].operation.slot} it`,
        (gap) => this.questions(holds, [...known, gap]),
      );
    const { machines } = this.gadget.item.operations[k];
    return firstThatHolds(machines, (machine) => `is_on ${coqMachine(machine, this.gadget)} it`, onMachine);
  }
}

const asked = (question: string, yes: string, no: string): string =>
  yes === no ? yes : `if ${question} then ${yes} else ${no}`;

/** Asks for each option in turn. The last is taken without a question. */
function firstThatHolds<T>(
  options: readonly T[],
  question: (option: T) => string,
  then: (option: T) => string,
): string {
  return options
    .slice(0, -1)
    .reduceRight(
      (otherwise, option) => asked(question(option), then(option), otherwise),
      then(options.at(-1)!),
    );
}

export function allOf(properties: readonly Property[]): Property {
  const telling = properties.map(({ words }) => words).filter((words) => words !== ANYWHERE);
  return {
    words: telling.join(' and ') || ANYWHERE,
    holds: (itemClass) => properties.every(({ holds }) => holds(itemClass)),
  };
}

export function anyOf(properties: readonly Property[]): Property {
  return {
    words: properties.map(({ words }) => words).join(', or '),
    holds: (itemClass) => properties.some(({ holds }) => holds(itemClass)),
  };
}

/** The total size and the number of the items in each class that is not empty in an open case. */
export function groupsIn({ point }: OpenCase): { size: Rational; number: Rational }[] {
  return Array.from({ length: 2 * MOST_CLASSES }, (_, k) => ({
    size: point(classVariable('size', k)),
    number: point(classVariable('number', k)),
  })).filter(({ size }) => size.sign() > 0);
}
