import type { Expr, Range } from '../../core/formula/ast.js';
import { printFormula } from '../../core/formula/print.js';
import { definitionTex, formulaTex, nameTex } from '../../core/formula/tex.js';
import { constantsOf } from '../../model/gadget/build.js';
import { headOf } from '../../model/gadget/read-file.js';
import type { Family, OperationFormulas, Reduction } from '../../model/gadget/reduction.js';
import {
  handlesEvery,
  JOB_NUMBER_KEYS,
  type JobNumber,
  mapJobNumbers,
} from '../../model/scheduling/fields.js';
import type { Instance } from '../../model/sources/index.js';

export interface Constant {
  /** `N`, or `V(i)`. */
  readonly head: string;
  readonly formula: string;
  readonly tex: string;
  /** One exact value, or those at 1 to m, or to n. None where the instance gives it no such value. */
  readonly values: readonly string[];
  /** What the file says it is for. */
  readonly note?: string;
  /** Whether `--set` replaced it. */
  readonly changed: boolean;
}

export interface FamilyEntry {
  readonly id: string;
  readonly note?: string;
  readonly fields: readonly { readonly label: string; readonly formula: string; readonly tex: string }[];
}

/** The constant that `N=B` or `V(i)=i*M` replaces. */
export const assignedName = (assignment: string): string => assignment.split(/[(=]/)[0].trim();

export function constantEntries(reduction: Reduction, instance: Instance): Constant[] {
  const values = constantsOf({ reduction, instance });
  const { set } = reduction.source;
  const replaced = set.map(assignedName);
  return [...reduction.definitions.values()].map((definition) => {
    const { name, body } = definition;
    return {
      head: headOf(definition),
      formula: printFormula(body),
      tex: definitionTex(definition),
      values: [values.get(name) ?? []].flat().map(String),
      note: reduction.notes.get(name),
      changed: replaced.includes(name),
    };
  });
}

type Written = Pick<FamilyEntry['fields'][number], 'formula' | 'tex'>;

const written = (expr?: Expr): Written | undefined =>
  expr && { formula: printFormula(expr), tex: formulaTex(expr) };

const rangeWritten = (range?: Range): Written | undefined =>
  range && {
    formula: `${range.variable} = ${printFormula(range.from)}..${printFormula(range.to)}`,
    tex: `${nameTex(range.variable)} = ${formulaTex(range.from)}, \\dots, ${formulaTex(range.to)}`,
  };

/** As in `B on M1, 2*B on M2`, with one line of TeX for each. */
function operationsWritten(operations: readonly OperationFormulas[]): Written {
  const all = operations.map(({ range, machine, p }) => {
    const [time, place, each] = [written(p)!, written(machine)!, rangeWritten(range)];
    const named = machine.kind === 'number';
    return {
      formula: `${time.formula} on M${named ? place.formula : `(${place.formula})`}${each ? ` for ${each.formula}` : ''}`,
      tex: `${time.tex} & \\text{on M}${named ? place.tex : `(${place.tex})`}${each ? ` \\\\ & \\text{for } ${each.tex}` : ''}`,
    };
  });
  return {
    formula: all.map(({ formula }) => formula).join(', '),
    tex: `\\begin{array}{ll}${all.map(({ tex }) => tex).join(' \\\\ ')}\\end{array}`,
  };
}

/** What a family may state, in the order of a table's columns. */
export const FIELDS = [
  'for',
  'copies',
  'time',
  'operations',
  'weight',
  ...JOB_NUMBER_KEYS.filter((key) => key !== 'weight'),
] as const;

export function familyEntries({ families, notes }: Reduction): FamilyEntry[] {
  return families.map((family) => {
    // The item has no column: it says nothing about the jobs' numbers.
    handlesEvery<keyof Family, 'id' | 'item' | 'range' | 'count' | 'p' | 'operations' | JobNumber>();
    const { id, range, count, p, operations } = family;
    const stated: Record<(typeof FIELDS)[number], Written | undefined> = {
      for: rangeWritten(range),
      copies: written(count),
      time: operations ? undefined : written(p),
      operations: operations && operationsWritten(operations),
      ...mapJobNumbers((key) => written(family[key])),
    };
    const fields = FIELDS.flatMap((label) => (stated[label] ? [{ label, ...stated[label] }] : []));
    return { id, note: notes.get(id), fields };
  });
}
