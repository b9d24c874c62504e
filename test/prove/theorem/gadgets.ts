import { readFileSync } from 'node:fs';
import { BUILT_IN } from '../../../src/model/gadget/built-in.js';
import { parseReduction } from '../../../src/model/gadget/load.js';

/** A built-in or a file of this folder, with `--set` values and replacements in its text. */
export function gadget(name, { set = [], edit = [], add = '' } = {}) {
  let text = BUILT_IN.get(name) ?? readFileSync(new URL(`gadgets/${name}.yaml`, import.meta.url), 'utf8');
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
};
