import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, ROOT, tripart } from '../support/cli.js';

const YES = 'audit --sizes 4,4,4,4,5,5';
const failing = (claims) => claims.filter(({ status }) => status === 'fails').map(({ id }) => id);

test('the default view has (8) to (19) and the errata, and exits 0', () => {
  const { status, stdout } = tripart(YES);
  expect(status).toBe(0);
  expect(stdout).toMatch(/eq12\.1 +fails \(erratum\) +1105\/58 +< +1105\/58 +0 +i = 2/);
  expect(stdout).toMatch(/eq19 +holds/);
  expect(stdout).toMatch(/lemma9\.late +Not all jobs/);
  expect(stdout.split('\n').length).toBeLessThan(60);
});

test('--strict exits 1 on an erratum', () => {
  const { status, json } = tripart(`${YES} --only eq --strict --json`);
  expect([status, failing(json.claims)]).toEqual([1, ['eq12.1']]);
  expect(json.claims.find(({ id }) => id === 'eq12.1').erratum).toMatchObject({
    repair: [{ status: 'holds' }],
    enough: [{ statement: 'W(i) < N for i = 1..m', status: 'holds' }],
  });
});

test('--set M=B fails (13) and (18)', () => {
  const { status, json } = tripart(`${YES} --set M=B --json`);
  expect(status).toBe(1);
  expect(failing(json.claims).filter((id) => id.startsWith('eq'))).toEqual(['eq12.1', 'eq13.1', 'eq18']);
});

test('each instance of a file gets its result, in order', () => {
  const input = '[{"sizes": [4,4,4,4,4,6]}, {"sizes": [4,4,5]}]';
  const { json } = tripart('audit - --only eq8 --json', { input });
  expect(json.results.map(({ m, claims }) => [m, claims[0].status])).toEqual([
    [2, 'not-applicable'],
    [1, 'holds'],
  ]);
  expect(json.claims).toMatchObject([{ id: 'eq8', reduction: 'dael', status: 'holds' }]);
});

test('a limit gives exit 3, and so does asking for a search on too large an instance', () => {
  const stopped = tripart('audit --m 9 --bound 1000 --time-limit 0.2 --only eq9 --json');
  expect([stopped.status, stopped.json.claims[0].verdict]).toEqual([3, 'undecided']);
  const large = tripart(`audit --sizes ${new Array(60).fill(5)} --only lemma4.all`);
  expect([large.status, large.stdout]).toEqual([3, expect.stringContaining('too large')]);
});

test.each([
  ['audit --m 1..3', /needs --bound/],
  ['audit --bound 3..30', /needs --m/],
  ['audit --m 1 --bound 4..5', /no valid instance/],
  [`${YES} --m 2`, /without a file, --sizes/],
  [`${YES} --only lemma44`, /no claim "lemma44".*Did you mean/],
  [`${YES} --json --format csv`, /not both/],
])('%s is refused', (line, cause) => {
  expect(tripart(line)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(cause) });
});

test("a user's text stays text in every report", () => {
  const cwd = folder({
    'mine.yaml': `name: "<b>|\\\\x"\njobs: [{id: J, p: 1, due: 1}]\nclaims: [{id: "=1+1", claim: B > m, note: "50% & \\e[1m"}]`,
  });
  const report = (flag) => tripart(`${YES} --reduction mine.yaml ${flag}`, { cwd }).stdout;
  expect(report('--format markdown')).toContain('### \\<b\\>\\|\\\\x');
  expect(report('--format tex')).toContain('50\\% \\&');
  expect(parse(report('--format csv'), { columns: true })).toMatchObject([
    { id: "'=1+1", status: 'holds', left: '13', right: '2', margin: '11' },
  ]);
  expect(report('--all')).not.toContain('\u001b');
});

test('docs/paper.md holds the report of the command that it names', () => {
  const page = readFileSync(join(ROOT, 'docs/paper.md'), 'utf8');
  const [, line, report] =
    /`tripart (audit [^`]+ markdown)`[^]*<!-- prettier-ignore-start -->\n([^]*)<!-- prettier-ignore-end -->/.exec(
      page,
    );
  const { status, stdout } = tripart(line);
  expect(status).toBe(0);
  expect(report.trim()).toBe(stdout.replace(/^.*\n/, '').trim());
});
