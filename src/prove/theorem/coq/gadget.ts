import type { Definition } from '../../../core/formula/ast.js';
import { primed } from '../formulas.js';
import type { Member, Outline } from '../outline.js';
import { coqComment, coqDefinition } from './print.js';

export const familyName = ({ id }: Member): string => `${primed(id)}jobs`;

/** The text of Gadget.v: the file's formulas as they are written, and the problem that they make of an instance. */
export function coqGadget({ reduction, goal, constants, threshold, members }: Outline): string {
  const notes = new Map([...reduction.notes].map(([name, note]) => [primed(name), note]));
  const noted = (name: string): string[] => (notes.has(name) ? [coqComment(notes.get(name)!)] : []);
  const family = (member: Member): string[] => {
    const { first, last, count, p, release, due, deadline } = member.formulas;
    const date = (definition?: Definition): string => (definition ? `Some (${definition.name} i)` : 'None');
    return [
      '',
      ...noted(primed(member.id)),
      ...Object.values(member.formulas).map(coqDefinition),
      `Definition ${familyName(member)} : family job := {|`,
      `  first := ${first!.name}; last := ${last!.name}; count := fun i => ${count!.name} i;`,
      `  member := fun i => {| time := fun v => ${p!.name} i v; release := ${release!.name} i;`,
      `                        due := ${date(due)}; deadline := ${date(deadline)} |} |}.`,
    ];
  };
  const { name, source } = reduction;
  const lines = [
    coqComment(`The jobs of ${name}${source.set.length > 0 ? `, with ${source.set.join(' and ')}` : ''}.`),
    '(* Each name of the file has a prime, and a character outside ASCII is spelled by its code. *)',
    'From Tripart Require Export Formulas.',
    '',
    'Section Formulas.',
    'Context {I : instance}.',
    '',
    ...constants.flatMap((definition) => [...noted(definition.name), coqDefinition(definition)]),
    ...members.flatMap(family),
    '',
    coqDefinition(threshold),
    'Definition as_written : problem :=',
    `  {| goal := ${goal.coq}; threshold := y; jobs := ${members.map((it) => `members ${familyName(it)}`).join(' ++ ')} |}.`,
    'End Formulas.',
    '',
    `Definition gadget (I : instance) : problem := ${reduction.mirror ? 'mirror (@as_written I)' : '@as_written I'}.`,
  ];
  return `${lines.join('\n')}\n`;
}
