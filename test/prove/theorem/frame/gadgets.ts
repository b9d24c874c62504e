import { existsSync, readFileSync } from 'node:fs';
import { BUILT_IN } from '../../../../src/model/gadget/built-in.js';
import { parseReduction } from '../../../../src/model/gadget/load.js';

const FOLDERS = ['gadgets/', '../../../fixtures/gadgets/', '../../../../examples/exercises/solutions/'];

function textOf(name) {
  const files = FOLDERS.map((folder) => new URL(`${folder}${name}.yaml`, import.meta.url));
  return BUILT_IN.get(name) ?? readFileSync(files.find(existsSync), 'utf8');
}

/** A built-in, a fixture or an exercise's solution, with replacements in its text. Its prose and claims are left out. */
export function gadget(name, ...edits) {
  let text = textOf(name).replace(/^claims:[^]*/m, '');
  for (const [from, to] of edits) {
    const edited = typeof from === 'string' ? text.replaceAll(from, to) : text.replace(from, to);
    if (edited === text) throw new Error(`${name} has no ${from}`);
    text = edited;
  }
  return parseReduction(text);
}

const NO_WITNESS = [/^(problem: .*|layout: \[[^\]]*\]|read-back: .*)$/gm, ''];
const word = (from, to) => [new RegExp(`\\b${from}\\b`, 'g'), to];

export const TEXTBOOK = [
  'two-machines',
  'one-window',
  'weighted-late-jobs',
  'open-shop',
  'blr-4f',
  'blr-4j',
  'gs-1',
];

/** The textbook gadgets with other names, scaled sizes, other lengths of frame and other machines. */
export const COPIES = {
  'two-machines, scaled and renamed': [
    'two-machines',
    word('X', 'Part'),
    ['p: x(j)', 'p: 7*x(j)/3'],
    ['threshold: B', 'threshold: 7*B/3 + 1'],
  ],
  'two-machines, with a job that fills a third': [
    'two-machines',
    NO_WITNESS,
    ['machines: 2', 'machines: 3'],
    ['jobs:\n', 'jobs:\n  - { id: Long, p: B }\n'],
  ],
  'one-window, scaled, renamed and with a long pin': [
    'one-window',
    word('F', 'Pin'),
    ['D: A + 1', 'D: 3*A + B + 5'],
    ['p: 1\n    release: B\n    due: B + 1', 'p: B + 5\n    release: 3*B\n    due: 4*B + 5'],
    ['p: x(j)', 'p: 3*x(j)'],
  ],
  'weighted-late-jobs, scaled and renamed': [
    'weighted-late-jobs',
    word('X', 'Order'),
    ['y: A - B', 'y: 5*(A - B)'],
    ['p: x(j)\n    weight: x(j)\n    due: B', 'p: x(j)/2\n    weight: 5*x(j)\n    due: B/2'],
  ],
  'open-shop, scaled, renamed and on other machines': [
    'open-shop',
    NO_WITNESS,
    word('L', 'Big'),
    ['y: 3*B', 'y: 6*B'],
    ['p: [B, B, B]', 'operations: [{ machine: 5, p: 2*B }, { machine: 2, p: 2*B }, { machine: 4, p: 2*B }]'],
    [
      'p: [x(j), x(j), x(j)]',
      'operations: [{ machine: 2, p: 2*x(j) }, { machine: 4, p: 2*x(j) }, { machine: 5, p: 2*x(j) }]',
    ],
  ],
  'blr-4f, scaled, renamed and with a long pin': [
    'blr-4f',
    word('F', 'Hole'),
    ['p: x(j), due: A + 1', 'p: 2*x(j), due: 3*A'],
    ['p: 1, release: B, due: B + 1', 'p: A, release: 2*B, due: 2*B + A'],
  ],
  'blr-4j, scaled, renamed and on other machines': [
    'blr-4j',
    NO_WITNESS,
    word('U', 'Early'),
    ['machine: 1', 'machine: 7'],
    ['machine: 3', 'machine: 1'],
    [/p: /g, 'p: 3*'],
    ['3*A - B', '3*(A - B)'],
    ['threshold: 2*A', 'threshold: 6*A'],
  ],
  'gs-1, scaled, renamed and on other machines': [
    'gs-1',
    NO_WITNESS,
    word('V', 'Second'),
    ['T: 2*B', 'T: 10*B'],
    ['p: x(j)', 'p: 5*x(j)'],
    ['machine: 2', 'machine: 4'],
  ],
};

/** Right reductions, as the arguments of `gadget`. */
export const RIGHT = {
  ...Object.fromEntries(
    [
      ...TEXTBOOK,
      ...['odd-total', 'three-stages'],
      ...[
        'by-cases',
        'counted',
        'difference',
        'fillers',
        'late-frame',
        'pinned-stage',
        'returning',
        'rounded',
        'syntax',
        'whole-target',
        'whole-total',
      ],
    ].map((name) => [name, [name]]),
  ),
  'gs-1 with its operations of length 0 skipped': [
    'gs-1-printed',
    ['\nlet:', '\nzero-operations: skip\nlet:'],
  ],
  ...COPIES,
};

const THRESHOLDS = {
  'one-window': 'threshold: 0',
  'two-machines': 'threshold: B',
  'weighted-late-jobs': 'threshold: y',
  'open-shop': 'threshold: y',
  'blr-4j': 'threshold: 2*A',
  'gs-1': 'threshold: 2*T',
};

/** A textbook gadget with a formula added to its threshold. */
export function loosened(name, by) {
  const written = THRESHOLDS[name];
  return written
    ? gadget(name, [written, `${written} + ${by}`])
    : gadget(name, ['\nlet:', `\nthreshold: ${by}\nlet:`]);
}
