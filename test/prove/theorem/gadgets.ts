import { existsSync, readFileSync } from 'node:fs';
import { BUILT_IN } from '../../../src/model/gadget/built-in.js';
import { parseReduction } from '../../../src/model/gadget/load.js';

const FOLDERS = [
  'gadgets',
  '../../fixtures/gadgets',
  '../../fixtures/faults',
  '../../../examples',
  '../../../examples/exercises/solutions',
];

const fileOf = (name) =>
  FOLDERS.map((folder) => new URL(`${folder}/${name}.yaml`, import.meta.url)).find((url) => existsSync(url));

/** A built-in or a file of one of those folders, with `--set` values and replacements in its text. */
export function gadget(name, { set = [], edit = [], add = '' } = {}) {
  let text = BUILT_IN.get(name) ?? readFileSync(fileOf(name), 'utf8');
  for (const [from, to] of edit) {
    if (text === (text = text.replace(from, to))) throw new Error(`${name} has no ${from}`);
  }
  return parseReduction(`${text}\n${add}\n`, { set });
}

const SMALLER = ['N=ceil(3*m*B/4)', 'M=m*(m+1)*(N+3)*B/2+1'];

/** Right reductions, as the arguments of `gadget`. */
export const RIGHT = {
  dael: ['dael'],
  dlel: ['dlel'],
  'dael-cmax': ['dael-cmax'],
  'dlel-cmax': ['dlel-cmax'],
  'dael-late': ['dael-late'],
  'dlel-late': ['dlel-late'],
  'garey-johnson': ['garey-johnson'],
  holes: ['holes'],
  'the mended gadget': ['mended', { set: ['S=1/2'] }],
  'twice the enforcers': ['dael', { set: ['N=2*m*B'] }],
  'dael with smaller constants': ['dael', { set: SMALLER }],
  'dlel with smaller constants': ['dlel', { set: SMALLER }],
  'a constant with two cases': ['mended', { set: ['S=min(1/2, B*m/100)'] }],
  'formulas by cases': [
    'holes',
    { set: ['R(i)=if(i = 0, 1/0, if(B >= 3, (2*i-1)*B, 7)) + if(m < 0, 1, 0) + if(2*m = m, 1, 0)'] },
  ],
  'a comparison that goes both ways': ['mended', { set: ['S=if(m = 2, 1/3, if(B*m < 50, 1/4, 1/2))'] }],
  'dael renamed and rearranged': ['renamed'],
  'a mirror that is written out': ['corollary'],
  'the mirror of that': ['corollary', { add: 'mirror: true' }],
  'unusual windows': ['unusual-windows'],
  'windows in awkward syntax': ['syntax'],
  'blocks that need their assumption': ['dael', { set: ['N=3*B'], add: 'assume: [m <= 4]' }],
  'parallel-makespan': ['parallel-makespan'],
  'job-shop': ['job-shop'],
  'flow-shop': ['flow-shop'],
  'two-stages': ['two-stages'],
  'leading-filler': ['leading-filler'],
  'growing-fillers': ['growing-fillers'],
  'heavy-fillers': ['heavy-fillers'],
  'gs-4': ['gs-4'],
  'weighted-tardiness': ['weighted-tardiness'],
  'tardiness with other weights': ['other-tardiness'],
  'another job shop': ['other-job-shop'],
  'another flow shop': ['other-flow-shop'],
  'a filler on each machine': ['shared-machines'],
  'machines that fillers take': ['spare-machines'],
  'fillers at both ends': ['end-fillers'],
};

/** One gadget for each way to pin the frame, and where its threshold is written. */
const PINNED = {
  dates: ['garey-johnson', 'threshold: 0'],
  'a job with no slack': ['job-shop', 'threshold: y'],
  'full neighbours': ['flow-shop', 'threshold: y'],
  'a machine between two others': ['gs-4', 'threshold: 2*m*B'],
  'parallel machines': ['parallel-makespan', 'threshold: B'],
};

export const PINNINGS = Object.keys(PINNED);

/** The gadget for a way to pin the frame, with a formula added to its threshold. */
export function loosened(pinning, slack) {
  const [name, threshold] = PINNED[pinning];
  return gadget(name, { edit: [[threshold, `${threshold} + ${slack}`]] });
}
