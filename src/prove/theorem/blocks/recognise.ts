import { InputError } from '../../../core/errors.js';
import { RationalFunction } from '../../../core/exact/rational-function.js';
import type { Work } from '../../../core/exact/work.js';
import type { Definition, Expr } from '../../../core/formula/ast.js';
import { namesUsed } from '../../../core/formula/names.js';
import { inCases, Unreadable } from '../../../core/formula/symbolic/facts.js';
import { evaluatorFor } from '../../../model/gadget/evaluator.js';
import { conditionOracle } from '../../inequalities/decide.js';
import { InstanceReader } from '../../inequalities/read-statement.js';
import { createInstance } from '../../../model/sources/index.js';
import { fileRequirements } from './file-requirements.js';
import { defined, formula, named } from '../formulas.js';
import {
  type Index,
  rangesOf,
  type Requirement,
  type Setting,
  settingOf,
} from '../conditions/requirement.js';
import { limitOf } from '../dates.js';
import type { Member, Outline } from '../outline.js';
import { BLOCKS, type Shape, WINDOWS } from './shapes.js';

type Direction = 'Up' | 'Down';

/** A guess at how a file fits a theorem. Nothing rests on the guess: its requirements say all that it needs. */
export interface Candidate extends Setting {
  readonly shape: Shape;
  readonly fixed: Member;
  readonly items: Member;
  /** Whether the index of the fixed family follows the schedule, and that of the items the sizes. */
  readonly directions: readonly [Direction, Direction];
  /** The file gives the mirrored jobs, and the theorem is about their reversal in time. */
  readonly backwards: boolean;
  readonly requirements: readonly Requirement[];
}

const SAMPLE = createInstance([8, 9, 13, 9, 10, 11, 8, 10, 12]);

export function recognise(outline: Outline, shape: Shape, work: Work): Candidate {
  const { members } = outline;
  const { role } = shape;
  const guess = (items: Member, changes: Partial<Choices> = {}): Candidate =>
    candidateOf(outline, shape, items, {
      directions: ['Up', 'Up'],
      backwards: false,
      unit: '1',
      trailing: false,
      ...changes,
    });
  /** Whether one formula exceeds another on the sample. */
  const exceeds = ({ definitions }: Candidate, a: string, b: string): boolean => {
    try {
      const evaluator = evaluatorFor({ ...outline.reduction, definitions }, SAMPLE);
      return evaluator.evaluate(formula(`${a} - (${b})`)).sign() > 0;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  const items =
    members.find(({ formulas }) => formulas.item) ??
    members[Number(!exceeds(guess(members[0]), 'kindsX', `kinds${role}`))];
  const plain = guess(items);
  const backwards = shape === BLOCKS && exceeds(plain, 'readyE(firstE) + readyE(lastE)', '0');
  const trailing = exceeds(plain, `kinds${role}`, 'm - 1');
  const falling = exceeds(
    guess(items, { backwards }),
    `limit${role}(first${role})`,
    `limit${role}(last${role})`,
  );
  for (const direction of ['Up', 'Down'] as const) {
    const choices = { directions: [falling ? 'Down' : 'Up', direction], backwards, trailing } as const;
    const unit = unitOf(guess(items, choices), work);
    if (unit) return guess(items, { ...choices, unit });
  }
  return guess(items, { backwards, trailing });
}

interface Choices extends Pick<Candidate, 'directions' | 'backwards'> {
  readonly unit: string;
  /** A filler follows the last window too. */
  readonly trailing: boolean;
}

function candidateOf(outline: Outline, shape: Shape, items: Member, choices: Choices): Candidate {
  const { directions, backwards, unit, trailing } = choices;
  const fixed = outline.members.find((member) => member !== items)!;
  const roles = [
    [shape.role, fixed],
    ['X', items],
  ] as const;
  const table: Record<string, string> = { u: unit, ...shape.definitions };
  roles.forEach(([R, member], k) => {
    const [ready, limit] = [`max(release${R}(i), 0)`, limitInRole(outline, member, R)];
    Object.assign(table, {
      [`kinds${R}`]: `last${R} - first${R} + 1`,
      [`rank${R}(i)`]: directions[k] === 'Up' ? `i - first${R} + 1` : `last${R} - i + 1`,
      [`time${R}(i, v)`]: `p${R}(i, ${backwards ? 'floor(positions + 1 - v)' : 'v'})`,
      [`ready${R}(i)`]: backwards ? `horizon - (${limit})` : ready,
      [`limit${R}(i)`]: backwards ? `horizon - ${ready}` : limit,
    });
  });
  if (backwards) table.horizon = limitInRole(outline, items, 'X').replaceAll('(i)', '(firstX)');
  if (shape === WINDOWS)
    table.latest = trailing ? 'max(limitX(firstX), limitF(firstF), limitF(lastF))' : 'limitX(firstX)';
  const own = inOrder([...roles.flatMap(([R, member]) => inRole(member, R)), ...defined(table)]);
  const requirements = [...shape.requirements, ...fileRequirements(outline, shape, roles)].map(
    (requirement) => ({ ...requirement, over: indicesOf(shape, requirement.over) }),
  );
  return { ...settingOf(outline, own), shape, fixed, items, directions, backwards, requirements };
}

function inOrder(all: readonly Definition[]): Definition[] {
  const sorted = new Set<Definition>();
  const visit = (definition: Definition): void => {
    if (sorted.has(definition)) return;
    const used = namesUsed(definition.body, new Map(), definition.parameters);
    all.filter(({ name }) => used.has(name)).forEach(visit);
    sorted.add(definition);
  };
  all.forEach(visit);
  return [...sorted];
}

/** The coefficient of an item's own size in its time, as a formula, if it has one. */
function unitOf(candidate: Candidate, work: Work): string | undefined {
  const reader = new InstanceReader(candidate, conditionOracle(work), work);
  try {
    const [{ reading }] = inCases((when) => {
      const context = reader.within(rangesOf(indicesOf(candidate.shape, 'j')), when);
      const [size, time] = ['x(rankX(j))', 'timeX(j, 1)'].map((text) => reader.read(formula(text), context));
      const coefficient = time.numerator.coefficientsIn(`${size}`)[1];
      return coefficient && RationalFunction.reduced(coefficient, time.factors, work);
    });
    return reading?.variables().every((name) => name === 'm' || name === 'B') ? `${reading}` : undefined;
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

export function indicesOf({ role }: Shape, letters: string = ''): Index[] {
  const ends = { i: [`first${role}`, `last${role}`], j: ['firstX', 'lastX'], v: ['1', 'positions'] };
  return [...letters].map((variable) => {
    const [from, to] = ends[variable as keyof typeof ends];
    return { variable, from, to };
  });
}

/** A member's formulas under the names that the theorem gives them, such as `dueE(i)` for the role E. */
function inRole({ formulas }: Member, role: string): Definition[] {
  return Object.entries(formulas).map(([key, { name, parameters }]) => {
    const own = ['i', 'v'].slice(0, parameters.length);
    const body: Expr =
      own.length > 0 ? { kind: 'call', name, args: own.map((it) => named(it)), at: name } : named(name);
    return { name: key + role, parameters: own, body };
  });
}

/** The formula in i for the time by which a job must end. */
const limitInRole = ({ reduction }: Outline, { formulas: { due, deadline } }: Member, role: string): string =>
  limitOf(reduction.objective, due && `due${role}(i)`, deadline && `deadline${role}(i)`)!;
