import type { Work } from '../../../core/exact/work.js';
import type { Definition, Expr } from '../../../core/formula/ast.js';
import { namesUsed } from '../../../core/formula/names.js';
import { evaluatorFor } from '../../../model/gadget/evaluator.js';
import { createInstance } from '../../../model/sources/index.js';
import { type Requirement, type Setting, settingOf } from '../conditions/requirement.js';
import { unitOf } from '../conditions/unit.js';
import { limitOf } from '../dates.js';
import { defined, formula, named } from '../formulas.js';
import type { Member, Outline } from '../outline.js';
import { unlessFaulty } from '../samples.js';
import { fileRequirements } from './file-requirements.js';
import { DEFINITIONS, INDICES, REQUIREMENTS, type Role } from './requirements.js';

type Direction = 'Up' | 'Down';

interface Choices {
  /** Whether the index of the enforcers follows the schedule, and that of the items the sizes. */
  readonly directions: readonly [Direction, Direction];
  /** The file gives the mirrored jobs, and the theorem is about their reversal in time. */
  readonly backwards: boolean;
  readonly unit: string;
}

/** A guess at how a file fits the theorem. Nothing rests on the guess: its requirements say all that it needs. */
export interface Candidate extends Setting, Choices {
  readonly enforcers: Member;
  readonly items: Member;
  readonly requirements: readonly Requirement[];
}

const SAMPLE = createInstance([8, 9, 13, 9, 10, 11, 8, 10, 12]);

/** The outline must have two families. */
export function recognise(outline: Outline, work: Work): Candidate {
  const { members } = outline;
  const guess = (items: Member, changes: Partial<Choices> = {}): Candidate =>
    candidateOf(outline, items, { directions: ['Up', 'Up'], backwards: false, unit: '1', ...changes });
  const items =
    members.find(({ formulas }) => formulas.item) ??
    (exceeds(guess(members[0]), 'kindsX', 'kindsE') ? members[0] : members[1]);
  const backwards = exceeds(guess(items), 'readyE(firstE) + readyE(lastE)', '0');
  const falling = exceeds(guess(items, { backwards }), 'limitE(firstE)', 'limitE(lastE)');
  for (const direction of ['Up', 'Down'] as const) {
    const choices = { directions: [falling ? 'Down' : 'Up', direction], backwards } as const;
    const item = { index: INDICES.X, size: 'x(rankX(j))', time: 'timeX(j, 1)' };
    const unit = unitOf(guess(items, choices), item, work);
    if (unit) return guess(items, { ...choices, unit });
  }
  return guess(items, { backwards });
}

/** Whether one formula exceeds another on the sample. */
function exceeds({ outline, definitions }: Candidate, a: string, b: string): boolean {
  const evaluator = evaluatorFor({ ...outline.reduction, definitions }, SAMPLE);
  return unlessFaulty(() => evaluator.evaluate(formula(`${a} - (${b})`)))?.sign() === 1;
}

function candidateOf(outline: Outline, items: Member, choices: Choices): Candidate {
  const { directions, backwards, unit } = choices;
  const enforcers = outline.members.find((member) => member !== items)!;
  const roles: [Role, Member][] = [
    ['E', enforcers],
    ['X', items],
  ];
  const table: Record<string, string> = { u: unit, ...DEFINITIONS };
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
  const own = inOrder([...roles.flatMap(([R, member]) => inRole(member, R)), ...defined(table)]);
  const requirements = [...REQUIREMENTS, ...fileRequirements(outline, roles)];
  return { ...settingOf(outline, own), ...choices, enforcers, items, requirements };
}

/** Each definition after those that it uses. */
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

/** A member's formulas under the names that the theorem gives them, such as `dueE(i)` for the role E. */
function inRole({ formulas }: Member, role: Role): Definition[] {
  return Object.entries(formulas).map(([key, { name, parameters }]) => {
    const own = ['i', 'v'].slice(0, parameters.length);
    const body: Expr =
      own.length > 0 ? { kind: 'call', name, args: own.map((it) => named(it)), at: name } : named(name);
    return { name: key + role, parameters: own, body };
  });
}

/** The formula in i for the time by which a job must end. */
const limitInRole = ({ reduction }: Outline, { formulas: { due, deadline } }: Member, role: Role): string =>
  limitOf(reduction.objective, due && `due${role}(i)`, deadline && `deadline${role}(i)`)!;
