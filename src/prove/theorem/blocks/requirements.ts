import type { Index, Requirement } from '../conditions/requirement.js';

/** The theorem of Blocks.v. Its formulas are those of the Coq statement, symbol for symbol, and in its order. */

/** E is the family of the enforcers, and X that of the items. */
export type Role = 'E' | 'X';

export const INDICES: Readonly<Record<Role | 'position', Index>> = {
  E: { variable: 'i', from: 'firstE', to: 'lastE' },
  X: { variable: 'j', from: 'firstX', to: 'lastX' },
  position: { variable: 'v', from: '1', to: 'positions' },
};

const { E: GROUPS, X: ITEMS, position: POSITIONS } = INDICES;

/** The names that a reader of the conditions needs. */
export const LEGEND: readonly (readonly [name: string, meaning: string, index?: Index])[] = [
  ['N', 'the enforcers in a group; a block has L = N + 3 positions'],
  ['K', 'an item takes e(v) + (K + u*size)*v'],
  ['u', 'the weight of one unit of size'],
  ['e(v)', "an enforcer's time in position v", POSITIONS],
  ['k(i)', 'the triples that should run before group i', GROUPS],
  [
    'cutE(i)',
    "what group i's date cuts off the time of a schedule with each size at the end of its block",
    GROUPS,
  ],
  ['cutX(j)', "the same for an item's date", ITEMS],
];

export const DEFINITIONS: Readonly<Record<string, string>> = {
  N: 'countE(firstE)',
  L: 'N + 3',
  positions: 'm*L',
  'e(v)': 'timeE(firstE, v)',
  K: 'timeX(firstX, 1) - e(1) - u*x(rankX(firstX))',
  'k(i)': 'rankE(i) - 1',
  'allowed(P, r)': 'sum(v, 1, P, e(v)) + K*(3/2*L*r*(r + 1) - 3*r) + 1/2*u*L*B*r*(r + 1)',
  'cutE(i)': 'allowed(k(i)*L + N, k(i)) - limitE(i)',
  'cutX(j)': 'allowed(positions, m) - limitX(j)',
};

export const form = (id: string, claim: string, purpose: string, ...over: Index[]): Requirement => ({
  id,
  claim,
  purpose,
  over,
  form: true,
});

/** A condition on a date that cuts `cut` off the time for k triples. */
type OfDate = (cut: string, k: string) => string;

export const FITS: OfDate = (cut, k) => `${cut} <= 3/4*u*B*${k}`;
export const PINS: OfDate = (cut, k) => `1/2*u*B*L*${k}*(${k} + 1) - ${cut} <= K`;
export const SUMS: OfDate = (cut, k) => `3/2*u*B*${k} - ${cut} <= u*L`;

/** Once for the enforcers, and once for the items. */
const dated = (id: string, claim: OfDate, purpose: string): Requirement[] => [
  {
    id: `${id}-enforcers`,
    claim: claim('cutE(i)', 'k(i)'),
    over: [GROUPS],
    purpose: `${purpose}, by the enforcers' dates`,
  },
  {
    id: `${id}-items`,
    claim: claim('cutX(j)', 'm'),
    over: [ITEMS],
    purpose: `${purpose}, by the items' date`,
  },
];

export const REQUIREMENTS: readonly Requirement[] = [
  form('groups-index', 'firstE', 'the index of the enforcers is whole'),
  form('groups', 'kindsE = m', 'there are m groups of enforcers'),
  form('whole-count', 'N', 'the number of enforcers is whole'),
  { id: 'enforcers', claim: '1 <= N', purpose: 'each group has an enforcer' },
  form('groups-count', 'countE(i) = N', 'all groups are equally large', GROUPS),
  form('items-index', 'firstX', 'the index of the items is whole'),
  form('items', 'kindsX = 3*m', 'there is one kind of item for each size'),
  form('items-count', 'countX(j) = 1', 'there is one item of each kind', ITEMS),
  form('enforcers-ready', 'readyE(i) = 0', 'no enforcer has to wait', GROUPS),
  form('items-ready', 'readyX(j) = 0', 'no item has to wait', ITEMS),
  form('enforcers-time', 'timeE(i, v) = e(v)', 'all enforcers take the same time', GROUPS, POSITIONS),
  form(
    'items-time',
    'timeX(j, v) = e(v) + (K + u*x(rankX(j)))*v',
    "an item takes an enforcer's time, plus its position times a linear function of its size",
    ITEMS,
    POSITIONS,
  ),
  { id: 'positive', claim: '0 < e(v)', over: [POSITIONS], purpose: 'every time is positive' },
  form('unit', '0 < u', 'a larger size takes longer'),
  ...dated('fits', FITS, 'a partition in blocks is on time'),
  ...dated('pins', PINS, 'K is large enough to keep each item in its position'),
  ...dated('sums', SUMS, 'N is large enough to hold each triple to B'),
];
