import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { audit } from '../../../src/prove/audit/audit.js';
import { isGeneral, mergeFindings } from '../../../src/prove/audit/finding.js';
import { paperClaims } from '../../../src/prove/paper/claims.js';
import { ROOT, tripart } from '../../support/cli.js';
import { gadgets, only, small } from './support.js';

test('each recorded counterexample is the first that evaluation finds, instance by instance', () => {
  const reductions = gadgets();
  const errata = (general) => ({
    only: (claim) => claim.erratum !== undefined && isGeneral(claim) === general,
  });
  const found = [
    ...mergeFindings(small.map((instance) => audit(reductions, [instance], errata(false)))),
    ...audit(reductions, [], errata(true)),
  ];
  expect(found.length).toBe(paperClaims().filter(({ erratum }) => erratum).length);
  for (const { claim, outcome } of found)
    expect(outcome.counterexample.at, claim.id).toBe(claim.erratum.smallest);
});

test('sharing work over a range finds the margins that single instances do', () => {
  const reductions = gadgets();
  const some = small.filter(({ m, bound }) => m === 2 && bound >= 13);
  const options = only('eq8', 'eq10', 'eq16', 'thm1.yes', 'thm2.a', 'thm1.b', 'lemma5.E2', 'lemma10.Xi');
  const margins = (found) => found.map(({ outcome }) => `${outcome.tightest?.margin}`);
  expect(margins(audit(reductions, some, options))).toEqual(
    margins(mergeFindings(some.map((instance) => audit(reductions, [instance], options)))),
  );
});

test('the report that docs/paper.md names has its counts, a fair share of NO instances, and every erratum', () => {
  const page = readFileSync(join(ROOT, 'docs/paper.md'), 'utf8');
  const [, line, count, yes, no] =
    /`tripart (audit [^`]+ markdown)`[^]*?(\d+) instances \((\d+) YES, (\d+) NO\)/.exec(page);
  const { status, stdout } = tripart(`${line} --time-limit none`);
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`the ${count} instances .*${yes} YES, ${no} NO`));
  expect(4 * Number(no)).toBeGreaterThan(Number(count));
  expect(stdout).toMatch(
    /\d+ hold, 33 fail and hold as repaired \(23 slips, 5 steps at gaps, 5 copies of ours\), 12 cannot/,
  );
});
