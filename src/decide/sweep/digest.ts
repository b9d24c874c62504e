import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Expr, Range } from '../../core/formula/ast.js';
import { printFormula } from '../../core/formula/print.js';
import type { Family, JobModel, Reduction } from '../../model/gadget/reduction.js';
import { handlesEvery, JOB_NUMBER_KEYS, type JobNumber } from '../../model/scheduling/fields.js';
import { DEFAULT_SOURCE } from '../../model/sources/index.js';

export const hashOf = (value: unknown): string =>
  `sha256:${bytesToHex(sha256(utf8ToBytes(JSON.stringify(value))))}`;

const shown = (...formulas: (Expr | undefined)[]): unknown =>
  formulas.map((part) => part && printFormula(part));

const shownRange = (range?: Range): unknown => range && [range.variable, shown(range.from, range.to)];

/** Stored digests cover fewer keys, so a key that a file does not use must add nothing. */
const ifUsed = (keys: Record<string, unknown>): unknown[] =>
  Object.values(keys).some((value) => value !== undefined) ? [keys] : [];

function shownFamily(family: Family): unknown[] {
  handlesEvery<keyof Family, 'id' | 'range' | 'count' | 'item' | 'p' | 'operations' | JobNumber>();
  const { id, range, count, item, p, release, due, operations } = family;
  // The first format has these two in fixed places. Every other number goes under its key.
  const others = JOB_NUMBER_KEYS.filter((key) => key !== 'release' && key !== 'due');
  return [
    id,
    range?.variable,
    shown(range?.from, range?.to, count, item, p, release, due),
    ...ifUsed({
      ...Object.fromEntries(others.map((key) => [key, family[key] && shown(family[key])])),
      operations: operations?.map(({ range, machine, p }) => [shownRange(range), shown(machine, p)]),
    }),
  ];
}

/** Tells gadgets apart by their instances, jobs and layout. Names, comments, notes and claims may change. */
export function gadgetDigest(reduction: Reduction): string {
  handlesEvery<
    keyof JobModel,
    'objective' | 'threshold' | 'machines' | 'shop' | 'zeroOperations' | 'mirror' | 'families'
  >();
  const { objective, threshold, mirror, definitions, families, layout, from, machines, shop, assumptions } =
    reduction;
  const assume = assumptions.map(({ range, chain }) => [
    shownRange(range),
    shown(...chain.terms),
    chain.relations,
  ]);
  return hashOf([
    objective,
    mirror,
    shown(threshold),
    [...definitions.keys()].sort().map((name) => {
      const { parameters, body } = definitions.get(name)!;
      return [name, parameters, shown(body)];
    }),
    families.map(shownFamily),
    layout && [layout.first, layout.block, layout.last, layout.order],
    ...ifUsed({
      from: from === DEFAULT_SOURCE ? undefined : from,
      machines: machines && shown(machines),
      shop,
      zeroOperations: reduction.zeroOperations,
      assume: assume.length > 0 ? assume : undefined,
    }),
  ]);
}

/** The other promises that a verdict depends on. Apart from the gadget's, since a stored state may lack this digest. */
export const checksDigest = ({ problem, reading }: Reduction): string => hashOf([problem, reading?.text]);
