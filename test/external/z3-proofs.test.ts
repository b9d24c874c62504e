import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { printLink } from '../../src/prove/claims/links.js';
import { builtInReduction } from '../../src/model/gadget/load.js';
import { isAboutSchedules, statementOf } from '../../src/prove/paper/measured.js';
import { prove } from '../../src/prove/proofs/prove.js';
import { parseClaim } from '../../src/prove/proofs/user-claims.js';
import { smtQueries } from '../support/smt.js';

/** Expanding first lets Z3 cancel what is identical. Each of its two engines is slow on some claim that the other finds easy. */
const TACTIC = `(then (using-params simplify :som true :som_blowup 1000000 :arith_lhs true)
  (or-else (try-for qfnra-nlsat 1500) (then (try-for smt 20000) fail-if-undecided) qfnra-nlsat))`;

/** Z3's status for a link: `unsat` means that no real point breaks it. */
function byZ3(link, reduction, fixed) {
  const { header, queries } = smtQueries(statementOf(link, reduction), fixed);
  const checks = queries.map((query) => `(push) (assert ${query}) (check-sat-using ${TACTIC}) (pop)`);
  const output = execFileSync('z3', ['-in', '-T:100'], {
    input: [header, ...checks].join('\n'),
    encoding: 'utf8',
  });
  const answers = output.trim().split('\n');
  expect(answers.slice(0, -1)).toEqual(Array(queries.length - 1).fill('unsat'));
  return { unsat: 'proved', sat: 'refuted' }[answers.at(-1)] ?? output;
}

const all = ['dael', 'dlel'].flatMap((name) => {
  const reduction = builtInReduction(name);
  return prove(reduction).results.map((result) => [result.claim.id, result, reduction]);
});
const cases = all.filter(([, { link }]) => !isAboutSchedules(link));

test('all of (8) to (19) are put to Z3', () => {
  const numbers = cases.flatMap(([id]) => /^eq(\d+)/.exec(id)?.[1] ?? []).map(Number);
  expect([...new Set(numbers)]).toEqual(Array.from({ length: 12 }, (_, k) => 8 + k));
});

test.each(cases)('Z3 agrees on %s, and on its repair', (_, result, reduction) => {
  for (const { link, status } of [result, ...(result.repairs ?? [])])
    expect(byZ3(link, reduction)).toBe(status);
});

// A sum of sizes has no closed form to give Z3, so steps about whole schedules are put to it for one m and all B.
// That a positive lambda is at least 1 holds only for whole numbers.
const steps = all.filter(([id, { link }]) => isAboutSchedules(link) && !/^thm.\.a\.lambda\.1/.test(id));

test.each(steps)('Z3 agrees on %s for m = 4', (_, result, reduction) => {
  for (const { link, status } of [result, ...(result.repairs ?? [])]) {
    const found = (link.ranges.some(({ variable }) => variable === 'i') ? [2, 4] : [2]).map((i) =>
      byZ3(link, reduction, { m: 4, i, j: 5, u: 2, w: 4 }),
    );
    expect(found.find((answer) => answer !== 'proved') ?? 'proved', printLink(link)).toBe(status);
  }
});

test.each([
  ['1000000*M > m^4*B', []],
  ['VX(i) < V(i)', []],
  ['M > sum(l, 1, m, l*(N + 3)*B + 3/4*B)', ['M=B']],
  ['WE(i) = W(i)', ['W(i)=aE*((i-1)*N*(N+3) + sum(l, 2, N, l))']],
])('Z3 rejects the false claim %s, as prove does', (text, set) => {
  const reduction = builtInReduction('dael', { set });
  const [result] = prove(reduction, { claims: parseClaim(text, reduction) }).results;
  expect([result.status, byZ3(result.link, reduction)]).toEqual(['refuted', 'refuted']);
});
