import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { csvLines } from '../../src/formats/escape.js';
import { createJobs, parseJobs, toJobFile } from '../../src/formats/job-file.js';
import { evaluateSchedule } from '../../src/model/scheduling/schedule.js';

const read = (text) => JSON.parse(JSON.stringify(toJobFile(parseJobs(text, { file: 'f' }))));
const oneJob = (fields) => JSON.stringify({ jobs: [{ id: 'A', ...fields }] });

const CLEAN = {
  format: 'tripart-jobs/1',
  objective: 'lmax',
  jobs: [
    { id: 'A', count: 2, base: '3/2', slope: '0', due: '-1/2' },
    { id: '7', count: 1, base: '4', slope: '1/4' },
  ],
};

describe('the same jobs', () => {
  test.each([
    JSON.stringify(CLEAN),
    '\ufeff{"jobs": [{"id": "A", "count": "2", "base": 1.5, "due": -5e-1}, {"id": 7, "p": "4 + v/4", "base": null, "due": null}]}',
    JSON.stringify(CLEAN.jobs),
    JSON.stringify({ ...CLEAN, constants: { N: '26' }, reduction: 'dael', instance: { m: 2 }, scale: '58' }),
    'id,count,base,slope,due\nA,2,1.5,0,-1/2\n7,1,4,1/4,',
    "id,count,base,slope,p,release,due\nA,2,3/2,0,,0,'-1/2\n7,1,,,4 + 0.25*v,0,\n",
    '\ufeffDue, ID ,Count,SLOPE,base\r\n\r\n-0.5,A,2,,1.5\r\n,,,,\r\n,7,,0.25,4\r\n',
    'id\tcount\tp\tdue\rA\t2\t1.5\t−0.5\r7\t1\t4+v/4\t\r',
    'sep=;\nWeek 12, line 3;;;\n# a note\nid;count;p;due\nA;2;1,5;-0,5\n# another\n7;1;4 + 0,25*v;',
    '"id","count","base","slope","due"\n"A","2","1,5","0","-0,5"\n"7","1","4","0,250",""',
    ',id,count,p,due,\n,A,2,1.5,-0.5,\n,7,1,4 + v/4,,',
    'id,count,p,due\nA,2,1.5,-0.5,\n7,1,4 + v/4,,',
  ])('from %j', (text) => expect(read(text)).toEqual(CLEAN));
});

test('a Markdown table is read as its CSV', () => {
  expect(parseJobs('| id | p | due |\n|:---|---:| --- |\n| a | 1 | 2 |\n')).toEqual(
    parseJobs('id,p,due\na,1,2'),
  );
});

describe('the usual names of columns', () => {
  const expected = read('[{"id": "1", "p": 3, "release": 1, "due": 4, "weight": 2}]');
  test.each([
    'job_id,processing_time,release_date,due_date,weight\n1,3,1,4,2',
    'JobID,ProcessingTime,ReadyTime,DueDate,W\n1,3,1,4,2',
    'j;p_j;r_j;d_j;w_j\n1;3;1;4;2',
    'Job  Processing time  Release date  Due date  Weight\n1 3 1 4 2',
    'Task,Duration (min),Arrival [minutes],Due date (dj),Weight (EUR)\n1,3,1,4,2',
    'Job due dates\nid,p,r,d,w\n1,3,1,4,2',
    ',id,p,r,d,w\n0,1,3,1,4,2',
    '"","p","r","d","w"\n"1",3,1,4,2',
    'Unnamed: 0,name,id,p,r,d,w\n0,cut,1,3,1,4,2',
    '#,p,r,d,w\n1,3,1,4,2',
    'Jobs 1\nProcessing time 3\nr_j 1\nd_j 4\nw_j 2',
    '| j | 1 |\n|---|---|\n| p | 3 |\n| r | 1 |\n| d | 4 |\n| w | 2 |',
    '```csv\nid,p,r,d,w\n1,3,1,4,2\n```',
  ])('in %j', (text) => expect(read(text)).toEqual(expected));
});

test('a printed data frame has a column more than its header, which counts its rows', () => {
  expect(read('   p  due\n0  3    4\n1  2    5')).toEqual(read('id,p,due\n0,3,4\n1,2,5'));
  expect(() => read('p due\n1 3 4\n3 2 5')).toThrow('the row has 3 cells, but the header has 2');
});

test.each([
  'task_id,job_id,machine,duration\n1,A,1,3\n2,A,2,2\n3,B,2,4',
  'id,job,machine,duration\n1,A,1,3\n2,A,2,2\n3,B,2,4',
  'job,order,machine,duration\nA,2,2,2\nA,1,1,3\nB,1,2,4',
  'job_id,machine_id,duration\nA,0,3\nA,1,2\nB,1,4',
  'job,operation,machine,time\nA,turn,Lathe,3\nA,face,Mill,2\nB,face,Mill,4',
  'job,A,B\nM1,3,\nM2,2,4',
])('the operations in %j are gathered by job', (text) => {
  expect(read(text)).toEqual(read('id,p1,p2\nA,3,2\nB,,4'));
});

test('jobs whose ids are names of columns stay rows', () => {
  expect(read('id,p\np,3\nd,4').jobs.map(({ id }) => id)).toEqual(['p', 'd']);
});

describe('every model', () => {
  const SHOP = {
    format: 'tripart-jobs/1',
    objective: 'total-completion',
    shop: 'open',
    jobs: [
      {
        id: 'A',
        count: 1,
        operations: [
          { machine: 1, p: '2' },
          { machine: 2, p: '0' },
        ],
        weight: '1/2',
      },
      { id: 'B', count: 1, operations: [{ machine: 1, p: '1 + t' }], deadline: '9' },
    ],
  };
  test.each([
    JSON.stringify(SHOP),
    '{"objective": "Total_Completion", "shop": "OPEN", "jobs": [{"id": "A", "p": [2, 0], "weight": 0.5}, {"id": "B", "p": ["1 + t"], "deadline": 9}]}',
    'id,p,weight,deadline,shop,objective\nA,"[2, 0]",1/2,,open,total-completion\nB,[1 + t],,9,,',
    'id,M1,M2,weight,deadline,shop,objective\nA,2,0,1/2,,open,total-completion\nB,1 + t,,,9,open,',
    'job,op,machine,p,weight,deadline,shop,objective\nA,2,M2,0,0.5,,open,total-completion\nB,1,1,1 + t,,9,,\nA,1,M1,2,,,,',
  ])('from %j', (text) => expect(read(text)).toEqual(SHOP));

  test('takes the number of machines from the file, a column or an option', () => {
    expect(read('{"machines": "3", "problem": "P || Cmax", "jobs": [{"p": 1}]}')).toMatchObject({
      machines: 3,
      problem: 'P || Cmax',
    });
    expect(read('p,machines\n1,2\n1,2').machines).toBe(2);
    expect(parseJobs('p,machines\n1,2', { machines: '4' }).machines).toBe(4);
  });
});

test('a table may be aligned with spaces, and ids may be left out', () => {
  expect(read('  p   due\n  3    10\n 12     9\n').jobs).toMatchObject([
    { id: 'J1', base: '3', due: '10' },
    { id: 'J2', base: '12', due: '9' },
  ]);
});

test('without any due date or stated question, the objective is Cmax', () => {
  expect(read('p,release\n3,1').objective).toBe('cmax');
  expect(read(oneJob({ base: 1 })).objective).toBe('cmax');
  expect(read('{"objective": "late-jobs", "jobs": [{"base": 1}]}').objective).toBe('late-jobs');
});

test.each([
  ['{"jobs": [{"base": 9007199254740993}]}', '9007199254740993'],
  ['{"jobs": [{"base": 0.1000000000000000000001}]}', '1000000000000000000001/10000000000000000000000'],
  ['{"jobs": [{"p": 1e30}]}', `1${'0'.repeat(30)}`],
  ['base\n9007199254740993', '9007199254740993'],
  ['base,due\n1.250,3', '5/4'],
  ['base;due\n1,250;3', '5/4'],
  ['base;due\n1.250;3.5', '5/4'],
  ['base\tdue\n1,250\t3,5', '5/4'],
])('%j is exact', (text, base) => expect(read(text).jobs[0].base).toBe(base));

test.each([
  ['2 + 3*v', '38'],
  ['9 - 1.5*v', '21'],
  ['9 – v', '26'],
  ['8 - 1.5*min(v-1, 2)', '49/2'],
  ['12*v^-1', '25'],
])('four jobs with p = %s end at %s', (p, cmax) => {
  const jobs = parseJobs(oneJob({ count: 4, p }));
  expect(`${evaluateSchedule(jobs, [{ id: 'A', count: 4 }]).cmax}`).toBe(cmax);
});

test('a*v^-0.322 is enclosed, and f is added to every job', () => {
  const { exact, cmax } = evaluateSchedule(parseJobs(oneJob({ count: 2, p: '5*v^-0.322' })), [
    { id: 'A', count: 2 },
  ]);
  expect(exact).toBe(false);
  expect(Number(cmax.numerator) / Number(cmax.denominator)).toBeCloseTo(5 + 5 * 2 ** -0.322, 12);
  const added = parseJobs('{"f": [1, "1/2"], "jobs": [{"id": "A", "count": 2, "base": 3}]}');
  expect(`${evaluateSchedule(added, [{ id: 'A', count: 2 }]).cmax}`).toBe('15/2');
});

test.each([
  ['p;due\n8 - 1,5*min(v-1, 2);3', '8 - 3/2*min(v - 1, 2)'],
  ['p;due\n8 - min(v-1,2);3', '8 - min(v - 1, 2)'],
  ['p;due\n"8 - min(v-1;2,5)";3', '8 - min(v - 1, 5/2)'],
  ['p,due\n"min(3,5,v)",3', 'min(3, 5, v)'],
])('commas in the formula of %j', (text, p) => expect(read(text).jobs[0].p).toBe(p));

describe('refused with the place and the cause', () => {
  test.each([
    ['', 'f: it is empty'],
    ['1,2,3\n4,5,6', 'nor a table with a header row'],
    ['{}', '"jobs" is missing'],
    ['{"jobs": []}', 'there are no jobs'],
    ['{"jobs": [3]}', 'job 1: a job must be an object, not 3'],
    [oneJob({ base: 1, due_date: 3 }), 'f: job 1 ("A"): unknown key "due_date". Did you mean "due"?'],
    [oneJob({ slop: 1 }), 'Did you mean "slope"?'],
    ['{"jobs": [{"base": 1, "__proto__": {"due": 1}}]}', 'unknown key "__proto__"'],
    ['{"jobs": [{"base": 1}], "treshold": 0}', 'Did you mean "threshold"?'],
    ['{"jobs": [\n{"base": 1, "due": 1, "d\\u0075e": 2}]}', 'f:2:23: the key "due" is given twice'],
    [oneJob({ base: 1, p: 'v' }), 'not both'],
    [oneJob({ p: '3 + w' }), 'job 1 ("A"): p = "3 + w", column 5: unknown name "w"'],
    [oneJob({ p: '3v' }), 'column 2: unexpected "v"; write * to multiply'],
    [oneJob({ p: '9^9^9^9' }), 'limit'],
    [oneJob({ p: '3 - v', count: 3 }), 'job "A" takes 0 in position 3'],
    [oneJob({ base: 1, count: 1.5 }), 'count must be a whole number'],
    [oneJob({ base: 1, count: NaN }), 'count: expected a number, found null'],
    [oneJob({ base: 1, slope: NaN }), 'slope: expected a number, found null'],
    [oneJob({ base: true }), 'base: expected a number, found true'],
    [oneJob({ base: '1/0' }), 'base: division by zero'],
    [oneJob({ base: '9'.repeat(2001) }), 'more than 2000 digits'],
    ['{"jobs": [{"base": 1e999999999}]}', 'more than 2000 digits'],
    [oneJob({ id: '', base: 1 }), 'the id is empty'],
    ['{"jobs": [{"id": 1, "base": 1}, {"id": "1", "base": 1}]}', 'two jobs have the id "1"'],
    ['{"objective": "lamx", "jobs": [{"base": 1}]}', 'Did you mean "lmax"?'],
    ['{"f": [1, "x"], "jobs": [{"count": 2}]}', 'f(2): "x" is not a number'],
    ['{"format": "tripart-jobs/2", "machines": 2}', 'newer than this release'],
    ['{"format": "tripart-certificate/1"}', 'the format is "tripart-certificate/1"'],
    ['[{"sizes": [4, 4, 5]}]', 'this is an instance of a source problem'],
    ['{"results": []}', 'several results'],
    ['id,p,due,2025\na,1,2,x', 'line 1: unknown column "2025"'],
    ['id,p,due\na,,5\nb,2,6', 'line 2: the processing time is missing'],
    ['id,due\na,5', 'no column gives the processing time'],
    [
      'p,dew,wieght\n1,1,1',
      'unknown columns "dew", "wieght". Did you mean "due" for "dew"? Did you mean "weight"',
    ],
    ['id,p,Predecessors\na,1,', '"Predecessors" asks for precedence constraints'],
    [oneJob({ p: 1, setup: 2 }), 'asks for setup times'],
    ['{"objective": "earliness", "jobs": [{"p": 1}]}', 'asks for earliness costs'],
    ['p,duration\n1,1', '"p" and "duration" both give p'],
    ['p (min),due (h)\n1,1', 'differ in their units'],
    ['p,machines\n1,2\n1,3', 'line 3: machines is "3" here and "2" above'],
    ['id,machine,p,due\nA,1,1,5\nA,2,1,6', 'line 3: due is "6" here and "5" above'],
    [oneJob({ operations: [{ machine: 0, p: 1 }] }), 'it names machine 0, but machines count from 1'],
    ['id,machine,p\nA,1,1\nA,NaN,1', 'line 3: machine: "NaN" is not a number'],
    ['Process,AT,BT\nP1,0,5\nP2,1,3', 'unknown columns "AT", "BT"'],
    ['job,time,size\nM1,1,5\nM2,1,3', 'unknown column "size"'],
    ['3\nr p q\n1 2 3\n4 5 6', 'announces 3 jobs, but has 2'],
    ['j,1,2\np,3\nd,6,7', 'line 2: the row has 2 cells, but the first has 3'],
    [oneJob({ p: 1, operations: [{ machine: 1, p: 1 }] }), 'not both'],
    [oneJob({ operations: [{ p: 1 }] }), 'operation 1: "machine" is missing'],
    [oneJob({ p: [1, null] }), 'operation 2: the processing time is missing'],
    [oneJob({ p: 1, weight: -1 }), 'a weight must be 0 or more'],
    [oneJob({ p: 'max(1, 9 - 2*t)', count: 2 }), 'A later start must never give an earlier end'],
    ['id,p,Dedline\nA,1,2', 'f: line 1: unknown column "Dedline". Did you mean "deadline"?'],
    ['colour,size,owner\nA,1,2', 'unknown columns "colour", "size", "owner".'],
    ['base,due\n#N/A,3\n1,2', 'line 2: base: "#N/A" is not a number'],
    ['id,p,P\nA,1,2', 'two columns named "p"'],
    ['id,p,due\nA,1,2\nB,1', 'line 3: the row has 2 cells, but the header has 3'],
    ['id,p,due\nA,1,5,2', 'line 2: the row has 4 cells, but the header has 3'],
    ['id,p,due\nA,1,2\nB,1,5,', 'line 3: the row has 4 cells'],
    ['p,,due\n1,1,2', 'line 2: column 2 has a value but no name'],
    ['id,p\n"A\nB",1\nC,x y', 'line 4: p = "x y"'],
    ['id,p\n"A,1\nB,2', 'line 2: a quote is opened and never closed'],
    ['id,p\n"A"B,1', 'text after a closing quote'],
    ['id,p\nA,1\n#B,2', 'line 3: this is a comment or a row'],
    ['id,p\nA,1\nB,2\nTotal,3', 'looks like a total'],
    ['A,1\nid,p\nB,2', 'line 1: this looks like a row above the header'],
    ['objective: cmax\nid,p,due\nB,2,1', 'a table cannot state "objective"'],
    ['p;due\n1.250;3', 'line 2: "1.250" may have a decimal mark or a thousands separator'],
    ['p;due\n1,5;3\n2.5;1.250', 'line 3: "1.250" may have'],
    ['p,due\n"1,250",3', '"1,250" may have'],
    ['p;due\n1,250;3.5', '"1,250" may have'],
    ['p;due\n1;1.250,5', 'thousands separator'],
    ['p;due\n9 - min(v,2,5);1,5', '"2,5" may be a decimal or two arguments'],
  ])('%j', (text, cause) => expect(() => read(text)).toThrow(cause));
});

test('createJobs takes bigints, and refuses what a double cannot hold', () => {
  expect(`${createJobs({ jobs: [{ base: 2n ** 64n }] }).jobs[0].base}`).toBe('18446744073709551616');
  for (const base of [0.1, 2 ** 53, NaN]) expect(() => createJobs({ jobs: [{ base }] })).toThrow('not exact');
  expect(() => createJobs({ jobs: [{ base: 10n ** 2000n }] })).toThrow('2000 digits');
  expect(() => createJobs({ jobs: Array(2_000_001) })).toThrow('the limit is 2000000');
});

test('too many different curves are refused before the rest is read', () => {
  const rows = Array.from({ length: 3000 }, (_, k) => `${k + 1}*v^2`);
  expect(() => read(`p\n${rows.join('\n')}`)).toThrow(/line 502: .*limit/);
});

test('jobs read back from their JSON and from their table', () => {
  const fraction = (min) =>
    fc.tuple(fc.bigInt(min, 10n ** 20n), fc.integer({ min: 1, max: 9 })).map((parts) => parts.join('/'));
  const id = fc
    .string({ unit: fc.constantFrom(...'aB1=+-@\'",;\t\n é'), minLength: 1 })
    .filter((text) => text === text.trim());
  const time = fc.oneof(
    fc.record({ base: fraction(1n), slope: fraction(0n) }),
    fc.record({ p: fc.constantFrom('9 - min(v - 1, 2)', '-1 + 2*v^2', 'max(1.5,v)', '5*v^-0.322') }),
  );
  const rest = fc.record(
    { id, count: fc.integer({ min: 1, max: 3 }), release: fraction(0n), due: fraction(-(10n ** 20n)) },
    { requiredKeys: ['id'] },
  );
  const job = fc.tuple(time, rest).map((parts) => Object.assign({}, ...parts));
  const columns = ['id', 'count', 'base', 'slope', 'p', 'release', 'due'];
  fc.assert(
    fc.property(fc.uniqueArray(job, { minLength: 1, maxLength: 4, selector: (row) => row.id }), (jobs) => {
      const file = toJobFile(createJobs({ jobs }));
      const table = csvLines([
        columns,
        ...file.jobs.map((row) => columns.map((name) => `${row[name] ?? ''}`)),
      ]);
      expect(toJobFile(parseJobs(JSON.stringify(file)))).toEqual(file);
      expect(toJobFile(parseJobs(table))).toEqual(file);
    }),
  );
});
