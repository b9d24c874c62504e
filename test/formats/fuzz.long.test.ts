import { parse as parseCsv } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/core/errors.js';
import { Rational } from '../../src/core/exact/rational.js';
import { parseEvidence } from '../../src/formats/evidence.js';
import { parseInstances } from '../../src/formats/instances.js';
import { createJobs, parseJobs } from '../../src/formats/job-file.js';
import { parseJson } from '../../src/formats/json.js';
import { LAYOUT_NAMES } from '../../src/formats/layouts/jobs/index.js';
import { csvRows } from '../../src/formats/read/csv.js';
import { decodeText } from '../../src/formats/read/decode.js';

const runs = (count) => ({ numRuns: count * Number(process.env.FC_SCALE ?? 1) });

const JOBS = createJobs({
  jobs: [
    { id: 'A', base: 1 },
    { id: '1', base: 1 },
  ],
});
const SHOP = createJobs({ jobs: [{ p: [1, 2] }, { p: [2, 0] }] });
const READERS = [
  (text) => parseInstances(text, { shift: true }),
  (text) => parseJobs(text),
  ...LAYOUT_NAMES.map((layout) => (text) => parseJobs(text, { layout, pick: 1 })),
  (text) => parseJobs(text, { columns: ['id', 'p', '-'] }),
  (text) => parseEvidence(text, 'e', JOBS),
  (text) => parseEvidence(text, 'e', SHOP),
];

/** The value, or the InputError. Any other error fails the test, and so does a message that spills the input. */
function outcome(action) {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).not.toMatch(/\[object|undefined(?! in|$)|\n/);
    return error;
  }
}

const SAMPLES = [
  'Title 1\nS = {4, 4, 4, 4, 5, 5}\nB = 13 # note',
  'item;size;B\n1;4,0;13\n2;4;13\n3;5;13',
  '2\n t1\n 10.0 3 1\n3.3\n3.3\n3.4\n t2\n 10 3 1\n3\n3\n4',
  '2\n13\n4 4\n5 2',
  '3\n13\n4\n4\n5',
  '[{"name": "a", "bound": 13, "sizes": [4, 4, 5], "answer": "yes"}]',
  '{"type": "ThreePartition", "data": {"sizes": [4, 4, 5]}}',
  '{"format": "tripart-jobs/1", "f": [1, 2e0], "jobs": [{"id": "A\\n", "count": 2, "p": "9-min(v,2)", "due": 0.5}]}',
  'id,count,p,due\n"A",2,"9 - min(v, 2)",\'-1/2\nB,1,1.5,3',
  'id,count\nA,1\n1,1',
  '{"shop": "open", "jobs": [{"p": [1, "1+t"]}, {"operations": [{"machine": 2, "p": 0}], "weight": 2}]}',
  'job,op,machine,p\nA,1,M1,2\nA,2,M2,3',
  'j 1 2\np 3 4\nd 5 6',
  'instance a\n2 2\n0 1 1 2\n1 3 0 4',
  'Nb of jobs, Nb of Machines, Time seed\n1 2 1 1 1 1\nTimes\n5 6\nMachines\n2 1',
  'M1: J1 J2\nM2: J2 J1',
  'id,machine,start\nJ1,1,0\nJ1,2,1\nJ2,1,1\nJ2,2,3',
  '1: A or 1\n2: A or 1\n----------\n',
  'sat\n((at1_kind1 true) (position1 2) (slot1_kind1 true))',
  '{"type": "solution", "output": {"default": "start1_1 = 0; end1_1 = 1;\\n"}}',
];
const piece = fc.oneof(
  fc.constantFrom(
    ...'0149,;.:=#"\'\\/[]{}()^-e \t\r\n\0\ufeff\u00a0|',
    '000',
    'B',
    'id',
    'size',
    'null',
    '__proto__',
  ),
  fc.string({ unit: 'binary', maxLength: 2 }),
);
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.oneof(piece, fc.constant(''))), { maxLength: 4 });
const damaged = (samples) =>
  fc.tuple(samples, edits).map(([sample, changes]) =>
    changes.reduce((text, [where, cut, added]) => {
      const at = where % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + cut);
    }, sample),
  );

describe('a value or an InputError, nothing else', () => {
  test('from damaged files and from noise', () => {
    const noise = fc.array(piece, { maxLength: 30 }).map((pieces) => pieces.join(''));
    fc.assert(
      fc.property(fc.oneof(damaged(fc.constantFrom(...SAMPLES)), noise), (text) => {
        for (const reader of READERS) outcome(() => reader(text));
      }),
      runs(4000),
    );
  });

  test('from any bytes', () => {
    const marks = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff], [0xff, 0xfe, 0, 0]);
    fc.assert(
      fc.property(marks, fc.uint8Array(), (mark, bytes) => {
        outcome(() => decodeText(Uint8Array.of(...mark, ...bytes)));
      }),
      runs(500),
    );
  });

  test('from any plain data', () => {
    const anything = fc.oneof(
      fc.constantFrom(1, '2', 'v', 'lmax'),
      fc.anything({
        maxDepth: 1,
        withBigInt: true,
        withNullPrototype: true,
        withSparseArray: true,
        withDate: true,
      }),
    );
    const some = (keys, more = {}) =>
      fc.record(
        { ...Object.fromEntries(keys.map((key) => [key, anything])), ...more },
        { requiredKeys: Object.keys(more) },
      );
    const jobs = fc.array(some(['id', 'count', 'base', 'p', 'due']), { maxLength: 2 });
    fc.assert(
      fc.property(
        fc.oneof(anything, some(['format', 'jobs']), some(['objective', 'threshold', 'f'], { jobs })),
        (data) => {
          outcome(() => createJobs(data));
        },
      ),
      runs(1000),
    );
  });

  // A pattern that backtracks would take hours on these.
  test.each(['[', '{"a":', '(', '9', '.', ' ', '"', '1,', 'B=', 'a', '#', '\t', '/*'])(
    'from %j, very many times',
    (unit) => {
      const long = unit.repeat(100_000);
      for (const text of [long, `id,p\nA,${long}x`, `a${long}x,b\n1,2 4`]) {
        for (const reader of READERS)
          expect(outcome(() => reader(text))?.message?.length ?? 0).toBeLessThan(400);
      }
    },
  );
});

describe('JSON', () => {
  /** Whether our value is JSON.parse's, but for numbers kept as text. */
  const agrees = (ours, theirs) =>
    typeof theirs === 'object' && theirs !== null
      ? Object.keys(theirs).length === Object.keys(ours).length &&
        Object.keys(theirs).every((key) => agrees(ours[key], theirs[key]))
      : ours === theirs || (typeof ours === 'string' && Number(ours) === theirs);

  test('is taken and refused as JSON.parse does', () => {
    fc.assert(
      fc.property(damaged(fc.json({ maxDepth: 3 })), (text) => {
        fc.pre(!text.startsWith('\ufeff') && !text.endsWith('\x1a'));
        const ours = outcome(() => parseJson(text, 'f'));
        let theirs;
        try {
          theirs = JSON.parse(text);
        } catch {
          return ours instanceof InputError;
        }
        return ours instanceof InputError ? ours.message.includes('given twice') : agrees(ours, theirs);
      }),
      runs(2000),
    );
  });

  test('rounds no whole number, and gives each safe one as a number', () => {
    const near = fc.bigInt(-5n, 5n).map((offset) => 2n ** 53n + offset);
    fc.assert(
      fc.property(fc.oneof(fc.bigInt(), near, fc.constant(10n ** 15n)), (value) => {
        const [read] = parseJson(`[${value}]`, 'f');
        expect(Rational.from(read).numerator).toBe(value);
        expect(typeof read).toBe(Number.isSafeInteger(Number(value)) ? 'number' : 'string');
      }),
    );
  });

  test.each([
    ['{\n  "a": [1, 2,]\n}', 'f:2:14: not valid JSON: there is a comma before "]"'],
    ['{"a": 1/2}', 'a fraction goes in quotes'],
    ['{“a”: 1}', 'straight double quotes'],
    ['{"a": \u009b}', 'found the character U+009B'],
    ['{"a": [1', 'cut short'],
    ['{} {}', 'expected the end of the file'],
    [`${'['.repeat(101)}${']'.repeat(101)}`, 'nested more than 100 levels'],
  ])('names the fault in %j', (text, cause) => expect(() => parseJson(text, 'f')).toThrow(cause));
});

test('CSV rows are those of csv-parse', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a1,;"\t\n '), maxLength: 4 });
  const written = (text, always) =>
    always || /[,;"\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  const table = fc.array(fc.array(fc.tuple(cell, fc.boolean()), { minLength: 1, maxLength: 4 }), {
    maxLength: 4,
  });
  fc.assert(
    fc.property(
      table,
      fc.constantFrom(',', ';', '\t'),
      fc.constantFrom('\n', '\r\n'),
      (rows, delimiter, end) => {
        const text = rows.map((row) => row.map((entry) => written(...entry)).join(delimiter)).join(end);
        const theirs = parseCsv(text, { delimiter, relax_column_count: true, record_delimiter: end });
        expect([...csvRows(text, delimiter)].map(({ cells }) => cells)).toEqual(
          theirs.filter((row) => row.some(Boolean)),
        );
      },
    ),
    runs(300),
  );
});
