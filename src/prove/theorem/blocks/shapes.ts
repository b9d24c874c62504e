import type { Requirement as General } from '../conditions/requirement.js';

/** Its indices are letters: i runs over the fixed family, j over the items and v over the positions. */
export type Requirement = Omit<General, 'over'> & { readonly over?: string };

/** A theorem of proofs-check/coq. Its formulas are those of the Coq statement, symbol for symbol, and in its order. */
export interface Shape {
  readonly name: 'block' | 'window';
  /** The letter of the family that does not stand for sizes, and what its jobs are called. X is the other family. */
  readonly role: string;
  readonly fixed: string;
  /** The names that a reader of the conditions needs, each with its meaning. */
  readonly legend: Readonly<Record<string, string>>;
  readonly definitions: Readonly<Record<string, string>>;
  readonly requirements: readonly Requirement[];
}

const form = (id: string, claim: string, purpose: string, over?: string): Requirement => ({
  id,
  claim,
  purpose,
  over,
  form: true,
});

const ITEMS = [
  form('items-index', 'firstX', 'the index of the items is whole'),
  form('items', 'kindsX = 3*m', 'there is one kind of item for each size'),
  form('items-count', 'countX(j) = 1', 'there is one item of each kind', 'j'),
];

/** A condition on a date that follows k triples: once for the enforcers, once for the items. */
const dated = (id: string, claim: (cut: string, k: string) => string, purpose: string): Requirement[] => [
  {
    id: `${id}-enforcers`,
    claim: claim('cutE(i)', 'k(i)'),
    over: 'i',
    purpose: `${purpose}, by the enforcers' dates`,
  },
  { id: `${id}-items`, claim: claim('cutX(j)', 'm'), over: 'j', purpose: `${purpose}, by the items' date` },
];

export const BLOCKS: Shape = {
  name: 'block',
  role: 'E',
  fixed: 'enforcers',
  legend: {
    N: 'the enforcers in a group; a block has L = N + 3 positions',
    K: 'an item takes e(v) + (K + u*size)*v',
    u: 'the weight of one unit of size',
    'e(v)': "an enforcer's time in position v",
    'k(i)': 'the triples that should run before group i',
    'cutE(i)': "what group i's date cuts off the time of a schedule with each size at the end of its block",
    'cutX(j)': "the same for an item's date",
  },
  definitions: {
    N: 'countE(firstE)',
    L: 'N + 3',
    positions: 'm*L',
    'e(v)': 'timeE(firstE, v)',
    K: 'timeX(firstX, 1) - e(1) - u*x(rankX(firstX))',
    'k(i)': 'rankE(i) - 1',
    'allowed(P, r)': 'sum(v, 1, P, e(v)) + K*(3/2*L*r*(r + 1) - 3*r) + 1/2*u*L*B*r*(r + 1)',
    'cutE(i)': 'allowed(k(i)*L + N, k(i)) - limitE(i)',
    'cutX(j)': 'allowed(positions, m) - limitX(j)',
  },
  requirements: [
    form('groups-index', 'firstE', 'the index of the enforcers is whole'),
    form('groups', 'kindsE = m', 'there are m groups of enforcers'),
    form('whole-count', 'N', 'the number of enforcers is whole'),
    { id: 'enforcers', claim: '1 <= N', purpose: 'each group has an enforcer' },
    form('groups-count', 'countE(i) = N', 'all groups are equally large', 'i'),
    ...ITEMS,
    form('enforcers-ready', 'readyE(i) = 0', 'no enforcer has to wait', 'i'),
    form('items-ready', 'readyX(j) = 0', 'no item has to wait', 'j'),
    form('enforcers-time', 'timeE(i, v) = e(v)', 'all enforcers take the same time', 'iv'),
    form(
      'items-time',
      'timeX(j, v) = e(v) + (K + u*x(rankX(j)))*v',
      "an item takes an enforcer's time, plus its position times a linear function of its size",
      'jv',
    ),
    { id: 'positive', claim: '0 < e(v)', over: 'v', purpose: 'every time is positive' },
    form('unit', '0 < u', 'a larger size takes longer'),
    ...dated('fits', (cut, k) => `${cut} <= 3/4*u*B*${k}`, 'a partition in blocks is on time'),
    ...dated(
      'pins',
      (cut, k) => `1/2*u*B*L*${k}*(${k} + 1) - ${cut} <= K`,
      'K is large enough to keep each item in its position',
    ),
    ...dated(
      'sums',
      (cut, k) => `3/2*u*B*${k} - ${cut} <= u*L`,
      'N is large enough to hold each triple to B',
    ),
  ],
};

export const WINDOWS: Shape = {
  name: 'window',
  role: 'F',
  fixed: 'fillers',
  legend: {
    o: 'when the items are released',
    H: "a filler's time",
    u: 'an item takes u*size + h',
    h: 'what each item takes beside its size',
    g: 'how long the machine may be idle in all',
    's(i)': 'where filler i should start',
    'readyF(i)': 'when it may start',
    'limitF(i)': 'when it must end',
  },
  definitions: {
    o: 'readyX(firstX)',
    H: 'timeF(firstF, 1)',
    h: 'timeX(firstX, 1) - u*x(rankX(firstX))',
    'start(r)': 'o + r*(u*B + 3*h) + (r - 1)*H',
    's(i)': 'start(rankF(i))',
    finish: 'o + m*(u*B + 3*h) + kindsF*H',
    g: 'latest - finish',
  },
  requirements: [
    form('fillers-index', 'firstF', 'the index of the fillers is whole'),
    form('fillers-whole', 'kindsF', 'the number of fillers is whole'),
    form('fillers', 'm - 1 <= kindsF', 'a filler follows each window but the last'),
    form('fillers-few', 'kindsF <= m', 'there are no further fillers'),
    form('fillers-count', 'countF(i) = 1', 'there is one filler of each kind', 'i'),
    ...ITEMS,
    form('fillers-time', 'timeF(i, 1) = H', 'all fillers take the same time', 'i'),
    form(
      'items-time',
      'timeX(j, 1) = u*x(rankX(j)) + h',
      "an item's time is a linear function of its size",
      'j',
    ),
    form('items-ready', 'readyX(j) = o', 'all items are released together', 'j'),
    form('origin', '0 <= o', 'no item starts before time 0'),
    { id: 'positive', claim: '0 < H', purpose: "a filler's time is positive" },
    form('unit', '0 < u', 'a larger size takes longer'),
    form('three', '0 <= h', 'two items never fill a window, and four never fit'),
    { id: 'work', claim: '0 <= g', purpose: 'there is time for all the work' },
    form('items-end', 'limitX(j) <= finish + g', 'no item may end after the last date', 'j'),
    form('fillers-end', 'limitF(i) <= finish + g', 'no filler may end after the last date', 'i'),
    form('items-fit', 'start(m) <= limitX(j)', 'an item may run in the last window', 'j'),
    { id: 'released', claim: 'readyF(i) <= s(i)', over: 'i', purpose: 'a filler can start where it should' },
    {
      id: 'fits',
      claim: 's(i) + H <= limitF(i)',
      over: 'i',
      purpose: 'a filler that starts there is on time',
    },
    {
      id: 'not-late',
      claim: 'limitF(i) < s(i) + H + u',
      over: 'i',
      purpose: 'no further unit of size fits before a filler',
    },
    {
      id: 'not-early',
      claim: 'g + s(i) - readyF(i) < u',
      over: 'i',
      purpose: 'no further unit of size fits after a filler',
    },
  ],
};
