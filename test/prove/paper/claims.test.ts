import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { printLink } from '../../../src/prove/claims/links.js';
import { readClaimFile } from '../../../src/prove/claims/read-file.js';
import { erratumKind } from '../../../src/prove/claims/wording.js';
import { builtInReduction, parseReduction } from '../../../src/model/gadget/load.js';
import {
  claimsFor,
  departureOf,
  misfit,
  paperClaims,
  paperCaseSets,
} from '../../../src/prove/paper/claims.js';

const byId = (id) => paperClaims().find((claim) => claim.id === id);
const numbered = (reduction) =>
  claimsFor(reduction)
    .map(({ id }) => id)
    .filter((id) => id.startsWith('eq'))
    .join(' ');

test('the numbered formulas have one claim per link', () => {
  expect(numbered(builtInReduction('dael'))).toBe(
    'eq8 eq9 eq10.1 eq10.2 eq11 eq12.1 eq12.2 eq12.3 eq13.1 eq13.2',
  );
  expect(numbered(builtInReduction('dlel-cmax'))).toBe('eq14 eq15 eq16.1 eq16.2 eq17 eq18 eq19');
  expect(new Set(paperClaims().map(({ id }) => id)).size).toBe(paperClaims().length);
});

test('every link and repair uses only the names of its reduction and case set', () => {
  for (const { id, reduction = 'dael', link, erratum } of paperClaims()) {
    for (const part of [link ?? [], erratum?.repair ?? [], erratum?.enough ?? []].flat())
      expect(misfit(part, builtInReduction(reduction)), id).toBeUndefined();
  }
});

test('a repair that is a relation keeps the sides', () => {
  const { link, erratum } = byId('eq12.1');
  expect(printLink(erratum.repair[0])).toBe(printLink(link).replace('<', '<='));
});

test('a link that measures nothing is algebra, and drops the conditions on cases', () => {
  const text = `format: tripart-claims/1
claims: [{id: c, place: p, about: a, on: block, when: [x1 > 2, m > 1], claim: x1 < B < 2*B}]`;
  expect(
    readClaimFile(text, 'f', { caseSets: paperCaseSets(), gaps: {} }).map(({ link }) => [
      link.caseSet,
      printLink(link),
    ]),
  ).toEqual([
    ['block', 'x1 < B when x1 > 2 and m > 1'],
    [undefined, 'B < 2*B when m > 1'],
  ]);
});

test('a reduction that lacks a name, or gives it other arguments, is told why', () => {
  const copy = (definitions) =>
    parseReduction(`name: dael\nlet: {${definitions}}\njobs: [{id: J, p: 1, due: 1}]`);
  expect(misfit(byId('eq13.1').link, copy('N: B'))).toBe('dael does not define M');
  expect(misfit(byId('eq13.1').link, copy('N: B, M(i): i'))).toMatch(/M takes 1 argument/);
  expect(misfit(byId('eq13.1').link, copy('N: B, M: B'))).toBeUndefined();
});

const errata = (kind) => paperClaims().filter((claim) => claim.erratum && erratumKind(claim) === kind);

test('the steps of Theorem 2 are our copies, and their errata are not counted', () => {
  const second = paperClaims().filter(({ id }) => id.startsWith('thm2'));
  expect(second.filter(({ origin }) => origin !== 'copied').map(({ id }) => id)).toEqual([
    'thm2',
    'thm2.growth',
    'thm2.hard',
  ]);
  expect(errata('copy').map(({ id }) => id.slice(5))).toEqual([
    'yes.early',
    'yes.Xm.3',
    'no.wlog',
    'b.zero',
    'b.Xm.3',
  ]);
});

test('a formula for words, an index or a range is marked as ours', () => {
  const parts = ['index', 'count', 'range', 'broken', 'whole'].flatMap((part) => [
    `lemma5.${part}`,
    `lemma10.${part}`,
  ]);
  for (const id of [...parts, 'lemma4.q', 'thm1.no.wlog', 'lemma9.late', 'dlel.normal'])
    expect(byId(id).origin, id).toBe('encoded');
  for (const { id, place, origin } of paperClaims())
    if (place.startsWith('Not in the paper')) expect(origin, id).toBe('added');
});

test("an erratum that turns on one sign gives that sign, and may be the transcription's", () => {
  const signs = errata('slip').filter(({ link, erratum }) => erratum.repair[0].left === link.left);
  expect(signs).toHaveLength(11);
  for (const { id, erratum } of signs)
    expect([erratum.corrected, erratum.transcription], id).toEqual([erratum.repair[0].relation, true]);
});

test('docs/paper.md has every slip and no other, and names what shows each gap', () => {
  const page = readFileSync(new URL('../../../docs/paper.md', import.meta.url), 'utf8');
  const rows = page.split('## Slips')[1].match(/^\|.*/gm).slice(2);
  const slips = errata('slip');
  expect(rows.map((row) => row.split(/ *\| */).slice(1, -1))).toEqual(
    slips.map(({ id, place, erratum: { printed, corrected, transcription } }) => [
      `${place.replace('Appendix, ', '')}, \`${id}\`${transcription ? ' †' : ''}`,
      `\`${printed}\``,
      `\`${corrected}\``,
    ]),
  );
  expect(page).toContain(`${slips.length} slips`);
  expect(page).toContain(`the ${slips.filter(({ erratum }) => erratum.transcription).length} that turn`);
  const cited = page.match(/(?<=`)(eq|lemma|thm|cases)[\w.]+(?=`)/g);
  expect(cited).toEqual(expect.arrayContaining(errata('gap').map(({ id }) => id)));
  for (const id of cited) expect(byId(id) ?? byId(`${id}.1`), id).toBeDefined();
});

const withJobs = (keys) =>
  `extends: dael\njobs: [{id: E, for: i = 1..m, p: 1, due: D}, {id: X, for: j = 1..n, item: j, due: D, ${keys}}]`;

test.each([
  ['extends: dael\nmachines: 2', /machines/],
  ['extends: dlel\nobjective: total-tardiness', /objective is total-tardiness/],
  ['extends: dael\nobjective: cmax', /objective is cmax/],
  ['name: dael\nsource: partition\njobs: [{id: J, p: 1, due: 1}]', /from PARTITION/],
  [withJobs('p: x(j), weight: 2'), /weight/],
  [withJobs('p: x(j), deadline: D'), /deadline/],
  [withJobs('p: x(j) + t'), /start/],
  ['name: dael\njobs: [{id: J, p: [1, 2], due: 1}]', /operations/],
])("the paper's claims leave out %j", (text, why) => {
  const reduction = parseReduction(text);
  expect(departureOf(reduction)).toMatch(why);
  expect(claimsFor(reduction)).toEqual([]);
});

test.each([
  'extends: dael\nmachines: 1',
  'extends: dlel-late',
  `${withJobs('p: x(j) + t')}\nlet: {t: 2}`,
  withJobs('p: x(j)*v'),
])("the paper's claims apply to %j", (text) =>
  expect(claimsFor(parseReduction(text)).length).toBeGreaterThan(100),
);
