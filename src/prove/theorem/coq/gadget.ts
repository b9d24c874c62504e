import type { Chain, Definition } from '../../../core/formula/ast.js';
import { Unreadable } from '../../../core/formula/symbolic/facts.js';
import type { Objective } from '../../../model/scheduling/objectives.js';
import { primed } from '../formulas.js';
import {
  definitionsOfMember,
  type Hypothesis,
  type Member,
  type OperationEntry,
  type Outline,
} from '../outline.js';
import { applied, coqComment, coqComparison, coqDefinition, coqFormula } from './print.js';
import { coqSource } from './statement.js';

export const familyName = ({ id }: Member): string => `${primed(id)}jobs`;

const GOALS: Readonly<Partial<Record<Objective, string>>> = {
  lmax: 'Lmax',
  cmax: 'Cmax',
  'late-jobs': 'LateJobs',
  'total-tardiness': 'TotalTardiness',
};

/** The objective's name in Definitions.v. */
export function coqGoal({ reduction }: Outline): string {
  const goal = GOALS[reduction.objective];
  if (!goal) throw new Unreadable('the Coq sources do not have this objective', reduction.objective);
  return goal;
}

/** The text of Gadget.v: the file's formulas as they are written, and the problem that they make of an instance. */
export function coqGadget(outline: Outline): string {
  const { reduction, model, constants, threshold, machines, members, hypotheses } = outline;
  const { name, source } = reduction;
  const { instance, library } = coqSource(reduction);
  const notes = new Map([...reduction.notes].map(([own, note]) => [primed(own), note]));
  const noted = (own: string): string[] => (notes.has(own) ? [coqComment(notes.get(own)!)] : []);
  const family = (member: Member): string[] => [
    '',
    ...noted(primed(member.id)),
    ...definitionsOfMember(member).map(coqDefinition),
    ...familyLines(member, outline),
  ];
  const problem = model === 'orders' ? 'problem' : 'shop_problem';
  const lines = [
    coqComment(`The jobs of ${name}${source.set.length > 0 ? `, with ${source.set.join(' and ')}` : ''}.`),
    '(* Each name of the file has a prime, and a character outside ASCII is spelled by its code. *)',
    ...(reduction.zeroOperations === 'skip'
      ? ['(* The file skips operations of length 0, so these are left out. *)']
      : []),
    `From Tripart Require Export ${[model === 'orders' ? 'Formulas' : 'Shops', ...library].join(' ')}.`,
    '',
    'Section Formulas.',
    `Context {I : ${instance}}.`,
    '',
    ...constants.flatMap((definition) => [...noted(definition.name), coqDefinition(definition)]),
    ...(machines ? [coqDefinition(machines)] : []),
    ...members.flatMap(family),
    '',
    coqDefinition(threshold),
    'End Formulas.',
    '',
    `Definition as_written (I : ${instance}) : ${problem} :=`,
    `  ${problemOf(outline)}.`,
    '',
    `Definition gadget (I : ${instance}) : ${problem} := ${reduction.mirror ? 'mirror (as_written I)' : 'as_written I'}.`,
    '',
    '(* What the file assumes of an instance. *)',
    `Definition assumed (I : ${instance}) : Prop := ${hypotheses.flatMap(conjunctsOf).join(' /\\ ') || 'True'}.`,
  ];
  return `${lines.join('\n')}\n`;
}

function problemOf(outline: Outline): string {
  const goal = coqGoal(outline);
  const jobs = outline.members.map((member) => `members ${familyName(member)}`).join(' ++ ');
  if (outline.model === 'orders') return `{| goal := ${goal}; threshold := y; jobs := ${jobs} |}`;
  return `{| route := ${coqRoute(outline)}; shop_goal := ${goal}; shop_threshold := y; shop_jobs := ${jobs} |}`;
}

export const coqRoute = ({ reduction }: Outline): string =>
  reduction.shop === 'open' ? 'OpenShop' : 'JobShop';

function familyLines(member: Member, outline: Outline): string[] {
  const { first, last, count, p, release, due, deadline, weight } = member.formulas;
  const date = (definition?: Definition): string => (definition ? `Some (${definition.name} i)` : 'None');
  const fields =
    outline.model === 'orders'
      ? [
          `time := fun v => ${p!.name} i v; release := ${release!.name} i;`,
          `due := ${date(due)}; deadline := ${date(deadline)}`,
        ]
      : [
          `operations := ${operationsOf(member, outline)};`,
          `release_date := ${release!.name} i; due_date := ${date(due)}; hard_deadline := ${date(deadline)};`,
          `weight := ${weight ? `${weight.name} i` : '1'}`,
        ];
  return [
    `Definition ${familyName(member)} : family ${outline.model === 'orders' ? 'job' : 'shop_job'} := {|`,
    `  first := ${first!.name}; last := ${last!.name}; count := fun i => ${count!.name} i;`,
    '  member := fun i => {|',
    `${fields.map((line) => `    ${line}`).join('\n')} |} |}.`,
  ];
}

/** The operations of job i. Without a `for` among them, they are one literal list. */
function operationsOf({ formulas, operations }: Member, { machines }: Outline): string {
  if (!operations) return `[on_any_of ${machines?.name ?? '1'} (${formulas.p!.name} i)]`;
  const operation = ({ machine, p }: OperationEntry, indices: string): string =>
    applied('on_machine', `${machine.name} ${indices}`, `${p.name} ${indices}`);
  if (operations.every(({ range }) => !range))
    return `[${operations.map((entry) => operation(entry, 'i')).join('; ')}]`;
  const listOf = (entry: OperationEntry): string =>
    entry.range
      ? `map (fun k : Z => ${operation(entry, 'i k')}) (range (${entry.range.first.name} i) (${entry.range.last.name} i))`
      : `[${operation(entry, 'i')}]`;
  return operations.map(listOf).join(' ++ ');
}

const linksOf = ({ terms, relations }: Chain): string[] =>
  relations.map((relation, k) => coqComparison(coqFormula(terms[k]), relation, coqFormula(terms[k + 1])));

/** What `assumed` says for one hypothesis: each of its links, or with a range one statement about all indices. */
export function conjunctsOf({ chain, range }: Hypothesis): string[] {
  if (!range) return linksOf(chain);
  const indices = applied('range', coqFormula(range.from), coqFormula(range.to));
  return [applied('Forall', `fun ${range.variable} : Z => ${linksOf(chain).join(' /\\ ')}`, indices)];
}
